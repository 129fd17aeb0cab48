package org.lifefit.core.inference.checks;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.checks.Suspect.Oddity;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Regression;

/** Finds the rows worth a refit: extreme ages, residuals and covariates, and an age at which failures heap up. */
final class Suspects {
    /** Distinct values at an end. A summary keeps so many of the latest ages as they are. */
    private static final int DEEPEST = 8;

    /** An age so many times every other one is no end of a test. */
    private static final double REMOTE = 10;

    /** The same for an age that is written as nines. */
    private static final double REMOTE_NINES = 2;

    /** A heap has so many times the failures of any of its neighbours, which chance gives about once in 10,000. */
    private static final double HEAP = 8;

    private static final int NEIGHBOURS = 3;

    /** A covariate is remote when its gap to the rest is so many times their range. */
    private static final double LEVERAGE = 3;

    private final List<Observation> rows;
    private final Summary summary;
    private final List<Suspect> found = new ArrayList<>();

    /** The values at or above {@code from}, which lies {@code gap} above the rest, whose quartiles and range follow. */
    private record Cut(double from, double gap, double spread, double range) {}

    private Suspects(List<Observation> rows, Summary summary) {
        this.rows = rows;
        this.summary = summary;
    }

    static List<Suspect> in(List<Observation> rows, Summary summary, Estimate estimate) {
        Suspects suspects = new Suspects(rows, summary);
        suspects.ages();
        suspects.heap();
        if (!estimate.effects().isEmpty()) {
            suspects.unsampled();
            suspects.covariates(estimate.parameterisation().design());
            suspects.residuals(estimate.parameterisation().at(estimate.theta()));
        }
        return suspects.found;
    }

    private double scaled(double age) {
        return summary.min() >= 0 ? Math.log(age) : age;
    }

    private void ages() {
        ToDoubleFunction<Observation> late = row -> scaled(row.lower());
        cut(late).ifPresent(cut -> {
            Predicate<Observation> holds = row -> late.applyAsDouble(row) >= cut.from;
            List<Observation> members = rows.stream().filter(holds).toList();
            NavigableMap<Double, Double> ages = Ages.tally(members, Observation::lower);
            boolean nines = Ages.words(ages.firstKey(), 12).matches("9{3,}(\\.9+)?");
            boolean remote = summary.min() >= 0 && cut.gap >= Math.log(nines ? REMOTE_NINES : REMOTE);
            boolean endOfTest = members.stream()
                            .filter(row -> !row.failed() && row.lower() == ages.lastKey())
                            .mapToDouble(Observation::count)
                            .sum()
                    > 1;
            if (remote || !endOfTest) {
                found.add(new Suspect(holds, where(ages), Oddity.LATE, remote, cut.gap > cut.spread));
            }
        });
        ToDoubleFunction<Observation> early = row -> -scaled(row.upper());
        cut(early).ifPresent(cut -> {
            Predicate<Observation> holds = row -> early.applyAsDouble(row) >= cut.from;
            String where = where(Ages.tally(rows.stream().filter(holds).toList(), Observation::upper));
            found.add(new Suspect(holds, where, Oddity.EARLY, false, cut.gap > cut.spread));
        });
    }

    private static String where(NavigableMap<Double, Double> ages) {
        String first = Ages.words(ages.firstKey(), 12);
        return ages.size() == 1 ? "at age " + first : "at ages from " + first + " to " + Ages.words(ages.lastKey(), 12);
    }

