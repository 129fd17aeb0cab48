package org.lifefit.bench;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.EXP;
import static jdk.incubator.vector.VectorOperators.LOG;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * ExOW-Weibull's negative log-likelihood and gradient, derived by hand, on the Vector API with the JDK's exp and log.
 * Unlike the compiled formula it has no weights and no care for the far tails. Each exp and log has a pass to itself,
 * because a call saves every live vector to the stack.
 */
final class VectorByHand {
    private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
    private static final int STEP = LANES.length();
    private static final int CHUNK = 256;

    private final double[] u = new double[CHUNK];
    private final double[] h = new double[CHUNK];
    private final double[] cdf = new double[CHUNK];
    private final double[] logCdf = new double[CHUNK];
    private final double[] odds = new double[CHUNK];
    private final double[] log1p = new double[CHUNK];

    /** The number of rows is a multiple of the vector's length. */
    double evaluate(double[] theta, double[] logTimes, double[] gradient) {
        double shape = Math.exp(theta[0]);
        double alpha = Math.exp(theta[2]);
        double beta = Math.exp(theta[3]);
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (int from = 0; from < logTimes.length; from += CHUNK) {
            int rows = Math.min(CHUNK, logTimes.length - from);
            hazards(logTimes, from, shape, theta[1], rows);
            cdfs(rows);
            log(cdf, 0, logCdf, rows);
            odds(alpha, theta[3], rows);
            log(odds, 1, log1p, rows);
            sum += value(shape, alpha, beta, gradient, rows) + rows * (theta[2] + theta[0] - theta[1]);
            slopes(shape, alpha, beta, gradient, rows);
        }
        return -sum;
    }

    private void hazards(double[] logTimes, int from, double shape, double logScale, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector logH =
                    fromArray(LANES, logTimes, from + i).sub(logScale).mul(shape);
            logH.intoArray(u, i);
            logH.lanewise(EXP).intoArray(h, i);
        }
    }

    private void cdfs(int rows) {
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, h, i).neg().lanewise(EXP).fma(-1, 1).intoArray(cdf, i);
        }
    }

    private static void log(double[] x, double shift, double[] out, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, x, i).add(shift).lanewise(LOG).intoArray(out, i);
        }
    }

    private void odds(double alpha, double logBeta, int rows) {
        for (int i = 0; i < rows; i += STEP) {
            fromArray(LANES, h, i)
                    .add(fromArray(LANES, logCdf, i))
                    .fma(alpha, logBeta)
                    .lanewise(EXP)
                    .intoArray(odds, i);
        }
    }

    private double value(double shape, double alpha, double beta, double[] gradient, int rows) {
        DoubleVector sumU = DoubleVector.zero(LANES);
        DoubleVector sumH = sumU;
        DoubleVector sumLogCdf = sumU;
        DoubleVector sumLog1p = sumU;
        for (int i = 0; i < rows; i += STEP) {
            sumU = sumU.add(fromArray(LANES, u, i));
            sumH = sumH.add(fromArray(LANES, h, i));
            sumLogCdf = sumLogCdf.add(fromArray(LANES, logCdf, i));
            sumLog1p = sumLog1p.add(fromArray(LANES, log1p, i));
        }
        double logs = sumLog1p.reduceLanes(ADD);
        gradient[3] -= logs / beta;
        return (1 - 1 / shape) * sumU.reduceLanes(ADD)
                + alpha * sumH.reduceLanes(ADD)
                + (alpha - 1) * sumLogCdf.reduceLanes(ADD)
                - (1 / beta + 1) * logs;
    }

    private void slopes(double shape, double alpha, double beta, double[] gradient, int rows) {
        double power = -(1 / beta + 1);
        DoubleVector inShape = DoubleVector.zero(LANES);
        DoubleVector inScale = inShape;
        DoubleVector inAlpha = inShape;
        DoubleVector inBeta = inShape;
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector o = fromArray(LANES, odds, i);
            DoubleVector hazard = fromArray(LANES, h, i);
            DoubleVector inZ = o.div(o.add(1)).fma(power, 1);
            DoubleVector inU = hazard.div(fromArray(LANES, cdf, i)).fma(inZ.fma(alpha, -1), hazard.add(1));
            inShape = inU.fma(fromArray(LANES, u, i), inShape);
            inScale = inScale.add(inU);
            inAlpha = inZ.fma(hazard.add(fromArray(LANES, logCdf, i)), inAlpha);
            inBeta = inBeta.add(inZ);
        }
        gradient[0] -= rows + inShape.reduceLanes(ADD);
        gradient[1] += shape * inScale.reduceLanes(ADD);
        gradient[2] -= rows + alpha * inAlpha.reduceLanes(ADD);
        gradient[3] -= inBeta.reduceLanes(ADD) - rows;
    }
}
