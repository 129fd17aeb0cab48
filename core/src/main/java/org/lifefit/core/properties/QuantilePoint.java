package org.lifefit.core.properties;

/**
 * A quantile. Beyond the range of a double, {@code x} is 0 or infinite while {@code logAbsX} stays finite.
 *
 * @param tailIndex the exponent of the power law that gave the quantile, or NaN if it is the distribution's own
 * @param drift how far that exponent was from having settled, relative to it
 * @param doubt a bound on the relative error of {@code x}
 */
record QuantilePoint(
        double logCdf, double logSurvival, double x, double logAbsX, double tailIndex, double drift, double doubt) {
    static double logCdfAt(double logOdds) {
        return Math.min(logOdds, 0) - Math.log1p(Math.exp(-Math.abs(logOdds)));
    }

    /** ln |x − centre|. */
    double logDistance(double centre) {
        return centre == 0 || Double.isInfinite(x) ? logAbsX : Math.log(Math.abs(x - centre));
    }

    /** The sign of (x − centre)<sup>order</sup>. */
    double sign(double centre, double order) {
        return x < centre && order % 2 != 0 ? -1 : 1;
    }
}
