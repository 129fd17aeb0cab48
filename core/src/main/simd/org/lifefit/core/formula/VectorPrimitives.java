package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lifefit.core.formula.VectorKernels.LANES;
import static org.lifefit.core.formula.VectorKernels.STEP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The elementary {@link Primitive}s over columns. A column for a slope also serves as working space. */
final class VectorPrimitives {
    private static final DoubleVector ZERO = DoubleVector.zero(LANES);
    private static final DoubleVector ONE = broadcast(LANES, 1);
    private static final DoubleVector MINUS_HALF = broadcast(LANES, -0.5);
    private static final DoubleVector INFINITY = broadcast(LANES, Double.POSITIVE_INFINITY);
    private static final DoubleVector SMALLEST = broadcast(LANES, Primitive.SMALLEST);
    private static final DoubleVector LOG_OF_ZERO = broadcast(LANES, Primitive.LOG_OF_ZERO);
    private static final DoubleVector SERIES_BELOW = broadcast(LANES, Primitive.SERIES_BELOW);

    private VectorPrimitives() {}

    static void log(double[] x, double[] work, double[] out, int rows) {
        VectorMath.log(x, 1, 0, work, out, rows);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector given = fromArray(LANES, x, i);
            fromArray(LANES, out, i)
                    .blend(LOG_OF_ZERO, given.lt(SMALLEST))
                    .blend(given, given.eq(INFINITY))
                    .intoArray(out, i);
        }
    }

    static void logSlope(double[] x, double[] out, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector value = fromArray(LANES, x, i);
            ONE.div(value).blend(ZERO, value.lt(SMALLEST)).intoArray(out, i);
        }
    }

    /** 1/(x + shift). */
    static void reciprocal(double[] x, double shift, double[] out, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            ONE.div(fromArray(LANES, x, i).add(shift)).intoArray(out, i);
        }
    }

    static void log1pExp(double[] x, double[] up, double[] down, double[] upSlope, double[] downSlope, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i).abs().intoArray(down, i);
        }
        VectorMath.exp(down, -1, up, upSlope, rows);
        VectorMath.log(upSlope, 1, 1, down, up, rows);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector z = fromArray(LANES, x, i);
            DoubleVector log = fromArray(LANES, up, i);
            DoubleVector small = fromArray(LANES, upSlope, i);
            VectorMask<Double> negative = z.lt(ZERO);
            log.add(z).blend(log, negative).intoArray(up, i);
            log.blend(log.sub(z), negative).intoArray(down, i);
            DoubleVector inverse = ONE.div(small.add(ONE));
            DoubleVector lesser = small.mul(inverse);
            inverse.blend(lesser, negative).intoArray(upSlope, i);
            lesser.blend(inverse, negative).neg().intoArray(downSlope, i);
        }
    }

    static void log1mExpExp(double[] u, double[] h, double[] work, double[] value, double[] slope, int rows) {
        VectorMath.exp(h, -1, work, slope, rows);
        VectorMath.log(slope, -1, 1, work, value, rows);
        log1mExpExpSlope(h, slope, rows);
        log1mExpExpSeries(u, h, value, rows);
    }

    /** Turns e^−h into h/(e^h − 1). */
    private static void log1mExpExpSlope(double[] h, double[] out, int rows) {
        double[] c = Primitive.BERNOULLI_SERIES;
        DoubleVector c0 = broadcast(LANES, c[0]);
        DoubleVector c1 = broadcast(LANES, c[1]);
        DoubleVector c2 = broadcast(LANES, c[2]);
        DoubleVector c3 = broadcast(LANES, c[3]);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector x = fromArray(LANES, h, i);
            DoubleVector small = fromArray(LANES, out, i);
            DoubleVector x2 = x.mul(x);
            DoubleVector series = x2.fma(c0, c1).fma(x2.mul(x2), x2.fma(c2, c3)).fma(x2, x.fma(MINUS_HALF, ONE));
            x.mul(small).div(ONE.sub(small)).blend(series, x.lt(SERIES_BELOW)).intoArray(out, i);
        }
    }

    /** Replaces the value where h is small. */
    private static void log1mExpExpSeries(double[] u, double[] h, double[] out, int rows) {
        double[] c = Primitive.LOG_EXPREL_SERIES;
        DoubleVector c0 = broadcast(LANES, c[0]);
        DoubleVector c1 = broadcast(LANES, c[1]);
        DoubleVector c2 = broadcast(LANES, c[2]);
        DoubleVector c3 = broadcast(LANES, c[3]);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector x = fromArray(LANES, h, i);
            DoubleVector x2 = x.mul(x);
            DoubleVector series = x2.fma(c0, c1).fma(x2.mul(x2), x2.fma(c2, c3)).fma(x2, x.mul(MINUS_HALF));
            fromArray(LANES, out, i)
                    .blend(series.add(fromArray(LANES, u, i)), x.lt(SERIES_BELOW))
                    .intoArray(out, i);
        }
    }

    static void exprel2(double[] x, double[] value, double[] slope, int rows) {
        VectorMath.exp(x, 1, slope, value, rows);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector given = fromArray(LANES, x, i);
            DoubleVector inverse = ONE.div(given);
            DoubleVector expm1 = fromArray(LANES, value, i).sub(ONE);
            DoubleVector result = expm1.sub(given).mul(inverse).mul(inverse);
            result.intoArray(value, i);
            expm1.mul(inverse).sub(result.add(result)).mul(inverse).intoArray(slope, i);
        }
        nearZero(x, Primitive.EXPREL2_SERIES, value, rows);
        nearZero(x, Primitive.EXPREL2_SLOPE_SERIES, slope, rows);
    }

    /** Where x is small, out = a polynomial of nine terms. */
    private static void nearZero(double[] x, double[] c, double[] out, int rows) {
        DoubleVector c0 = broadcast(LANES, c[0]);
        DoubleVector c1 = broadcast(LANES, c[1]);
        DoubleVector c2 = broadcast(LANES, c[2]);
        DoubleVector c3 = broadcast(LANES, c[3]);
        DoubleVector c4 = broadcast(LANES, c[4]);
        DoubleVector c5 = broadcast(LANES, c[5]);
        DoubleVector c6 = broadcast(LANES, c[6]);
        DoubleVector c7 = broadcast(LANES, c[7]);
        DoubleVector c8 = broadcast(LANES, c[8]);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector given = fromArray(LANES, x, i);
            DoubleVector square = given.mul(given);
            DoubleVector high = given.fma(c0, c1).fma(square, given.fma(c2, c3));
            DoubleVector low = given.fma(c4, c5).fma(square, given.fma(c6, c7));
            DoubleVector sum = high.fma(square.mul(square), low).fma(given, c8);
            fromArray(LANES, out, i).blend(sum, given.abs().lt(SERIES_BELOW)).intoArray(out, i);
        }
    }

    static void mills(double[] a, double[] value, double[] slope, int rows) {
        VectorMath.log(a, 1, Mills.SHIFT, slope, value, rows);
        reciprocal(a, Mills.SHIFT, slope, rows);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector inverse = fromArray(LANES, slope, i);
            DoubleVector y = fromArray(LANES, a, i).sub(Mills.SHIFT).mul(inverse);
            DoubleVector sum = DoubleVector.zero(LANES);
            DoubleVector derivative = sum;
            for (double coefficient : Mills.COEFFICIENTS) {
                derivative = derivative.fma(y, sum);
                sum = sum.fma(y, broadcast(LANES, coefficient));
            }
            sum.sub(fromArray(LANES, value, i)).intoArray(value, i);
            derivative.mul(2 * Mills.SHIFT).mul(inverse).sub(1).mul(inverse).intoArray(slope, i);
        }
    }
}
