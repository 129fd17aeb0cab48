package org.lifefit.core;

import org.apache.commons.math3.special.Erf;

/** Quantiles of the standard normal distribution. */
public final class StandardNormal {
    private StandardNormal() {}

    /** The z that leaves {@code 1 - level} in the two tails. */
    public static double critical(double level) {
        return Math.sqrt(2) * Erf.erfInv(level);
    }

    /** Loses digits where the probability is within about 1e-6 of 0 or 1. */
    public static double quantile(double probability) {
        return critical(2 * probability - 1);
    }

    public static double cdf(double z) {
        return Erf.erfc(-z / Math.sqrt(2)) / 2;
    }
}
