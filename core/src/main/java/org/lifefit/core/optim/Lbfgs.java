package org.lifefit.core.optim;

import java.util.function.UnaryOperator;

/**
 * L-BFGS (Nocedal 1980) with a weak Wolfe line search. It never reports a failed line search as convergence.
 */
public final class Lbfgs {
    private static final double LONGEST_STEP = 3;
    private static final int MOST_TRIALS = 25;

    private Lbfgs() {}

    /** Minimises until the value can fall by no more than about 1e-10. */
    public static Minimum minimise(Objective objective, double[] start) {
        return minimise(objective, start, Vectors.filled(start.length, 1), 1e-10, 500);
    }

    /** The lengths say over what distance each coordinate matters; the tolerance is on the fall that remains. */
    public static Minimum minimise(
            Objective objective, double[] start, double[] lengths, double tolerance, int iterations) {
        UnaryOperator<double[]> guess = vector -> {
            double[] scaled = new double[vector.length];
            for (int i = 0; i < scaled.length; i++) {
                scaled[i] = vector[i] * lengths[i] * lengths[i];
            }
            return scaled;
        };
        LbfgsMemory memory = new LbfgsMemory();
        Evaluation at = Evaluation.of(objective, start.clone());
        int quiet = 0;
        for (int i = 0; i < iterations && at.finite(); i++) {
            double size = 0;
            for (int j = 0; j < lengths.length; j++) {
                size = Math.max(size, Math.abs(at.gradient()[j]) * lengths[j]);
            }
            double[] ascent = memory.solve(
                    at.gradient(), memory.isEmpty() ? 0.3 / (size + 1e-3) : memory.rescaling(guess), guess);
            double slope = Vectors.dot(ascent, at.gradient());
            boolean small = slope <= Math.max(tolerance, at.noise());
            quiet = small ? quiet + 1 : 0;
            Evaluation next =
                    quiet > 2 || slope == 0 ? at : search(objective, at, ascent, slope, small ? 2 : MOST_TRIALS);
            if (next.value() < at.value()) {
                memory.remember(at, next);
                at = next;
            } else if (slope <= Math.max(tolerance, 100 * at.noise())) {
                return new Minimum(at.point(), at.value(), true);
            } else if (memory.isEmpty()) {
                break;
            } else {
                memory.clear();
            }
        }
        return new Minimum(at.point(), at.value(), false);
    }

    private static Evaluation search(Objective objective, Evaluation from, double[] ascent, double slope, int trials) {
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double longest = LONGEST_STEP * Math.max(1, Vectors.largest(from.point()) / 4) / Vectors.largest(ascent);
        double length = Math.min(1, longest);
        Evaluation best = from;
        for (int trial = 0; trial < trials; trial++) {
            Evaluation next = Evaluation.of(objective, Vectors.plus(from.point(), -length, ascent));
            double rise = next.value() - from.value();
            if (rise > -1e-4 * length * slope || next.value() >= best.value()) {
                high = length;
                if (low > 0 && trial > 4) {
                    break;
                }
                double parabola = length * length * slope / (2 * (rise + length * slope));
                length = low > 0 ? (low + high) / 2 : Math.min(length / 2, Math.max(length / 10, parabola));
            } else if (Vectors.dot(next.gradient(), ascent) > 0.9 * slope && length < longest) {
                best = next;
                low = length;
                length = Math.min(longest, Math.min(4 * length, (low + high) / 2));
            } else {
                return next;
            }
        }
        return best;
    }
}
