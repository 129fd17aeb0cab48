package org.lifefit.core.model;

import org.jspecify.annotations.Nullable;
import org.lifefit.core.StandardNormal;

/**
 * The axes on which a baseline's cdf is the straight line x = μ + σ·y. On the unconstrained scale one parameter is μ, and
 * another ln σ or its negative.
 *
 * @param logTime whether x is the log of time, less any threshold, or time itself
 * @param centre the parameter that gives μ; null where the line goes through the origin
 * @param spread the parameter that gives σ
 * @param reciprocal whether that parameter is 1/σ
 */
public record ProbabilityPaper(
        boolean logTime, Ordinate ordinate, @Nullable String centre, String spread, boolean reciprocal) {
    /** The y of a share failed. */
    public enum Ordinate {
        EXPONENTIAL,
        SMALLEST_EXTREME,
        LARGEST_EXTREME,
        LOGISTIC,
        NORMAL;

        public double of(double share) {
            return switch (this) {
                case EXPONENTIAL -> -Math.log1p(-share);
                case SMALLEST_EXTREME -> Math.log(-Math.log1p(-share));
                case LARGEST_EXTREME -> -Math.log(-Math.log(share));
                case LOGISTIC -> Math.log(share) - Math.log1p(-share);
                case NORMAL -> StandardNormal.quantile(share);
            };
        }

        /** Its derivative in the cumulative hazard. */
        public double slope(double share) {
            double surviving = 1 - share;
            return switch (this) {
                case EXPONENTIAL -> 1;
                case SMALLEST_EXTREME -> -1 / Math.log1p(-share);
                case LARGEST_EXTREME -> -surviving / (share * Math.log(share));
                case LOGISTIC -> 1 / share;
                case NORMAL -> surviving * Math.sqrt(2 * Math.PI) * Math.exp(Math.pow(of(share), 2) / 2);
            };
        }
    }

    /** For a baseline of (time/scale)^shape. */
    static ProbabilityPaper ofPower(Ordinate ordinate) {
        return new ProbabilityPaper(true, ordinate, "scale", "shape", true);
    }
}