    /** Survivors may share any age, so only failures count. */
    private void heap() {
        List<Map.Entry<Double, Double>> ties =
                List.copyOf(Ages.tally(rows, Ages::exact).entrySet());
        int heap = -1;
        double highest = HEAP;
        for (int i = 0; ties.size() > 2 * NEIGHBOURS && i < ties.size(); i++) {
            double beside = 1;
            for (int j = Math.max(0, i - NEIGHBOURS); j <= Math.min(ties.size() - 1, i + NEIGHBOURS); j++) {
                beside = j == i ? beside : Math.max(beside, ties.get(j).getValue());
            }
            if (ties.get(i).getValue() / beside >= highest) {
                highest = ties.get(i).getValue() / beside;
                heap = i;
            }
        }
        if (heap >= 0) {
            double age = ties.get(heap).getKey();
            boolean binned = !summary.lossless() && rows.get(0).covariates().length == 0;
            String where =
                    binned ? "that failed near age " + Ages.words(age, 3) : "that failed at age " + Ages.words(age, 12);
            found.add(new Suspect(row -> Ages.exact(row) == age, where, Oddity.OTHER, true, true));
        }
    }

    /** A sample of many rows may miss the odd ones, though the summary knows the greatest age. */
    private void unsampled() {
        double sampled = rows.stream().mapToDouble(Observation::lastSeen).max().orElseThrow();
        if (summary.max() >= REMOTE * sampled) {
            found.add(new Suspect(
                    row -> false, "at ages up to " + Ages.words(summary.max(), 12), Oddity.LATE, true, true));
        }
    }

    private void covariates(List<Effect> design) {
        for (int j = 0; j < design.size(); j++) {
            int column = j;
            if (design.get(j).indexed()) {
                continue;
            }
            for (double sign : new double[] {1, -1}) {
                ToDoubleFunction<Observation> value = row -> sign * row.covariates()[column];
                cut(value)
                        .filter(cut -> cut.gap > LEVERAGE * cut.range)
                        .ifPresent(cut -> found.add(new Suspect(
                                row -> value.applyAsDouble(row) >= cut.from,
                                "with " + design.get(column).term() + " at " + Ages.words(sign * cut.from, 12)
                                        + (sign > 0 ? " or more" : " or less"),
                                Oddity.OTHER,
                                false,
                                true)));
            }
        }
    }

    /** An age may be odd only for its covariates. The residual is the log of the cumulative hazard. */
    private void residuals(Regression regression) {
        for (Oddity side : List.of(Oddity.LATE, Oddity.EARLY)) {
            IdentityHashMap<Observation, Double> residuals = new IdentityHashMap<>();
            for (Observation row : rows) {
                double age = side == Oddity.LATE ? row.lower() : row.upper();
                double log = Double.isFinite(age)
                        ? Math.log(-regression.of(row.covariates()).logSurvival(age))
                        : Double.NaN;
                residuals.put(row, side == Oddity.LATE ? log : -log);
            }
            ToDoubleFunction<Observation> residual = row -> residuals.getOrDefault(row, Double.NaN);
            cut(residual).ifPresent(cut -> {
                Predicate<Observation> holds = row -> residual.applyAsDouble(row) >= cut.from;
                String where = where(Ages.tally(rows.stream().filter(holds).toList(), Observation::lastSeen));
                found.add(new Suspect(
                        holds,
                        where + (side == Oddity.LATE ? " (late" : " (early") + " for such covariates)",
                        side,
                        false,
                        cut.gap > cut.spread));
            });
        }
    }

    /** At the widest gap among the greatest values, with at least two distinct values below it. */
    private Optional<Cut> cut(ToDoubleFunction<Observation> value) {
        double[] values = rows.stream().mapToDouble(value).sorted().toArray();
        int size = 0;
        for (double each : values) {
            if (Double.isFinite(each) && (size == 0 || each > values[size - 1])) {
                values[size++] = each;
            }
        }
        if (size < 3) {
            return Optional.empty();
        }
        int at = size - 1;
        for (int i = size - 2; i >= Math.max(size - DEEPEST, (size + 1) / 2); i--) {
            at = values[i] - values[i - 1] > values[at] - values[at - 1] ? i : at;
        }
        return Optional.of(new Cut(
                values[at],
                values[at] - values[at - 1],
                values[3 * at / 4] - values[at / 4],
                values[at - 1] - values[0]));
    }
}
