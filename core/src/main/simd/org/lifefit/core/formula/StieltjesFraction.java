package org.lifefit.core.formula;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.lifefit.core.formula.VectorKernels.LANES;
import static org.lifefit.core.formula.VectorKernels.STEP;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;

/**
 * The continued fraction r + E(r) = r + k₁/(1 + k₂/(r + k₃/(1 + …))) for many r at once, where the k depend on two
 * shapes that all rows share. Its even part, E = k₁ − k₁k₂/(r + k₂ + k₃ − k₃k₄/(r + …)), is summed backwards from the
 * depth that the smallest r needs, since that one converges slowest. Not thread-safe.
 */
final class StieltjesFraction {
    /** The hypergeometric functions that are r/(r + E), with Gauss's coefficients. */
    enum Recurrence {
        /** ₁F₁(1; a + 1; 1/r). */
        LOWER_GAMMA,
        /** ₂F₀(1, 1 − a; −1/r). */
        UPPER_GAMMA,
        /** ₂F₁(1, 1 − b; a + 1; −1/r). */
        BETA
    }

    /** Beyond this depth, the few rows that need it are better done one at a time. */
    private static final int MOST_LEVELS = 200;
    /** An r within this factor of its bound takes the bound's depth, so that one chunk's levels serve the next. */
    private static final double NEAR_BOUND = 1.25;
    /** A coefficient is followed by its partials in a and b. */
    private static final int WIDTH = 3;

    final double[] r = new double[Kernels.ROWS];
    /** The row of the caller's columns that each r came from. */
    final int[] row = new int[Kernels.ROWS];

    final double[] excess = new double[Kernels.ROWS];
    final double[] inR = new double[Kernels.ROWS];
    final double[] inA = new double[Kernels.ROWS];
    final double[] inB = new double[Kernels.ROWS];

    private final double[] odd = new double[WIDTH];
    private final double[] even = new double[WIDTH];
    /** At level n, k₂ₙ + k₂ₙ₊₁. */
    private final double[] shifts = new double[WIDTH * (MOST_LEVELS + 1)];
    /** At level n, −k₂ₙ₋₁k₂ₙ. */
    private final double[] numerators = new double[WIDTH * (MOST_LEVELS + 1)];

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
            depth = expand(kind, a, b, at);
            expandedKind = kind;
            expanded[0] = a;
            expanded[1] = b;
            expanded[2] = at;
        }
        if (depth > MOST_LEVELS) {
            return false;
        }
        int rows = Kernels.padded(count);
        Arrays.fill(r, count, rows, r[0]);
        Arrays.fill(excess, 0, rows, shifts[WIDTH * depth]);
        Arrays.fill(inR, 0, rows, 0);
        Arrays.fill(inA, 0, rows, shifts[WIDTH * depth + 1]);
        Arrays.fill(inB, 0, rows, shifts[WIDTH * depth + 2]);
        for (int level = depth; level > 0; level--) {
            rise(WIDTH * level, rows);
        }
        return true;
    }

    /** Works out levels until the value and partials have settled at this r, and gives the last. */
    private int expand(Recurrence kind, double a, double b, double at) {
        odd(kind, a, b, 0);
        System.arraycopy(odd, 0, shifts, 0, WIDTH);
        Fraction trial = new Fraction(at + odd[0], at, odd[1], odd[2]);
        for (int level = 1; level <= MOST_LEVELS; level++) {
            int n = WIDTH * level;
            even(kind, a, b, level);
            numerators[n] = -odd[0] * even[0];
            numerators[n + 1] = -(odd[1] * even[0] + odd[0] * even[1]);
            numerators[n + 2] = -(odd[2] * even[0] + odd[0] * even[2]);
            odd(kind, a, b, level);
            for (int j = 0; j < WIDTH; j++) {
                shifts[n + j] = even[j] + odd[j];
            }
            if (trial.add(
                    numerators[n],
                    0,
                    numerators[n + 1],
                    numerators[n + 2],
                    at + shifts[n],
                    at,
                    shifts[n + 1],
                    shifts[n + 2])) {
                return level;
            }
        }
        return MOST_LEVELS + 1;
    }

    /** k₂ₘ₊₁. */
    private void odd(Recurrence kind, double a, double b, int m) {
        if (kind == Recurrence.UPPER_GAMMA) {
            set(odd, m + 1 - a, -1, 0);
            return;
        }
        double first = 1 / (a + 2 * m);
        double second = 1 / (a + (2 * m + 1));
        double share = (a + m) * first * second;
        double shareInA = (m * first * first - share) * second;
        double factor = kind == Recurrence.BETA ? m + 1 - b : -1;
        set(odd, factor * share, factor * shareInA, kind == Recurrence.BETA ? -share : 0);
    }

    /** k₂ₘ. */
    private void even(Recurrence kind, double a, double b, int m) {
        if (kind == Recurrence.UPPER_GAMMA) {
            set(even, m, 0, 0);
            return;
        }
        double first = 1 / (a + (2 * m - 1));
        double second = 1 / (a + 2 * m);
        double share = m * first * second;
        double value = kind == Recurrence.BETA ? (a + b + (m - 1)) * share : share;
        double valueInB = kind == Recurrence.BETA ? share : 0;
        set(even, value, valueInB - value * (first + second), valueInB);
    }

    private static void set(double[] coefficient, double value, double inA, double inB) {
        coefficient[0] = value;
        coefficient[1] = inA;
        coefficient[2] = inB;
    }

    /** From the level whose coefficients start at n to the one above: E becomes shift + numerator/(r + E). */
    private void rise(int n, int rows) {
        DoubleVector one = broadcast(LANES, 1);
        DoubleVector minusTop = broadcast(LANES, -numerators[n]);
        DoubleVector top = broadcast(LANES, numerators[n]);
        DoubleVector topInA = broadcast(LANES, numerators[n + 1]);
        DoubleVector topInB = broadcast(LANES, numerators[n + 2]);
        DoubleVector shift = broadcast(LANES, shifts[n - WIDTH]);
        DoubleVector shiftInA = broadcast(LANES, shifts[n - WIDTH + 1]);
        DoubleVector shiftInB = broadcast(LANES, shifts[n - WIDTH + 2]);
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
