package org.lifefit.core.formula;

import static org.lifefit.core.formula.StieltjesLevels.LARGEST_SHAPE;
import static org.lifefit.core.formula.StieltjesLevels.SMALLEST_VARIATE;

import org.lifefit.core.formula.StieltjesLevels.Recurrence;

/**
 * {@link GammaTail} and {@link BetaTail} for rows that share their shapes. The rows are parted by the tail that they lie
 * in, and each part is one {@link StieltjesFraction}; a large gamma shape goes to {@link GammaQuadrature}.
 */
final class VectorTails {
    private static final ThreadLocal<VectorTails> OWN = ThreadLocal.withInitial(VectorTails::new);

    private final StieltjesFraction lower = new StieltjesFraction();
    private final StieltjesFraction upper = new StieltjesFraction();
    private final GammaQuadrature quadrature = new GammaQuadrature();
    private final double[] work = new double[Kernels.ROWS];
    /** By row: first the exponential of the argument, then the number whose log is the value. */
    private final double[] staged = new double[Kernels.ROWS];

    private VectorTails() {}

    /** As {@link Kernels#call}, and says whether these rows suited. If not, the results may hold anything. */
    static boolean call(Primitive primitive, double[][] columns, int[] in, int[] out, int rows) {
        if (primitive != Primitive.GAMMA_TAIL && primitive != Primitive.BETA_TAIL) {
            return false;
        }
        double[][] results = new double[out.length][];
        for (int j = 0; j < out.length; j++) {
            results[j] = columns[out[j]];
        }
        double first = shared(columns[in[1]], rows);
        return primitive == Primitive.GAMMA_TAIL
                ? OWN.get().gamma(columns[in[0]], first, results, rows)
                : OWN.get().beta(columns[in[0]], first, shared(columns[in[2]], rows), results, rows);
    }

    /** The value that all rows have, or else NaN. */
    private static double shared(double[] column, int rows) {
        double first = column[0];
        for (int i = 1; i < rows; i++) {
            if (column[i] != first) {
                return Double.NaN;
            }
        }
        return first;
    }

    private static boolean moderate(double shape) {
        return shape >= 1 / LARGEST_SHAPE && shape <= LARGEST_SHAPE;
    }

    private boolean gamma(double[] w, double q, double[][] out, int rows) {
        if (Math.abs(q) < GammaTail.SMALL_Q) {
            quadrature.apply(w, q, out, rows);
            return true;
        }
        double a = 1 / (q * q);
        if (!moderate(a)) {
            return false;
        }
        VectorMath.exp(w, q, work, staged, rows);
        int below = part(a, a + 2, rows);
        if (!lower.sum(Recurrence.LOWER_GAMMA, a, 0, 1 / (a + 2), below)
                || !upper.sum(Recurrence.UPPER_GAMMA, a, 0, a + 2, rows - below)) {
            return false;
        }
        gammaResults(lower, below, w, q, out);
        gammaResults(upper, rows - below, w, q, out);
        VectorMath.log(staged, 1, 0, work, out[0], rows);
        return true;
    }

    /** The ratio for the density of ln Y is r/(a(r + E)) in the lower tail, and 1/(r + E) in the upper. */
    private void gammaResults(StieltjesFraction part, int count, double[] w, double q, double[][] out) {
        boolean isLower = part.equals(lower);
        double a = 1 / (q * q);
        double overQ = 1 / q;
        double size = Math.abs(isLower ? q : overQ);
        double[] inW = out[1];
        double[] inQ = out[2];
        double[] side = out[3];
        for (int i = 0; i < count; i++) {
            int row = part.row[i];
            double r = part.r[i];
            double inverse = 1 / (r + part.excess[i]);
            double inLogY = (r * part.inR[i] + (isLower ? -part.excess[i] : r)) * (isLower ? inverse : -inverse);
            staged[row] = (isLower ? r * inverse : inverse) * size;
            inW[row] = inLogY * q;
            inQ[row] = inLogY * (w[row] - 2 * overQ) + (2 * a * part.inA[i] * inverse + (isLower ? 1 : -1)) * overQ;
            side[row] = isLower ? -q : q;
        }
    }

    private boolean beta(double[] z, double a, double b, double[][] out, int rows) {
        if (!moderate(a) || !moderate(b)) {
            return false;
        }
        VectorMath.exp(z, 1, work, staged, rows);
        double centre = (a + 1) / (b + 1);
        int below = part(1, centre, rows);
        if (!lower.sum(Recurrence.BETA, a, b, 1 / centre, below)
                || !upper.sum(Recurrence.BETA, b, a, centre, rows - below)) {
            return false;
        }
        betaResults(lower, below, a, -1, out);
        betaResults(upper, rows - below, b, 1, out);
        VectorMath.log(staged, 1, 0, work, out[0], rows);
        return true;
    }

    /** The ratio is (1 + r)/(shape·(r + E)), where r is the odds against the tail, and the shape is that end's. */
    private void betaResults(StieltjesFraction part, int count, double shape, double side, double[][] out) {
        double overShape = 1 / shape;
        double[] inZ = out[1];
        double[] inOwnShape = out[side < 0 ? 2 : 3];
        double[] inOtherShape = out[side < 0 ? 3 : 2];
        double[] sides = out[4];
        for (int i = 0; i < count; i++) {
            int row = part.row[i];
            double r = part.r[i];
            double inverse = 1 / (r + part.excess[i]);
            staged[row] = (1 + r) * inverse * overShape;
            inZ[row] = side * ((part.excess[i] - 1) / (1 + r) - part.inR[i]) * (r * inverse);
            inOwnShape[row] = -part.inA[i] * inverse - overShape;
            inOtherShape[row] = -part.inB[i] * inverse;
            sides[row] = side;
        }
    }

    /**
     * Parts the rows by whether the variate, factor·staged, is below the limit, and gives the count of those that are. Their r is
     * the variate's reciprocal, and that of the rest is the variate.
     */
    private int part(double factor, double limit, int rows) {
        int below = 0;
        for (int i = 0; i < rows; i++) {
            double variate = factor * staged[i];
            lower.row[below] = i;
            lower.r[below] = variate;
            upper.row[i - below] = i;
            upper.r[i - below] = variate;
            below += variate < limit ? 1 : 0;
        }
        VectorPrimitives.reciprocal(lower.r, SMALLEST_VARIATE, lower.r, below);
        return below;
    }
}
