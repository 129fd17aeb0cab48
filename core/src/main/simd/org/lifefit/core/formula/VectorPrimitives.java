package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lifefit.core.formula.VectorKernels.LANES;
import static org.lifefit.core.formula.VectorKernels.STEP;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** The elementary {@link Primitive}s over columns. A column for a slope also serves as working space. */
final class VectorPrimitives {
    private VectorPrimitives() {}

    static void log(double[] x, double[] work, double[] out, int rows) {
        VectorMath.log(x, 1, 0, work, out, rows);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector given = fromArray(LANES, x, i);
            fromArray(LANES, out, i)
                    .blend(Primitive.LOG_OF_ZERO, given.lt(Primitive.SMALLEST))
                    .blend(given, given.eq(Double.POSITIVE_INFINITY))
                    .intoArray(out, i);
        }
    }

    static void logSlope(double[] x, double[] out, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector value = fromArray(LANES, x, i);
            broadcast(LANES, 1).div(value).blend(0, value.lt(Primitive.SMALLEST)).intoArray(out, i);
        }
    }

    /** 1/(x + shift). */
    static void reciprocal(double[] x, double shift, double[] out, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            broadcast(LANES, 1).div(fromArray(LANES, x, i).add(shift)).intoArray(out, i);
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
            VectorMask<Double> negative = z.lt(0);
            log.add(z).blend(log, negative).intoArray(up, i);
            log.blend(log.sub(z), negative).intoArray(down, i);
            DoubleVector inverse = broadcast(LANES, 1).div(small.add(1));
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
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector x = fromArray(LANES, h, i);
            DoubleVector small = fromArray(LANES, out, i);
            DoubleVector x2 = x.mul(x);
            DoubleVector series =
                    x2.fma(c0, c1).fma(x2.mul(x2), x2.fma(c2, c3)).fma(x2, x.fma(-0.5, 1));
            x.mul(small)
                    .div(broadcast(LANES, 1).sub(small))
                    .blend(series, x.lt(Primitive.SERIES_BELOW))
                    .intoArray(out, i);
        }
    }

    /** Replaces the value where h is small. */
    private static void log1mExpExpSeries(double[] u, double[] h, double[] out, int rows) {
        double[] c = Primitive.LOG_EXPREL_SERIES;
        double c0 = c[0];
        double c1 = c[1];
        double c2 = c[2];
        double c3 = c[3];
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector x = fromArray(LANES, h, i);
            DoubleVector x2 = x.mul(x);
            DoubleVector series =
                    x2.fma(c0, c1).fma(x2.mul(x2), x2.fma(c2, c3)).fma(x2, x.mul(-0.5));
            fromArray(LANES, out, i)
                    .blend(series.add(fromArray(LANES, u, i)), x.lt(Primitive.SERIES_BELOW))
                    .intoArray(out, i);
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
