package org.lifefit.core.formula;

import static org.lifefit.core.formula.StieltjesLevels.A;
import static org.lifefit.core.formula.StieltjesLevels.AA;
import static org.lifefit.core.formula.StieltjesLevels.AB;
import static org.lifefit.core.formula.StieltjesLevels.B;
import static org.lifefit.core.formula.StieltjesLevels.BB;
import static org.lifefit.core.formula.StieltjesLevels.WIDTH;

import java.util.Arrays;
import org.lifefit.core.formula.StieltjesLevels.Recurrence;

/**
 * The partials of ln(1 + E/r) up to the second, in u = ln r and in the shapes, for the fraction of {@link StieltjesLevels}.
 * It keeps the levels for the next row, which mostly has the same shapes. Not thread-safe.
 */
final class CurvedFraction {
    /** Each doubling of r over its bound has a depth of its own, up to so many. Beyond them a few levels suffice. */
    private static final int OCTAVES = 12;

    double inU;
    double inA;
    double inUU;
    double inUA;
    double inUB;
    double inAA;
    double inAB;
    double inBB;

    private final StieltjesLevels levels = new StieltjesLevels();
    /** By octave; 0 where it is not yet known. */
    private final int[] depths = new int[OCTAVES];

    private Recurrence expandedKind = Recurrence.BETA;
    private double expandedA = Double.NaN;
    private double expandedB;

    /** The bound is about the least r of this tail, and depends on the shapes alone. Says whether the fraction settled. */
    boolean sum(Recurrence kind, double a, double b, double bound, double r) {
        if (kind != expandedKind || a != expandedA || b != expandedB) {
            Arrays.fill(depths, 0);
            expandedKind = kind;
            expandedA = a;
            expandedB = b;
        }
        int octave = Math.max(0, Math.min(OCTAVES - 1, Math.getExponent(r / bound)));
        if (depths[octave] == 0) {
            depths[octave] = levels.expand(kind, a, b, Math.scalb(bound, octave));
        }
        if (depths[octave] > StieltjesLevels.MOST_LEVELS) {
            return false;
        }
        sumBackwards(depths[octave], r);
        return true;
    }

    /** At each level E becomes shift + top/(r + E). The names that start with p are partials of ln(r + E). */
    private void sumBackwards(int depth, double r) {
        double[] shift = levels.shifts;
        double[] top = levels.numerators;
        int n = WIDTH * depth;
        double e = shift[n];
        double eA = shift[n + A];
        double eB = shift[n + B];
        double eAA = shift[n + AA];
        double eAB = shift[n + AB];
        double eBB = shift[n + BB];
        double eU = 0;
        double eUU = 0;
        double eUA = 0;
        double eUB = 0;
        for (; n > 0; n -= WIDTH) {
            int above = n - WIDTH;
            double inverse = 1 / (r + e);
            double pU = (r + eU) * inverse;
            double pA = eA * inverse;
            double pB = eB * inverse;
            double ratio = top[n] * inverse;
            double ratioA = top[n + A] * inverse - ratio * pA;
            double ratioB = top[n + B] * inverse - ratio * pB;
            eU = -ratio * pU;
            eUU = -2 * eU * pU - ratio * ((r + eUU) * inverse);
            eUA = -eU * pA - ratioA * pU - ratio * eUA * inverse;
            eUB = -eU * pB - ratioB * pU - ratio * eUB * inverse;
            eAA = shift[above + AA] + (top[n + AA] - ratio * eAA) * inverse - 2 * ratioA * pA;
            eAB = shift[above + AB] + (top[n + AB] - ratio * eAB) * inverse - ratioA * pB - ratioB * pA;
            eBB = shift[above + BB] + (top[n + BB] - ratio * eBB) * inverse - 2 * ratioB * pB;
            e = shift[above] + ratio;
            eA = shift[above + A] + ratioA;
            eB = shift[above + B] + ratioB;
        }
        double inverse = 1 / (r + e);
        double inB = eB * inverse;
        inU = (eU - e) * inverse;
        inA = eA * inverse;
        inUU = (eUU - 2 * eU + e) * inverse - inU * inU;
        inUA = (eUA - eA) * inverse - inU * inA;
        inUB = (eUB - eB) * inverse - inU * inB;
        inAA = eAA * inverse - inA * inA;
        inAB = eAB * inverse - inA * inB;
        inBB = eBB * inverse - inB * inB;
    }
}
