package org.lifefit.core.properties;

import org.jspecify.annotations.Nullable;

/**
 * A quantile. Beyond the range of a double, {@code x} is 0 or infinite while {@code logAbsX} stays finite.
 *
 * @param powerLaw what gave the quantile, or null if it is the distribution's own
 * @param doubt a bound on the relative error of {@code x}
 */
record QuantilePoint(
        double logCdf,
        double logSurvival,
        double x,
        double logAbsX,
        @Nullable PowerLaw powerLaw,
        double doubt) {
    /** An exponent that drifts by less than this share can be trusted to say that an integral diverges. */
    private static final double SETTLED_DRIFT = 1e-3;

    /**
     * The tail past the last x that is trusted, where its probability is proportional to |x|^index.
     *
     * @param drift how far the index was from having settled, relative to it
     */
    record PowerLaw(double x, double logOdds, double logTail, double index, double drift) {}

    boolean settled() {
        return powerLaw == null || powerLaw.drift() < SETTLED_DRIFT;
    }

    static double logCdfAt(double logOdds) {
        return Math.min(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds)));
    }
}
