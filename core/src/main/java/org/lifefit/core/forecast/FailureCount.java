package org.lifefit.core.forecast;

import java.util.List;
import org.apache.commons.math3.special.Beta;

/**
 * The predictive distribution of a count of failures. Given the number to expect, the count is binomial, with as many
 * trials as match the variance of the unequal units.
 */
final class FailureCount {

    private final double units;
    private final double[] weights;
    private final double[] trials;
    private final double[] chances;

    FailureCount(double units, double evenness, List<Scenarios.Atom> means) {
        this.units = units;
        weights = means.stream().mapToDouble(Scenarios.Atom::weight).toArray();
        trials = new double[weights.length];
        chances = new double[weights.length];
        for (int i = 0; i < weights.length; i++) {
            double chance = Math.min(1, means.get(i).mean() / units);
            chances[i] = chance + (1 - evenness) * (1 - chance);
            trials[i] = chance > 0 ? units * chance / chances[i] : 0;
        }
    }

    /** The ends of an equal-tailed interval, both included. */
    double[] interval(double level) {
        return new double[] {quantile((1 - level) / 2), quantile((1 + level) / 2)};
    }

    /** The least count whose cumulative probability reaches p. */
    private double quantile(double p) {
        double below = -1;
        double reached = 0;
        while (reached < units && cdf(reached) < p) {
            below = reached;
            reached = Math.min(Math.ceil(units), 2 * reached + 1);
        }
        for (double middle = Math.floor((below + reached) / 2);
                middle > below && middle < reached;
                middle = Math.floor((below + reached) / 2)) {
            if (cdf(middle) < p) {
                below = middle;
            } else {
                reached = middle;
            }
        }
        return Math.min(reached, units);
    }

    private double cdf(double count) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * binomialCdf(count, trials[i], chances[i]);
        }
        return sum;
    }

    private static double binomialCdf(double count, double trials, double chance) {
        double excess = count - trials * chance;
        if (count >= trials || Math.abs(excess) > 10 * (1 + Math.sqrt(trials * chance * (1 - chance)))) {
            return excess >= 0 ? 1 : 0;
        }
        return chance >= 1 ? 0 : 1 - Beta.regularizedBeta(chance, count + 1, trials - count);
    }
}
