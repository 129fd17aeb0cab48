package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lifefit.core.formula.VectorKernels.LANES;
import static org.lifefit.core.formula.VectorKernels.STEP;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;

/**
 * {@link GammaTail}'s quadrature for a small q that all rows share, a node at a time, and with its names. The variable t
 * carries the sign of w, so that both tails have the same formulas. Not thread-safe.
 */
final class GammaQuadrature {
    private final double[] b = new double[Kernels.ROWS];
    private final double[] c = new double[Kernels.ROWS];
    private final double[] bInQ = new double[Kernels.ROWS];
    private final double[] end = new double[Kernels.ROWS];
    private final double[] psi = new double[Kernels.ROWS];
    private final double[] psiInQ = new double[Kernels.ROWS];
    private final double[] exponent = new double[Kernels.ROWS];
    private final double[] density = new double[Kernels.ROWS];
    private final double[] sum = new double[Kernels.ROWS];
    private final double[] work = new double[Kernels.ROWS];

    void apply(double[] w, double q, double[][] out, int rows) {
        double[] inW = out[1];
        double[] inQ = out[2];
        exprel2(w, q, rows);
        for (int i = 0; i < rows; i++) {
            double side = w[i] < 0 ? -1 : 1;
            b[i] = w[i] * (1 + q * w[i] * psi[i]);
            c[i] = 1 + q * b[i];
            bInQ[i] = w[i] * w[i] * (psi[i] + q * w[i] * psiInQ[i]);
            end[i] = side * GammaTail.reach(side * b[i], c[i], side * q);
            out[3][i] = side;
        }
        Arrays.fill(sum, 0, rows, 0);
        Arrays.fill(inW, 0, rows, 0);
        Arrays.fill(inQ, 0, rows, 0);
        GaussIntegrator rule = GammaTail.Rule.LEGENDRE;
        for (int node = 0; node < rule.getNumberOfPoints(); node++) {
            exprel2(end, q * rule.getPoint(node), rows);
            exponents(rule.getPoint(node), rows);
            VectorMath.exp(exponent, -1, work, density, rows);
            add(rule.getPoint(node), rule.getWeight(node), w, q, inW, inQ, rows);
        }
        for (int i = 0; i < rows; i++) {
            inW[i] /= -sum[i];
            inQ[i] /= -sum[i];
            sum[i] *= Math.abs(end[i]);
        }
        VectorMath.log(sum, 1, 0, work, out[0], rows);
        redoFarRows(w, q, out, rows);
    }

    /** Rows more than 1/|q| standard deviations out are few, and the quadrature does not hold for them. */
    private static void redoFarRows(double[] w, double q, double[][] out, int rows) {
        double[] results = new double[out.length];
        for (int i = 0; i < rows; i++) {
            if (!GammaTail.central(w[i], q)) {
                GammaTail.apply(w[i], q, results);
                for (int j = 0; j < out.length; j++) {
                    out[j][i] = results[j];
                }
            }
        }
    }

    /** Leaves exprel2(factor·x) in psi, and its slope in psiInQ. */
    private void exprel2(double[] x, double factor, int rows) {
        double[] series = GammaTail.EXPREL2;
        Arrays.fill(psi, 0, rows, series[0]);
        Arrays.fill(psiInQ, 0, rows, 0);
        for (int term = 1; term < series.length; term += 3) {
            hornerThree(x, factor, series, term, rows);
        }
    }

    private void hornerThree(double[] x, double factor, double[] series, int from, int rows) {
        DoubleVector scale = broadcast(LANES, factor);
        DoubleVector first = broadcast(LANES, series[from]);
        DoubleVector second = broadcast(LANES, series[from + 1]);
        DoubleVector third = broadcast(LANES, series[from + 2]);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector at = fromArray(LANES, x, i).mul(scale);
            DoubleVector before = fromArray(LANES, psi, i);
            DoubleVector once = before.fma(at, first);
            DoubleVector twice = once.fma(at, second);
            twice.fma(at, third).intoArray(psi, i);
            fromArray(LANES, psiInQ, i)
                    .fma(at, before)
                    .fma(at, once)
                    .fma(at, twice)
                    .intoArray(psiInQ, i);
        }
    }

    /** Turns exprel2(qt) and its slope into ψ(t) and its partial in q, and finds bt + cψ. */
    private void exponents(double point, int rows) {
        DoubleVector share = broadcast(LANES, point);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector t = fromArray(LANES, end, i).mul(share);
            DoubleVector square = t.mul(t);
            DoubleVector curve = fromArray(LANES, psi, i).mul(square);
            curve.intoArray(psi, i);
            fromArray(LANES, psiInQ, i).mul(square).mul(t).intoArray(psiInQ, i);
            fromArray(LANES, b, i).fma(t, fromArray(LANES, c, i).mul(curve)).intoArray(exponent, i);
        }
    }

    private void add(double point, double weight, double[] w, double q, double[] inW, double[] inQ, int rows) {
        DoubleVector share = broadcast(LANES, point);
        DoubleVector weights = broadcast(LANES, weight);
        DoubleVector shape = broadcast(LANES, q);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector t = fromArray(LANES, end, i).mul(share);
            DoubleVector curve = fromArray(LANES, psi, i);
            DoubleVector mass = fromArray(LANES, density, i).mul(weights);
            DoubleVector massC = mass.mul(fromArray(LANES, c, i));
            fromArray(LANES, sum, i).add(mass).intoArray(sum, i);
            massC.fma(curve.fma(shape, t), fromArray(LANES, inW, i)).intoArray(inW, i);
            DoubleVector throughB = mass.mul(t).fma(fromArray(LANES, bInQ, i), fromArray(LANES, inQ, i));
            massC.fma(curve.fma(fromArray(LANES, w, i), fromArray(LANES, psiInQ, i)), throughB)
                    .intoArray(inQ, i);
        }
    }
}
