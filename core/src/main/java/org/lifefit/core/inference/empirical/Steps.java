package org.lifefit.core.inference.empirical;

import java.io.Serializable;
import java.util.Arrays;
import org.lifefit.core.model.Distribution;

/**
 * A survival curve that falls from {@code before[j]} to {@code after[j]} somewhere between {@code lefts[j]} and
 * {@code rights[j]}.
 *
 * @param start the curve is conditional on surviving to this age; minus infinity without truncation
 * @param end the greatest age at which anything was seen
 * @param variances the variance of the logarithm of {@code after}, or NaN
 */
public record Steps(
        double start, double end, double[] lefts, double[] rights, double[] before, double[] after, double[] variances)
        implements Serializable {

    public int size() {
        return rights.length;
    }

    /** Whether the curve reached 0 before its last failure, as it does when all at risk fail before others enter. */
    public boolean exhausted() {
        return size() > 0 && before[size() - 1] == 0;
    }

    /** The largest gap to the distribution's survival, over the ages at which this curve is determined. */
    public double distance(Distribution distribution) {
        if (size() == 0 || exhausted()) {
            return Double.NaN;
        }
        double logStart = Double.isFinite(start) ? distribution.logSurvival(start) : 0;
        double largest = Math.abs(Math.exp(distribution.logSurvival(end) - logStart) - after[size() - 1]);
        double[] atRights = distribution.logValues(rights).survival();
        double[] atLefts = Arrays.equals(lefts, rights)
                ? atRights
                : distribution.logValues(finiteLefts()).survival();
        for (int j = 0; j < size(); j++) {
            largest = Math.max(largest, Math.abs(Math.exp(atRights[j] - logStart) - after[j]));
            if (Double.isFinite(lefts[j])) {
                largest = Math.max(largest, Math.abs(Math.exp(atLefts[j] - logStart) - before[j]));
            }
        }
        return largest;
    }

    /** The left ends, with an unbounded first one moved to 0, or to its right end if that is lower. */
    double[] finiteLefts() {
        double[] finite = lefts.clone();
        if (size() > 0 && !Double.isFinite(finite[0])) {
            finite[0] = Math.min(0, rights[0]);
        }
        return finite;
    }
}
