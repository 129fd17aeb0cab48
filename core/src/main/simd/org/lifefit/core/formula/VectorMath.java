package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lifefit.core.formula.VectorKernels.LANES;
import static org.lifefit.core.formula.VectorKernels.STEP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The exponential and the logarithm of columns, to within 2 ulp, from operations that are single instructions on both
 * AVX2 and NEON. Neither converts between long and double: an integer is moved through the low bits of a large double.
 *
 * <p>The polynomials are Chebyshev interpolants, computed with mpmath's chebyfit at 50 digits, and are summed by
 * Estrin's scheme, whose chains of dependent operations are short. Each loop broadcasts its own constants: from
 * static vectors, a likelihood measured a tenth slower.
 */
final class VectorMath {
    private static final int FRACTION_BITS = 52;
    private static final long BIAS = 1023;
    private static final VectorSpecies<Long> BITS = LANES.withLanes(long.class);

    private static final double LN2 = 0.6931471805599453;
    /** What rounding took from {@link #LN2}. */
    private static final double LN2_REST = 2.3190468138462996e-17;

    private static final double PER_LN2 = 1.4426950408889634;
    private static final double LARGEST = Primitive.LARGEST_EXPONENT;
    /** Below this the exponential is under 1e-306, and is taken as 0 to keep clear of the slow subnormal numbers. */
    private static final double SMALLEST = -704.591038456178;
    /** Adding this rounds to an integer, and leaves the biased exponent of 2 to that power in the low bits. */
    private static final double ROUNDER = 0x1.8p52 + BIAS;

    private static final long ROUNDER_BITS = Double.doubleToLongBits(0x1.8p52);
    private static final long EXPONENT_MASK = 0x7ffL << FRACTION_BITS;
    /** Adding this to the bits of a number carries into its exponent from a significand of √2 up. */
    private static final long CARRY_AT_ROOT_TWO = Double.doubleToLongBits(1) - Double.doubleToLongBits(Math.sqrt(0.5));
    /** Less the exponent bits of 2^k, the bits of 4/2^k. Unlike 1/2^k, that is a normal number for every k in use. */
    private static final long FOUR_OVER = (2 * BIAS + 2) << FRACTION_BITS;

    // (e^r − 1 − r)/r² for |r| ≤ ln 2 / 2, by power of r.
    private static final double E0 = 0.5000000000000001;
    private static final double E1 = 0.16666666666666669;
    private static final double E2 = 0.04166666666662413;
    private static final double E3 = 0.008333333333330062;
    private static final double E4 = 0.0013888888917213717;
    private static final double E5 = 0.00019841269863053618;
    private static final double E6 = 2.4801521295954376e-05;
    private static final double E7 = 2.7557268459997064e-06;
    private static final double E8 = 2.7620088445409746e-07;
    private static final double E9 = 2.510038549551032e-08;

    // (2 atanh(s)/s − 2)/s² for |s| ≤ 3 − 2√2, by power of s².
    private static final double L0 = 0.666666666666667;
    private static final double L1 = 0.39999999999899444;
    private static final double L2 = 0.2857142862600327;
    private static final double L3 = 0.22222211130259878;
    private static final double L4 = 0.18182889455674947;
    private static final double L5 = 0.15331710618210773;
    private static final double L6 = 0.14616585424888623;

    private VectorMath() {}

    /** out = e^(a·x), held as {@link Expr#exp} is. The three arrays differ. */
    static void exp(double[] x, double a, double[] work, double[] out, int rows) {
        reduceExponent(x, a, work, out, rows);
        expSeries(work, out, rows);
    }

