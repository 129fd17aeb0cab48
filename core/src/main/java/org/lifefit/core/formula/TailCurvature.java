package org.lifefit.core.formula;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.lifefit.core.formula.StieltjesLevels.Recurrence;

/**
 * The second partials of the log ratios of {@link GammaTail} and {@link BetaTail}, as a lower triangle row by row. They
 * are told the side that the ratio took. At extreme shapes they are NaN, and the Hessian is then differenced.
 */
final class TailCurvature {
    private static final double[] EXPREL2_SLOPE = Primitive.derivative(GammaTail.EXPREL2);
    private static final double[] EXPREL2_BEND = Primitive.derivative(EXPREL2_SLOPE);

    /** Its reciprocal cubed is still a double. */
    private static final double SMALLEST_SHAPE = 1e-100;

    /** One for each tail, so that rows on alternate sides keep their levels. */
    private static final ThreadLocal<CurvedFraction> LOWER = ThreadLocal.withInitial(CurvedFraction::new);

    private static final ThreadLocal<CurvedFraction> UPPER = ThreadLocal.withInitial(CurvedFraction::new);

    private TailCurvature() {}

    private static boolean computable(double shape) {
        return shape >= SMALLEST_SHAPE && shape <= StieltjesLevels.LARGEST_SHAPE;
    }

    /** In w and q. With v = ln y, the log ratio is L(v, a) − ln|q|, and L is −ln(1 + E/r) less ln a below, or less v above. */
    static void gamma(double w, double q, double side, double[] out) {
        if (GammaTail.central(w, q)) {
            integrate(side < 0 ? -w : w, side < 0 ? -q : q, out);
            return;
        }
        double a = 1 / (q * q);
        double y = a * Primitive.exp(q * w);
        boolean lower = (side < 0) == (q > 0);
        CurvedFraction sum = (lower ? LOWER : UPPER).get();
        boolean settled = computable(a)
                && (lower
                        ? sum.sum(Recurrence.LOWER_GAMMA, a, 0, 1 / (a + 2), 1 / (y + StieltjesLevels.SMALLEST_VARIATE))
                        : sum.sum(Recurrence.UPPER_GAMMA, a, 0, a + 2, y));
        if (!settled) {
            Arrays.fill(out, Double.NaN);
            return;
        }
        double inV = lower ? sum.inU : -1 - sum.inU;
        double inA = (lower ? -1 / a : 0) - sum.inA;
        double inVV = -sum.inUU;
        double inVA = lower ? sum.inUA : -sum.inUA;
        double inAA = (lower ? 1 / (a * a) : 0) - sum.inAA;
        double vInQ = w - 2 / q;
        double aInQ = -2 * a / q;
        out[0] = inVV * q * q;
        out[1] = inV + q * (inVV * vInQ + inVA * aInQ);
        out[2] = (inVV * vInQ + 2 * inVA * aInQ) * vInQ + inAA * aInQ * aInQ + a * (2 * inV + 6 * a * inA + 1);
    }

    /**
     * With the names of {@link GammaTail}'s quadrature, and φ = bt + cψ. Under the weight exp(−φ), a second partial of the
     * log of the integral is the covariance of φ's first partials, less the mean of its second.
     */
    private static void integrate(double w, double q, double[] out) {
        double x = q * w;
        double curve = Primitive.polynomial(GammaTail.EXPREL2, x);
        double slope = Primitive.polynomial(EXPREL2_SLOPE, x);
        double b = w * (1 + x * curve);
        double c = 1 + q * b;
        double bInQ = w * w * (curve + x * slope);
        double bInQQ = w * w * w * (2 * slope + x * Primitive.polynomial(EXPREL2_BEND, x));
        double end = GammaTail.reach(b, c, q);
        double sum = 0;
        double meanW = 0;
        double meanQ = 0;
        Arrays.fill(out, 0);
        GaussIntegrator rule = GammaTail.Rule.LEGENDRE;
        for (int i = 0; i < rule.getNumberOfPoints(); i++) {
            double t = end * rule.getPoint(i);
            double psi = t * t * Primitive.polynomial(GammaTail.EXPREL2, q * t);
            double psiInQ = t * t * t * Primitive.polynomial(EXPREL2_SLOPE, q * t);
            double psiInQQ = t * t * t * t * Primitive.polynomial(EXPREL2_BEND, q * t);
            double mass = rule.getWeight(i) * Primitive.exp(-b * t - c * psi);
            double inW = c * (t + q * psi);
            double inQ = t * bInQ + c * (w * psi + psiInQ);
            sum += mass;
            meanW += mass * inW;
            meanQ += mass * inQ;
            out[0] += mass * inW * (inW - q);
            out[1] += mass * (inW * (inQ - w) - c * (psi + q * psiInQ));
            out[2] += mass * (inQ * inQ - t * bInQQ - c * (w * (w * psi + 2 * psiInQ) + psiInQQ));
        }
        out[0] = (out[0] - meanW * meanW / sum) / sum;
        out[1] = (out[1] - meanW * meanQ / sum) / sum;
        out[2] = (out[2] - meanQ * meanQ / sum) / sum;
    }

    /** In z, a and b. With r the odds against the tail, the log ratio is ln(1 + 1/r) − ln(1 + E/r), less that of the tail's own shape. */
    static void beta(double z, double a, double b, double side, double[] out) {
        boolean lower = side < 0;
        double own = lower ? a : b;
        double other = lower ? b : a;
        double r = Primitive.exp(side * z);
        CurvedFraction sum = (lower ? LOWER : UPPER).get();
        if (!computable(a) || !computable(b) || !sum.sum(Recurrence.BETA, own, other, (other + 1) / (own + 1), r)) {
            Arrays.fill(out, Double.NaN);
            return;
        }
        out[0] = r / (1 + r) / (1 + r) - sum.inUU;
        out[lower ? 1 : 3] = -side * sum.inUA;
        out[lower ? 3 : 1] = -side * sum.inUB;
        out[lower ? 2 : 5] = 1 / (own * own) - sum.inAA;
        out[lower ? 5 : 2] = -sum.inBB;
        out[4] = -sum.inAB;
    }
}
