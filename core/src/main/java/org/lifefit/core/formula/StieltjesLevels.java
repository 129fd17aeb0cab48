package org.lifefit.core.formula;

/**
 * The coefficients of the continued fraction r + E(r) = r + k₁/(1 + k₂/(r + k₃/(1 + …))), where the k depend on two
 * shapes, a and b. They are those of its even part, E = k₁ − k₁k₂/(r + k₂ + k₃ − k₃k₄/(r + …)). Not thread-safe.
 */
final class StieltjesLevels {
    /** The hypergeometric functions that are r/(r + E), with Gauss's coefficients. */
    enum Recurrence {
        /** ₁F₁(1; a + 1; 1/r). */
        LOWER_GAMMA,
        /** ₂F₀(1, 1 − a; −1/r). */
        UPPER_GAMMA,
        /** ₂F₁(1, 1 − b; a + 1; −1/r). */
        BETA
    }

    /** Beyond this depth, the few rows that need it are better done another way. */
    static final int MOST_LEVELS = 200;

    /** Added to a variate so that 0 has a reciprocal. It moves no result by more than itself. */
    static final double SMALLEST_VARIATE = 1e-290;

    // A coefficient is followed by its partials in the shapes, at these places.
    static final int A = 1;
    static final int B = 2;
    static final int AA = 3;
    static final int AB = 4;
    static final int BB = 5;
    static final int WIDTH = 6;

    /** Shapes from the reciprocal of this up to it keep every product here within the range of a double. */
    static final double LARGEST_SHAPE = 1e8;

    /** At level n, k₂ₙ + k₂ₙ₊₁. */
    final double[] shifts = new double[WIDTH * (MOST_LEVELS + 1)];
    /** At level n, −k₂ₙ₋₁k₂ₙ. */
    final double[] numerators = new double[WIDTH * (MOST_LEVELS + 1)];

    private final double[] odd = new double[WIDTH];
    private final double[] even = new double[WIDTH];

    /**
     * Works out levels until the value and its first partials have settled at this r, and gives the last. A greater r
     * needs no more. It is above {@link #MOST_LEVELS} if they do not settle.
     */
    int expand(Recurrence kind, double a, double b, double at) {
        odd(kind, a, b, 0);
        System.arraycopy(odd, 0, shifts, 0, WIDTH);
        Fraction trial = new Fraction(at + odd[0], at, odd[A], odd[B]);
        for (int level = 1; level <= MOST_LEVELS; level++) {
            int n = WIDTH * level;
            even(kind, a, b, level);
            numerators[n] = -odd[0] * even[0];
            numerators[n + A] = -(odd[A] * even[0] + odd[0] * even[A]);
            numerators[n + B] = -(odd[B] * even[0] + odd[0] * even[B]);
            numerators[n + AA] = -(odd[AA] * even[0] + 2 * odd[A] * even[A] + odd[0] * even[AA]);
            numerators[n + AB] = -(odd[AB] * even[0] + odd[A] * even[B] + odd[B] * even[A] + odd[0] * even[AB]);
            numerators[n + BB] = -2 * odd[B] * even[B];
            odd(kind, a, b, level);
            for (int j = 0; j < WIDTH; j++) {
                shifts[n + j] = even[j] + odd[j];
            }
            if (trial.add(
                    numerators[n],
                    0,
                    numerators[n + A],
                    numerators[n + B],
                    at + shifts[n],
                    at,
                    shifts[n + A],
                    shifts[n + B])) {
                return level;
            }
        }
        return MOST_LEVELS + 1;
    }

    /** k₂ₘ₊₁. */
    private void odd(Recurrence kind, double a, double b, int m) {
        if (kind == Recurrence.UPPER_GAMMA) {
            set(odd, m + 1 - a, -1, 0, 0, 0);
            return;
        }
        double first = 1 / (a + 2 * m);
        double second = 1 / (a + (2 * m + 1));
        double share = (a + m) * first * second;
        double shareInA = (m * first * first - share) * second;
        double shareInAA = -2 * (m * first * first * first + shareInA) * second;
        double factor = kind == Recurrence.BETA ? m + 1 - b : -1;
        double factorInB = kind == Recurrence.BETA ? -1 : 0;
        set(odd, factor * share, factor * shareInA, factorInB * share, factor * shareInAA, factorInB * shareInA);
    }

    /** k₂ₘ. */
    private void even(Recurrence kind, double a, double b, int m) {
        if (kind == Recurrence.UPPER_GAMMA) {
            set(even, m, 0, 0, 0, 0);
            return;
        }
        double first = 1 / (a + (2 * m - 1));
        double second = 1 / (a + 2 * m);
        double share = m * first * second;
        double value = kind == Recurrence.BETA ? (a + b + (m - 1)) * share : share;
        double inB = kind == Recurrence.BETA ? share : 0;
        double both = first + second;
        double inAA = value * (both * both + first * first + second * second) - 2 * inB * both;
        set(even, value, inB - value * both, inB, inAA, -inB * both);
    }

    /** Every k is linear in b. */
    private static void set(double[] coefficient, double value, double inA, double inB, double inAA, double inAB) {
        coefficient[0] = value;
        coefficient[A] = inA;
        coefficient[B] = inB;
        coefficient[AA] = inAA;
        coefficient[AB] = inAB;
    }
}
