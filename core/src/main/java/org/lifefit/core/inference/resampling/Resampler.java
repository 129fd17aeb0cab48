package org.lifefit.core.inference.resampling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.inference.empirical.Observation;

/** Draws as many units as were observed, with replacement. Each keeps its censoring, truncation, covariates and course. */
final class Resampler implements Serializable {
    private static final long serialVersionUID = 1L;
    /** Above this many units a row, one binomial draw for each row is quicker than one draw for each unit. */
    private static final int CROWDED = 200;

    private final List<Observation> rows;
    private final double[] cumulative;

    Resampler(List<Observation> rows) {
        this.rows = List.copyOf(rows);
        cumulative = new double[rows.size()];
        Arrays.setAll(
                cumulative, i -> (i == 0 ? 0 : cumulative[i - 1]) + rows.get(i).count());
    }

    List<Block> draw(SplittableRandom random) {
        double total = cumulative[cumulative.length - 1];
        int units = (int) Math.max(1, Math.round(total));
        int[] counts =
                total > (double) CROWDED * rows.size() ? byRow(units, total, random) : byUnit(units, total, random);
        BlockBuilder builder = new BlockBuilder(rows.get(0).covariates().length);
        for (int i = 0; i < counts.length; i++) {
            rows.get(i).addTo(builder, counts[i]);
        }
        return builder.finish();
    }

    private int[] byUnit(int units, double total, SplittableRandom random) {
        int[] counts = new int[rows.size()];
        for (int unit = 0; unit < units; unit++) {
            int found = Arrays.binarySearch(cumulative, random.nextDouble(total));
            counts[found >= 0 ? found + 1 : -found - 1]++;
        }
        return counts;
    }

    private int[] byRow(int units, double total, SplittableRandom random) {
        int[] counts = new int[rows.size()];
        int left = units;
        for (int i = 0; i < counts.length - 1 && left > 0; i++) {
            double share = Math.min(1, rows.get(i).count() / (total - (i == 0 ? 0 : cumulative[i - 1])));
            counts[i] = new BinomialDistribution(null, left, share).inverseCumulativeProbability(random.nextDouble());
            left -= counts[i];
        }
        counts[counts.length - 1] = left;
        return counts;
    }
}
