package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Sorting;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.optim.Vectors;

/**
 * The variance of a distance estimator's gradient. Each such gradient is, to first order, a weighted sum of the gaps
 * between uniform order statistics and their means, whose covariance is (min(p, q) − pq)/n.
 */
final class Sandwich {
    private static final double STEP = 1e-6;

    private Sandwich() {}

    /** The meat of the sandwich estimator. */
    static double[][] meat(Landscape landscape, double[] point, double[] lengths) {
        Problem problem = landscape.problem();
        Block sorted = Sorting.failures(problem.thinned());
        double n = Arrays.stream(sorted.counts()).sum();
        double[] logCdf = landscape
                .parameters()
                .baseline(landscape.theta(point))
                .logValues(sorted.times())
                .cdf();
        double[][] beside = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            moved[j] += STEP * lengths[j];
            beside[j] = landscape
                    .parameters()
                    .baseline(landscape.theta(moved))
                    .logValues(sorted.times())
                    .cdf();
        }
        double[] influence = new double[point.length];
        double[] mean = new double[point.length];
        double[][] square = new double[point.length][point.length];
        double rank = n;
        for (int i = sorted.rows() - 1; i >= 0; i--) {
            double count = sorted.count(i);
            rank -= count;
            double p = (rank + (count + 1) / 2) / (n + 1);
            double weight = 2 * count * Math.exp(logCdf[i]) / variance(problem.method(), p);
            for (int j = 0; j < point.length; j++) {
                influence[j] += weight > 0 ? weight * (beside[j][i] - logCdf[i]) / (STEP * lengths[j]) : 0;
            }
            double width = (count + (i > 0 ? sorted.count(i - 1) : 1)) / (2 * (n + 1));
            Vectors.addTo(mean, width, influence);
            for (int j = 0; j < point.length; j++) {
                Vectors.addTo(square[j], width * influence[j] / n, influence);
            }
        }
        for (int j = 0; j < point.length; j++) {
            Vectors.addTo(square[j], -mean[j] / n, mean);
        }
        return square;
    }

    /** What the estimator divides a squared gap by. */
    private static double variance(Method method, double p) {
        return switch (method) {
            case WLS, AD -> p * (1 - p);
            case RAD -> 1 - p;
            default -> 1;
        };
    }
}