    /** Finds r and 2^k with a·x = r + k ln 2. */
    private static void reduceExponent(double[] x, double a, double[] remainder, double[] power, int rows) {
        DoubleVector factor = broadcast(LANES, a);
        DoubleVector zero = broadcast(LANES, 0);
        DoubleVector ln2 = broadcast(LANES, LN2);
        DoubleVector ln2Rest = broadcast(LANES, LN2_REST);
        DoubleVector perLn2 = broadcast(LANES, PER_LN2);
        DoubleVector largest = broadcast(LANES, LARGEST);
        DoubleVector smallest = broadcast(LANES, SMALLEST);
        DoubleVector rounder = broadcast(LANES, ROUNDER);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector given = fromArray(LANES, x, i).mul(factor);
            VectorMask<Double> vanishes = given.lt(smallest);
            DoubleVector held = given.blend(largest, largest.lt(given));
            DoubleVector rounded = held.fma(perLn2, rounder);
            DoubleVector minusK = rounder.sub(rounded);
            minusK.fma(ln2Rest, minusK.fma(ln2, held)).blend(zero, vanishes).intoArray(remainder, i);
            rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, FRACTION_BITS)
                    .reinterpretAsDoubles()
                    .blend(zero, vanishes)
                    .intoArray(power, i);
        }
    }

    /** Multiplies out by e^r. */
    private static void expSeries(double[] remainder, double[] out, int rows) {
        DoubleVector e0 = broadcast(LANES, E0);
        DoubleVector e1 = broadcast(LANES, E1);
        DoubleVector e2 = broadcast(LANES, E2);
        DoubleVector e3 = broadcast(LANES, E3);
        DoubleVector e4 = broadcast(LANES, E4);
        DoubleVector e5 = broadcast(LANES, E5);
        DoubleVector e6 = broadcast(LANES, E6);
        DoubleVector e7 = broadcast(LANES, E7);
        DoubleVector e8 = broadcast(LANES, E8);
        DoubleVector e9 = broadcast(LANES, E9);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector r = fromArray(LANES, remainder, i);
            DoubleVector r2 = r.mul(r);
            DoubleVector r4 = r2.mul(r2);
            DoubleVector low = r.fma(e3, e2).fma(r2, r.fma(e1, e0));
            DoubleVector high = r.fma(e9, e8).fma(r4, r.fma(e7, e6).fma(r2, r.fma(e5, e4)));
            DoubleVector power = fromArray(LANES, out, i);
            high.fma(r4, low).fma(r2, r).fma(power, power).intoArray(out, i);
        }
    }

    /**
     * out = ln(a·x + b), where the sum is not rounded, so that b = 1 gives log1p. It means nothing unless the sum is NaN,
     * or finite and at least {@link Primitive#SMALLEST}. The three arrays differ.
     */
    static void log(double[] x, double a, double b, double[] work, double[] out, int rows) {
        reduceArgument(x, a, b, work, out, rows);
        logSeries(work, out, rows);
    }

    /** Finds f and k with a·x + b = (1 + f)·2^k, and 1 + f within a factor √2 of 1. */
    private static void reduceArgument(double[] x, double a, double b, double[] excess, double[] exponent, int rows) {
        DoubleVector factor = broadcast(LANES, a);
        DoubleVector offset = broadcast(LANES, b);
        DoubleVector quarterFactor = broadcast(LANES, a / 4);
        DoubleVector quarterOffset = broadcast(LANES, b / 4);
        DoubleVector minusOne = broadcast(LANES, -1);
        DoubleVector rounder = broadcast(LANES, ROUNDER);
        LongVector rounderBits = LongVector.broadcast(BITS, ROUNDER_BITS);
        LongVector exponentMask = LongVector.broadcast(BITS, EXPONENT_MASK);
        LongVector carryAtRootTwo = LongVector.broadcast(BITS, CARRY_AT_ROOT_TWO);
        LongVector fourOver = LongVector.broadcast(BITS, FOUR_OVER);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector given = fromArray(LANES, x, i);
            LongVector bits = given.fma(factor, offset)
                    .reinterpretAsLongs()
                    .add(carryAtRootTwo)
                    .and(exponentMask);
            DoubleVector scale = fourOver.sub(bits).reinterpretAsDoubles();
            given.mul(quarterFactor)
                    .fma(scale, scale.fma(quarterOffset, minusOne))
                    .intoArray(excess, i);
            bits.lanewise(VectorOperators.LSHR, FRACTION_BITS)
                    .or(rounderBits)
                    .reinterpretAsDoubles()
                    .sub(rounder)
                    .intoArray(exponent, i);
        }
    }

    /** Turns k into k ln 2 + ln(1 + f). With s = f/(2 + f), the latter is 2 atanh s, and 2s = f − s·f. */
    private static void logSeries(double[] excess, double[] out, int rows) {
        DoubleVector two = broadcast(LANES, 2);
        DoubleVector ln2 = broadcast(LANES, LN2);
        DoubleVector l0 = broadcast(LANES, L0);
        DoubleVector l1 = broadcast(LANES, L1);
        DoubleVector l2 = broadcast(LANES, L2);
        DoubleVector l3 = broadcast(LANES, L3);
        DoubleVector l4 = broadcast(LANES, L4);
        DoubleVector l5 = broadcast(LANES, L5);
        DoubleVector l6 = broadcast(LANES, L6);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector f = fromArray(LANES, excess, i);
            DoubleVector s = f.div(f.add(two));
            DoubleVector z = s.mul(s);
            DoubleVector z2 = z.mul(z);
            DoubleVector low = z.fma(l3, l2).fma(z2, z.fma(l1, l0));
            DoubleVector high = z2.fma(l6, z.fma(l5, l4));
            DoubleVector log = high.fma(z2.mul(z2), low).fma(z, f.neg()).fma(s, f);
            fromArray(LANES, out, i).fma(ln2, log).intoArray(out, i);
        }
    }
}
