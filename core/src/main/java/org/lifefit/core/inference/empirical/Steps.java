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

    /** The number of falls that are over by an age. */
    public int passed(double age) {
        int found = Arrays.binarySearch(rights, age);
        return found >= 0 ? found + 1 : -found - 1;
    }

    /** Survival at an age, taking a fall to be even over its interval. */
    public double survival(double age) {
        int j = passed(age);
        if (j == size()) {
            return j == 0 ? 1 : after[j - 1];
        }
        double left = finiteLeft(j);
        return age <= left ? before[j] : before[j] + (after[j] - before[j]) * (age - left) / (rights[j] - left);
    }

    /** The age at which fall j reaches this survival, on the same terms. */
    public double age(int j, double survival) {
        double left = finiteLeft(j);
        return left + (rights[j] - left) * Math.max(0, Math.min(1, (before[j] - survival) / (before[j] - after[j])));
    }

    /** So many standard errors below the survival after fall j, on the log-log scale; NaN without a variance, or at 0. */
    public double bound(int j, double z) {
        return after[j] == 0
                ? Double.NaN
                : Math.pow(after[j], Math.exp(-z * Math.sqrt(variances[j]) / Math.log(after[j])));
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
        double[] finite = new double[size()];
        Arrays.setAll(finite, this::finiteLeft);
        return finite;
    }

    private double finiteLeft(int j) {
        return Double.isFinite(lefts[j]) ? lefts[j] : Math.min(0, rights[j]);
    }
}
