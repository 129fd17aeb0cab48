package org.lifefit.core.study;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The sums of the first few powers of some numbers, held exactly. The moments that follow are rounded once, so they
 * suffer no cancellation and do not depend on the order of adding and merging. A sum grows by one bit when the count
 * doubles.
 */
final class PowerSums implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int FRACTION_BITS = 52;

    /** The sum of the k-th powers is {@code sums[k - 1]} times 2 to the power k times {@link #scale}. */
    private final BigInteger[] sums;

    /** Every number is a whole multiple of 2 to this power. */
    private int scale = Double.MAX_EXPONENT;

    private long count;
    private boolean infinite;

    private PowerSums(int powers) {
        sums = new BigInteger[powers];
        Arrays.fill(sums, BigInteger.ZERO);
    }

    static PowerSums forVariance() {
        return new PowerSums(2);
    }

    static PowerSums forKurtosis() {
        return new PowerSums(4);
    }

    /** NaN is a missing value, and is not counted. After an infinity there are no moments. */
    void add(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        count++;
        if (Double.isInfinite(value)) {
            infinite = true;
        } else if (value != 0) {
            int exponent = Math.getExponent(value) - FRACTION_BITS;
            BigInteger significand = BigInteger.valueOf((long) Math.scalb(value, -exponent));
            lowerScale(exponent);
            BigInteger power = significand;
            for (int k = 1; k <= sums.length; k++) {
                power = k == 1 ? power : power.multiply(significand);
                sums[k - 1] = sums[k - 1].add(power.shiftLeft(k * (exponent - scale)));
            }
        }
    }

    void merge(PowerSums other) {
        count += other.count;
        infinite |= other.infinite;
        lowerScale(other.scale);
        for (int k = 1; k <= sums.length; k++) {
            sums[k - 1] = sums[k - 1].add(other.sums[k - 1].shiftLeft(k * (other.scale - scale)));
        }
    }

    private void lowerScale(int exponent) {
        if (exponent < scale) {
            for (int k = 1; k <= sums.length; k++) {
                sums[k - 1] = sums[k - 1].shiftLeft(k * (scale - exponent));
            }
            scale = exponent;
        }
    }

    ReplicateMoments moments() {
        if (infinite) {
            return new ReplicateMoments(count, Double.NaN, Double.NaN, Double.NaN);
        }
        BigInteger n = BigInteger.valueOf(count);
        BigInteger second = central(2);
        BigInteger squared = second.pow(2);
        return new ReplicateMoments(
                count,
                ratio(sums[0], n, scale),
                ratio(second, n.multiply(n.subtract(BigInteger.ONE)), 2 * scale),
                sums.length < 4
                        ? Double.NaN
                        : ratio(central(4).subtract(squared.multiply(BigInteger.valueOf(3))), squared, 0));
    }

    /** The k-th central moment times the k-th power of the count, by the binomial theorem. */
    private BigInteger central(int k) {
        BigInteger shift = sums[0].negate();
        BigInteger total = shift.pow(k);
        for (int j = 1; j <= k; j++) {
            total = total.add(sums[j - 1]
                    .multiply(shift.pow(k - j))
                    .multiply(BigInteger.valueOf(count).pow(j - 1))
                    .multiply(BigInteger.valueOf(CombinatoricsUtils.binomialCoefficient(k, j))));
        }
        return total;
    }

    /** The quotient times 2 to the exponent, to the nearest double. NaN if the divisor is 0, or if it overflows. */
    private static double ratio(BigInteger dividend, BigInteger divisor, int exponent) {
        if (divisor.signum() == 0) {
            return Double.NaN;
        }
        int shift = Long.SIZE + divisor.bitLength() - dividend.bitLength();
        BigInteger[] parts =
                dividend.abs().shiftLeft(Math.max(0, shift)).divideAndRemainder(divisor.shiftLeft(Math.max(0, -shift)));
        // A remainder sets the last bit, so that what lies just above a tie is not rounded as one.
        BigInteger quotient = parts[1].signum() == 0 ? parts[0] : parts[0].setBit(0);
        double value = dividend.signum() * Math.scalb(quotient.doubleValue(), exponent - shift);
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
