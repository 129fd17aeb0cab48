package org.lifefit.core.inference.empirical;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Spells;
import org.lifefit.core.data.Summary;

/**
 * The survival curve of the data themselves, at no more than 500 times whatever their size. Covariates are ignored.
 *
 * @param approximate whether it comes from the sketch, not from all rows
 * @param start the curve is conditional on surviving to this age, the earliest entry; minus infinity without truncation
 * @param times ascending; for Turnbull's estimate, the upper ends of the intervals in which it falls
 * @param survival survival just after each time
 * @param before survival before the fall at each time
 * @param lower the pointwise lower bound of {@code survival}, by Greenwood's variance on the log-log scale, or NaN
 * @param ranks the points of a probability plot, where the data have median ranks
 */
public record Empirical(
        Estimator estimator,
        boolean approximate,
        double start,
        double[] times,
        double[] survival,
        double[] before,
        double[] lower,
        double[] upper,
        Histogram histogram,
        @Nullable MedianRanks ranks)
        implements Serializable {
    private static final int POINTS = 500;

    /** The estimate that suits the way the data are censored. */
    public enum Estimator {
        EMPIRICAL("Empirical"),
        KAPLAN_MEIER("Kaplan-Meier"),
        TURNBULL("Turnbull");

        private final String label;

        Estimator(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }

        /** The estimator for these data. */
        public static Estimator of(Summary summary) {
            if (summary.units(Kind.LEFT) + summary.units(Kind.INTERVAL) > 0) {
                return TURNBULL;
            }
            return summary.complete() ? EMPIRICAL : KAPLAN_MEIER;
        }

        /** The whole curve. Turnbull's estimate brings the rows into this JVM. */
        public Steps steps(Source source) {
            Source spells = Spells.of(source);
            return this == TURNBULL ? Turnbull.of(Observation.gather(spells)) : KaplanMeier.of(spells);
        }
    }

    /** Thins a whole curve, and gives it bounds at the confidence level. */
    public static Empirical of(Steps steps, Summary summary, boolean approximate, double level) {
        int[] kept = thin(
                Arrays.stream(steps.after()).map(surviving -> 1 - surviving).toArray());
        double z = StandardNormal.critical(level);
        return new Empirical(
                Estimator.of(summary),
                approximate,
                steps.start(),
                Arrays.stream(kept).mapToDouble(j -> steps.rights()[j]).toArray(),
                Arrays.stream(kept).mapToDouble(j -> steps.after()[j]).toArray(),
                Arrays.stream(kept).mapToDouble(j -> steps.before()[j]).toArray(),
                Arrays.stream(kept).mapToDouble(j -> steps.bound(j, z)).toArray(),
                Arrays.stream(kept).mapToDouble(j -> steps.bound(j, -z)).toArray(),
                Histogram.of(steps, summary.failures(), approximate),
                null);
    }

    /** With the median ranks of these rows, which must {@link MedianRanks#suit}. */
    public Empirical ranking(Source rows) {
        MedianRanks all = MedianRanks.of(rows);
        return new Empirical(
                estimator,
                approximate,
                start,
                times,
                survival,
                before,
                lower,
                upper,
                histogram,
                all.only(thin(all.shares())));
    }

    /** Of rows in this JVM, of which there is at least one. Its times are empty if none has failed. */
    public static Empirical of(List<Observation> rows, double level) {
        Source source = Observation.source(rows.stream()
                .map(row -> new Observation(row.lower(), row.upper(), row.entry(), row.count(), new double[0]))
                .toList());
        Summary summary = Summary.of(source, Factors.NONE);
        return of(Estimator.of(summary).steps(source), summary, false, level);
    }

    /** Steps evenly spaced in the arcsine of the root of the fall, which keeps more of both tails. */
    private static int[] thin(double[] failed) {
        int size = failed.length;
        if (size <= POINTS) {
            return IntStream.range(0, size).toArray();
        }
        double fall = failed[size - 1];
        double[] slots = new double[size];
        Arrays.setAll(slots, j -> Math.floor((POINTS - 2) * Math.asin(Math.sqrt(failed[j] / fall)) / (Math.PI / 2)));
        return IntStream.range(0, size)
                .filter(j -> j == 0 || j == size - 1 || slots[j] > slots[j - 1])
                .toArray();
    }
}
