package org.lifefit.core.study;

/**
 * Describes the values that one quantity took over the replicates.
 *
 * @param variance with divisor count − 1; NaN where not needed
 * @param excessKurtosis m4/m2² − 3, from central moments with divisor count; NaN where not needed
 */
record ReplicateMoments(long count, double mean, double variance, double excessKurtosis) {
    /** The mean, with error √(variance/count). */
    Measure average() {
        return new Measure(mean, Math.sqrt(variance / count));
    }

    /** The variance s², with error √((m4 − s⁴(count − 3)/(count − 1))/count), which does not assume normality. */
    Measure spread() {
        if (variance == 0) {
            return new Measure(0, 0);
        }
        double shrink = (count - 1.0) / count;
        double relative = (excessKurtosis + 3) * shrink * shrink - (count - 3.0) / (count - 1.0);
        return new Measure(variance, variance * Math.sqrt(relative / count));
    }

    /** The mean of zeros and ones, with its binomial error. */
    Measure share() {
        return new Measure(mean, Math.sqrt(mean * (1 - mean) / count));
    }
}
