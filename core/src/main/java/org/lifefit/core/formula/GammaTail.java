package org.lifefit.core.formula;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/**
 * {@link Tail#logGamma}'s ratio and partials: a series for the lower tail, Legendre's continued fraction for the
 * upper, and quadrature near the centre of a large shape, where both are slow.
 */
final class GammaTail {
    static final double SMALL_Q = 0.1;
    private static final double NEGLIGIBLE_EXPONENT = 42;
    /** One more term than a multiple of three, which is how many the vector kernels take at a time. */
    static final double[] EXPREL2 = exprel2Series(19);

    private GammaTail() {}

    /** (e^x − 1 − x)/x² as a polynomial, highest power first. */
    static double[] exprel2Series(int terms) {
        double[] series = new double[terms];
        double coefficient = 1;
        for (int power = 0; power < terms; power++) {
            coefficient /= power + 2;
            series[terms - 1 - power] = coefficient;
        }
        return series;
    }

    /** Whether this is a place for quadrature. */
    static boolean central(double w, double q) {
        return Math.abs(q) < SMALL_Q && Math.abs(q * w) < 1;
    }

    static void apply(double w, double q, double[] out) {
        if (central(w, q)) {
            double side = w < 0 ? -1 : 1;
            integrate(side * w, side * q, out);
            out[1] *= side;
            out[2] *= side;
            out[3] = side;
            return;
        }
        double a = 1 / (q * q);
        double y = a * Primitive.exp(q * w);
        boolean lower = y < a + 2;
        if (lower) {
            series(y, a, out);
        } else {
            fraction(y, a, out);
        }
        double inLogY = out[1];
        out[0] -= FastMath.log(Math.abs(q));
        out[1] = inLogY * q;
        out[2] = inLogY * (w - 2 / q) - (2 * a * out[2] + 1) / q;
        out[3] = lower ? -q : q;
        if (lower && a * (1 + Math.abs(FastMath.log(a) + q * w)) < Tail.LEAST_COMPLEMENT) {
            out[2] = Double.NaN;
        }
    }

    /** The log ratio for the density of ln Y, then its partials in ln y and in a. */
    private static void series(double y, double a, double[] out) {
        double term = 1 / a;
        double harmonic = term;
        double sum = term;
        double inLogY = 0;
        double inA = term * harmonic;
        for (int n = 1; term > 1e-17 * sum; n++) {
            double inverse = 1 / (a + n);
            term *= y * inverse;
            harmonic += inverse;
            sum += term;
            inLogY += n * term;
            inA += term * harmonic;
        }
        out[0] = FastMath.log(sum);
        out[1] = inLogY / sum;
        out[2] = -inA / sum;
    }

    private static void fraction(double y, double a, double[] out) {
        Fraction fraction = new Fraction(y - a + 1, y, -1, 0);
        int n = 1;
        while (!fraction.add(n * (a - n), 0, n, 0, y - a + (2 * n + 1), y, -1, 0) && n < Fraction.MOST_TERMS) {
            n++;
        }
        fraction.negativeLog(out);
    }

    /** For w ≥ 0, the density at w + t over that at w is exp(−bt − cψ(t)), where ψ(t) = t²·exprel2(qt). */
    private static void integrate(double w, double q, double[] out) {
        double curve = Primitive.polynomial(EXPREL2, q * w);
        double b = w * (1 + q * w * curve);
        double c = 1 + q * b;
        double bInQ = w * w * (curve + q * w * exprel2Slope(q * w));
        double end = reach(b, c, q);
        double sum = 0;
        double inW = 0;
        double inQ = 0;
        for (int i = 0; i < Rule.LEGENDRE.getNumberOfPoints(); i++) {
            double t = end * Rule.LEGENDRE.getPoint(i);
            double psi = t * t * Primitive.polynomial(EXPREL2, q * t);
            double mass = Rule.LEGENDRE.getWeight(i) * Primitive.exp(-b * t - c * psi);
            sum += mass;
            inW += mass * c * (t + q * psi);
            inQ += mass * (t * bInQ + c * (w * psi + t * t * t * exprel2Slope(q * t)));
        }
        out[0] = FastMath.log(sum * end);
        out[1] = -inW / sum;
        out[2] = -inQ / sum;
    }

    /** A t beyond which exp(−bt − cψ(t)) is negligible. */
    static double reach(double b, double c, double q) {
        double end = 2 * NEGLIGIBLE_EXPONENT / (b + Math.sqrt(b * b + 2 * c * NEGLIGIBLE_EXPONENT));
        return end * (1 + 0.2 * Math.max(0, -q * end));
    }

    private static double exprel2Slope(double x) {
        double sum = 0;
        for (int power = EXPREL2.length - 1; power > 0; power--) {
            sum = sum * x + power * EXPREL2[EXPREL2.length - 1 - power];
        }
        return sum;
    }

    /** Holds the rule until it is first needed. */
    static final class Rule {
        static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(32, 0, 1);

        private Rule() {}
    }
}
