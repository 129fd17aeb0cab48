package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lifefit.core.formula.StieltjesLevels.A;
import static org.lifefit.core.formula.StieltjesLevels.B;
import static org.lifefit.core.formula.StieltjesLevels.WIDTH;
import static org.lifefit.core.formula.VectorKernels.LANES;
import static org.lifefit.core.formula.VectorKernels.STEP;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.lifefit.core.formula.StieltjesLevels.Recurrence;

/**
 * The fraction of {@link StieltjesLevels} for many r at once, whose rows share their shapes. It is summed backwards from the
 * depth that the smallest r needs, since that one converges slowest. Not thread-safe.
 */
final class StieltjesFraction {
    /** An r within this factor of its bound takes the bound's depth, so that one chunk's levels serve the next. */
    private static final double NEAR_BOUND = 1.25;

    final double[] r = new double[Kernels.ROWS];
    /** The row of the caller's columns that each r came from. */
    final int[] row = new int[Kernels.ROWS];

    final double[] excess = new double[Kernels.ROWS];
    final double[] inR = new double[Kernels.ROWS];
    final double[] inA = new double[Kernels.ROWS];
    final double[] inB = new double[Kernels.ROWS];

    private final StieltjesLevels levels = new StieltjesLevels();
    private final double[] shifts = levels.shifts;
    private final double[] numerators = levels.numerators;

    /** What the levels were last worked out for: a, b and r. */
    private final double[] expanded = {Double.NaN, 0, 0};

    private Recurrence expandedKind = Recurrence.BETA;
    private int depth;

    /** Finds E and its partials at the first so many r, none of which is below the bound. Says whether it could. */
    boolean sum(Recurrence kind, double a, double b, double bound, int count) {
        if (count == 0) {
            return true;
        }
        double smallest = Double.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            if (r[i] < smallest) {
                smallest = r[i];
            }
        }
        double at = smallest < NEAR_BOUND * bound ? bound : smallest;
        if (kind != expandedKind || a != expanded[0] || b != expanded[1] || at != expanded[2]) {
            depth = levels.expand(kind, a, b, at);
            expandedKind = kind;
            expanded[0] = a;
            expanded[1] = b;
            expanded[2] = at;
        }
        if (depth > StieltjesLevels.MOST_LEVELS) {
            return false;
        }
        int rows = Kernels.padded(count);
        Arrays.fill(r, count, rows, r[0]);
        Arrays.fill(excess, 0, rows, shifts[WIDTH * depth]);
        Arrays.fill(inR, 0, rows, 0);
        Arrays.fill(inA, 0, rows, shifts[WIDTH * depth + A]);
        Arrays.fill(inB, 0, rows, shifts[WIDTH * depth + B]);
        for (int level = depth; level > 0; level--) {
            rise(WIDTH * level, rows);
        }
        return true;
    }

    /** From the level whose coefficients start at n to the one above: E becomes shift + numerator/(r + E). */
    private void rise(int n, int rows) {
        DoubleVector one = broadcast(LANES, 1);
        DoubleVector minusTop = broadcast(LANES, -numerators[n]);
        DoubleVector top = broadcast(LANES, numerators[n]);
        DoubleVector topInA = broadcast(LANES, numerators[n + A]);
        DoubleVector topInB = broadcast(LANES, numerators[n + B]);
        DoubleVector shift = broadcast(LANES, shifts[n - WIDTH]);
        DoubleVector shiftInA = broadcast(LANES, shifts[n - WIDTH + A]);
        DoubleVector shiftInB = broadcast(LANES, shifts[n - WIDTH + B]);
        for (int i = 0; i < rows; i += STEP) {
            DoubleVector inverse = one.div(fromArray(LANES, r, i).add(fromArray(LANES, excess, i)));
            DoubleVector slope = inverse.mul(minusTop).mul(inverse);
            inverse.fma(top, shift).intoArray(excess, i);
            fromArray(LANES, inR, i).fma(slope, slope).intoArray(inR, i);
            fromArray(LANES, inA, i).fma(slope, inverse.fma(topInA, shiftInA)).intoArray(inA, i);
            fromArray(LANES, inB, i).fma(slope, inverse.fma(topInB, shiftInB)).intoArray(inB, i);
        }
    }
}
