package org.lifefit.core.inference.resampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.empirical.KaplanMeier;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.empirical.Steps;
import org.lifefit.core.model.Distribution;

/**
 * Draws new lives for the observed units, and watches them as the real ones were watched. A unit keeps its entry age,
 * and a censored one its censoring time. For a unit that failed, that time is drawn from the Kaplan-Meier estimate of
 * the censoring times, given that it is later than the failure.
 */
final class ParametricSampler implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double[] NO_COVARIATES = {};
    /** Up to here, setting up a sampler costs more than it saves. */
    private static final int FEW_ROWS = 400;

    private final List<Observation> rows;
    private final Steps censoring;

    /** For exact and right-censored rows with whole counts. */
    ParametricSampler(List<Observation> rows) {
        this.rows = List.copyOf(rows);
        BlockBuilder reversed = new BlockBuilder(0);
        for (Observation row : rows) {
            // A unit that fails at a time is not at risk of being censored at it.
            double time = row.failed() ? Math.nextDown(row.lower()) : row.lower();
            if (row.entry() == 0 || time > row.entry()) {
                reversed.add(
                        time, row.failed() ? Double.POSITIVE_INFINITY : time, row.entry(), row.count(), NO_COVARIATES);
            }
        }
        censoring = KaplanMeier.of(Source.of(reversed.finish()));
    }

    /** A sample. A unit that never fails is censored at the last time seen, if not before. */
    List<Block> draw(Distribution distribution, SplittableRandom random) {
        DoubleUnaryOperator quantile = rows.size() > FEW_ROWS ? distribution.sampler() : distribution::quantile;
        BlockBuilder builder = new BlockBuilder(0);
        for (Observation row : rows) {
            double entered = row.entry() > 0 ? distribution.survival(row.entry()) : 1;
            for (long unit = Math.round(row.count()); unit > 0; unit--) {
                double uniform = random.nextDouble(Double.MIN_NORMAL, 1);
                double life = row.entry() > 0
                        ? Math.max(row.entry(), distribution.upperQuantile(entered * uniform))
                        : quantile.applyAsDouble(uniform);
                double limit = row.failed() ? censoringFrom(row.lower(), random) : row.lower();
                if (life == Double.POSITIVE_INFINITY) {
                    limit = Math.min(limit, Math.max(censoring.end(), row.lower()));
                }
                builder.add(
                        Math.min(life, limit),
                        life <= limit ? life : Double.POSITIVE_INFINITY,
                        row.entry(),
                        1,
                        NO_COVARIATES);
            }
        }
        return builder.finish();
    }

    private double censoringFrom(double time, SplittableRandom random) {
        int found = Arrays.binarySearch(censoring.rights(), time);
        int low = found >= 0 ? found : -found - 1;
        int high = censoring.size();
        double level = low < high ? censoring.before()[low] * random.nextDouble() : 0;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (censoring.after()[middle] <= level) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low < censoring.size() ? censoring.rights()[low] : Double.POSITIVE_INFINITY;
    }
}
