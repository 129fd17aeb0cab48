package org.lifefit.core.optim;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Minimises on the surface where a constraint is 0, by the generalised reduced gradient method (Abadie and Carpentier
 * 1969) with L-BFGS. Every trial is first brought back to the surface, which suits a constraint that costs far less
 * than the objective. What it learns of the curvature serves the next problem too. Not safe for use by several threads.
 */
public final class ReducedGradient {
    private static final int MOST_ITERATIONS = 60;
    private static final int MOST_TRIALS = 12;
    private static final int MOST_RESTORATIONS = 15;
    private static final int MOST_TURNS = 12;

    /** The gain that is not worth another step. */
    private static final double GAIN = 2e-6;

    /** How near the surface is near enough, both as a length and in units over which the objective rises by a half. */
    private static final double RESTORED = 1e-6;

    /** The most that the constraint may miss by, however steep it seems; it should be of the order of 1. */
    private static final double MISS = 1e-3;

    /** The step of a forward difference, as a share of a length. */
    private static final double STEP = 1e-6;

    /** No coordinate moves further at once, unless it is already far from 0. */
    private static final double LONGEST_STEP = 3;

    /** Where a move toward the surface ended, and whether it got there. */
    private record Restoration(double[] point, boolean done) {}

    private final Objective objective;
    private final UnaryOperator<double[]> guess;
    private final double[] lengths;
    private final LbfgsMemory memory = new LbfgsMemory();

    /** The guess multiplies a vector by roughly the inverse Hessian; the lengths are those of a {@link ScaledHessian}. */
    public ReducedGradient(Objective objective, UnaryOperator<double[]> guess, double[] lengths) {
        this.objective = objective;
        this.guess = guess;
        this.lengths = lengths;
    }

    /** The minimum from the better of some starts; nothing if none can be brought to the surface. It may be infinite. */
    public Optional<Evaluation> minimise(Constraint constraint, List<double[]> starts) {
        return starts.stream()
                .flatMap(start -> reached(constraint, start).stream())
                .min(Comparator.comparingDouble(Evaluation::value))
                .map(start -> start.finite() ? descend(constraint, start) : start);
    }

    /** Goes to the surface from afar, turning as it does. What has been learnt may not hold there, so it is used once. */
    private Optional<Evaluation> reached(Constraint constraint, double[] start) {
        double[] point = start;
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            double[] normal = gradient(constraint, point);
            Restoration next = restore(
                    constraint,
                    point,
                    normal,
                    turn == 0 ? inverse(normal) : guess.apply(normal),
                    turn == 0 ? MOST_RESTORATIONS : 3);
            if (next.done) {
                return Optional.of(Evaluation.of(objective, next.point));
            }
            if (turn > 0 && Arrays.equals(next.point, point)) {
                break;
            }
            point = turn == 0 ? start : next.point;
        }
        return Optional.empty();
    }

    private Evaluation descend(Constraint constraint, Evaluation start) {
        Evaluation at = start;
        double[] normal = gradient(constraint, at.point());
        for (int i = 0; i < MOST_ITERATIONS; i++) {
            double[] across = inverse(normal);
            double multiplier = Vectors.dot(across, at.gradient()) / Vectors.dot(across, normal);
            Evaluation reduced = lagrangian(at, multiplier, normal);
            double[] step = inverse(reduced.gradient());
            double gain = Vectors.dot(step, reduced.gradient());
            if (!(gain > Math.max(GAIN, 10 * at.noise()))) {
                break;
            }
            Evaluation next = search(constraint, at, step, gain, normal, across);
            if (next.value() < at.value()) {
                normal = gradient(constraint, next.point());
                memory.remember(reduced, lagrangian(next, multiplier, normal));
                at = next;
            } else if (memory.isEmpty()) {
                break;
            } else {
                memory.clear();
            }
        }
        return at;
    }

    private static Evaluation lagrangian(Evaluation at, double multiplier, double[] normal) {
        return new Evaluation(at.point(), at.value(), Vectors.plus(at.gradient(), -multiplier, normal));
    }

    /** Shortens the step until it gains, or lengthens it while the objective is still falling as steeply. */
    private Evaluation search(
            Constraint constraint, Evaluation from, double[] step, double gain, double[] normal, double[] across) {
        double longest = reach(from.point()) / Vectors.largest(step);
        double length = Math.min(1, longest);
        Evaluation best = from;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            Restoration back =
                    restore(constraint, Vectors.plus(from.point(), -length, step), normal, across, MOST_RESTORATIONS);
            Evaluation next = back.done ? Evaluation.of(objective, back.point) : from;
            double fall = from.value() - next.value();
            if (fall > 1e-4 * length * gain && next.value() < best.value()) {
                best = next;
                if (fall < 0.9 * length * gain || length >= longest || length < 1) {
                    break;
                }
                length = Math.min(longest, 4 * length);
            } else if (best.value() < from.value()) {
                break;
            } else {
                length *= Math.max(0.1, Math.min(0.5, length * gain / (2 * (length * gain - fall))));
            }
        }
        return best;
    }

    /** Goes across toward the surface, by the secant method. */
    private Restoration restore(Constraint constraint, double[] start, double[] normal, double[] across, int steps) {
        double slope = Vectors.dot(across, normal);
        double steepness = 0;
        for (int j = 0; j < normal.length; j++) {
            steepness += Math.abs(normal[j]) * lengths[j];
        }
        double near = Math.min(MISS, RESTORED * Math.min(Math.sqrt(slope), steepness));
        double[] point = start;
        double miss = constraint.at(point);
        double most = reach(start) / Vectors.largest(across);
        for (int taken = 0, refused = 0;
                taken < steps && refused < MOST_TRIALS && Math.abs(miss) > near && Double.isFinite(miss / slope); ) {
            double move = Math.max(-most, Math.min(most, -miss / slope));
            double[] next = Vectors.plus(point, move, across);
            double nextMiss = constraint.at(next);
            if (Math.abs(nextMiss) < Math.abs(miss)) {
                slope = (nextMiss - miss) / move;
                point = next;
                miss = nextMiss;
                taken++;
            } else {
                most = Math.abs(move) / 4;
                refused++;
            }
        }
        return new Restoration(point, Math.abs(miss) <= near && Double.isFinite(near));
    }

    private static double reach(double[] point) {
        return LONGEST_STEP * Math.max(1, Vectors.largest(point) / 4);
    }

    private double[] inverse(double[] vector) {
        return memory.solve(vector, 1, guess);
    }

    /** By forward differences. */
    public double[] gradient(Constraint function, double[] point) {
        double value = function.at(point);
        double[] gradient = new double[point.length];
        double[] levels = function.levelSlopes(point);
        System.arraycopy(levels, 0, gradient, point.length - levels.length, levels.length);
        for (int j = 0; j < point.length - levels.length; j++) {
            double[] moved = point.clone();
            moved[j] += Math.max(STEP * lengths[j], 64 * Math.ulp(point[j]));
            gradient[j] = (function.at(moved) - value) / (moved[j] - point[j]);
        }
        return gradient;
    }
}
