package org.lifefit.core.optim;

import org.jspecify.annotations.Nullable;

/** Second-order steps, for the last digits of a minimum and for valleys too narrow and bent for L-BFGS. */
public final class Newton {
    private static final int MOST_HESSIANS = 6;
    private static final int MOST_CHORDS = 6;

    /** A longer step shows that no minimum is close. */
    private static final double NEAR = 0.3;

    /** The most that all steps to a valley's floor are taken to gain, as a multiple of the first's slope: eight times its promise. */
    private static final double HOPE = 4;

    /** A step is short enough if no coordinate moves by {@code length}, and it would gain less than {@code gain}·size. */
    public record Smallness(double length, double gain) {
        boolean holds(double[] step, Evaluation at, double size) {
            return Vectors.largest(step) < length && Vectors.dot(step, at.gradient()) < gain * size;
        }
    }

    /**
     * When a point counts as a regular minimum.
     *
     * @param weak a minimum with a scaled eigenvalue below this must last through two more Hessians
     * @param settled for the step from the point
     * @param lasting for the step to it, once those Hessians have been taken
     * @param stalled for a step that rounding keeps from gaining
     */
    public record Criteria(double weak, Smallness settled, Smallness lasting, Smallness stalled) {}

    /** A point with its curvature, and whether it meets the criteria. */
    public record Stop(Evaluation at, ScaledHessian curvature, boolean regular) {}

    private enum Advance {
        SETTLED,
        STALLED,
        BLOCKED,
        MOVING
    }

    private record Chords(Evaluation end, Advance advance) {}

    private final Criteria criteria;
    private final double size;
    private double[] lengths;

    public Newton(Criteria criteria, double size, double[] lengths) {
        this.criteria = criteria;
        this.size = size;
        this.lengths = lengths;
    }

    /** Those of the latest curvature that it took. */
    public double[] lengths() {
        return lengths;
    }

    private ScaledHessian curvature(Objective objective, double[] point) {
        ScaledHessian curvature = ScaledHessian.of(objective, point, lengths, size);
        lengths = curvature.lengths();
        return curvature;
    }

    /**
     * Finds a regular minimum if one is close. On the way to an edge the gradient vanishes too, but Newton's step does
     * not, so it is the step that must be small. A regular stop always has an exact curvature; any other has one if it
     * is asked for.
     */
    public Stop polish(Objective objective, double[] start, boolean exactly) {
        Evaluation at = Evaluation.of(objective, start);
        ScaledHessian curvature =
                exactly ? curvature(objective, start) : ScaledHessian.rough(objective, at, lengths, size);
        return polish(objective, at, curvature, exactly);
    }

    /** The same, with the first steps taken by the curvature of a cheaper objective that is nearly the same. */
    public Stop polish(Objective objective, double[] start, Objective guide) {
        ScaledHessian curvature = ScaledHessian.rough(guide, Evaluation.of(guide, start), lengths, size);
        return polish(objective, Evaluation.of(objective, start), curvature, false);
    }

    private Stop polish(Objective objective, Evaluation start, ScaledHessian first, boolean exactly) {
        Evaluation at = start;
        ScaledHessian curvature = first;
        for (int round = 0; round < MOST_HESSIANS && at.finite() && curvature.positiveDefinite(); round++) {
            boolean exact = exactly || round > 0;
            Chords chords = chords(objective, at, curvature, round >= 2);
            at = chords.end;
            if (chords.advance == Advance.BLOCKED || chords.advance == Advance.STALLED) {
                return new Stop(at, curvature, exact && chords.advance == Advance.STALLED);
            }
            if (exact && chords.advance == Advance.SETTLED) {
                return new Stop(at, curvature, true);
            }
            curvature = curvature(objective, at.point());
        }
        return new Stop(at, curvature, false);
    }

    /** The chord method: several steps by one Hessian. They have settled only if that Hessian still holds. */
    private Chords chords(Objective objective, Evaluation start, ScaledHessian curvature, boolean lasted) {
        int count = lengths.length;
        // A bent ridge looks weakly curved until the last of the gradient has gone, so a weak minimum must last.
        boolean trusted = lasted || curvature.rank(criteria.weak) == count;
        Evaluation at = start;
        double moved = 0;
        boolean settled = false;
        for (int chord = 0; chord < MOST_CHORDS && !settled; chord++) {
            double[] step = curvature.solve(at.gradient(), count);
            settled = trusted && criteria.settled.holds(step, at, size);
            Evaluation next = settled ? null : downhill(objective, at, step);
            if (next == null && !settled && chord == 0) {
                return new Chords(
                        at, trusted && criteria.stalled.holds(step, at, size) ? Advance.STALLED : Advance.BLOCKED);
            }
            if (next == null) {
                break;
            }
            for (int j = 0; j < count; j++) {
                moved = Math.max(moved, Math.abs(step[j]) / lengths[j]);
            }
            settled = lasted && criteria.lasting.holds(step, at, size);
            at = next;
        }
        return new Chords(at, settled && moved < criteria.settled.length ? Advance.SETTLED : Advance.MOVING);
    }

    /** Where a step leads, unless it is long or rises by more than rounding. */
    private @Nullable Evaluation downhill(Objective objective, Evaluation at, double[] step) {
        if (Vectors.largest(step) >= NEAR) {
            return null;
        }
        Evaluation next = Evaluation.of(objective, Vectors.plus(at.point(), -1, step));
        return next.value() <= at.value() + 50 * at.noise() + 1e-10 * size ? next : null;
    }

    /** Goes down until a step gains less than the tolerance. After each step it returns to the floor of the valley. */
    public Evaluation descend(Objective objective, double[] start, double tolerance, int iterations) {
        Evaluation at = Evaluation.of(objective, start);
        double radius = 2;
        for (int i = 0; i < iterations && at.finite(); i++) {
            ScaledHessian curvature = curvature(objective, at.point());
            at = i == 0 ? toFloor(objective, at, curvature, at, radius) : at;
            Evaluation next = at;
            double[] step = curvature.solveDamped(at.gradient(), 1e-14, radius);
            double taken = 0;
            while (next.value() >= at.value()) {
                if (isSlight(step, at, tolerance) || radius < 1e-12) {
                    return at;
                }
                taken = Vectors.largest(step);
                next = toFloor(
                        objective, Evaluation.of(objective, Vectors.plus(at.point(), -1, step)), curvature, at, radius);
                radius = next.value() < at.value() ? Math.max(radius, 2 * taken) : Math.min(radius, taken) / 4;
                step = curvature.solveDamped(at.gradient(), 1e-14, radius);
            }
            at = stride(objective, at, next, curvature, radius);
            if (taken < 0.5 && isSlight(curvature.solveDamped(at.gradient(), 1e-14, 2), at, tolerance)) {
                break;
            }
        }
        return at;
    }

    private static boolean isSlight(double[] step, Evaluation at, double tolerance) {
        return !(Vectors.dot(step, at.gradient()) > Math.max(tolerance, at.noise()));
    }

    /** Repeats a move for as long as that pays: toward an edge, Newton's steps fall far short. */
    private static Evaluation stride(
            Objective objective, Evaluation from, Evaluation to, ScaledHessian curvature, double radius) {
        Evaluation last = from;
        Evaluation best = to;
        for (int i = 0; i < 8; i++) {
            double[] move = Vectors.plus(best.point(), -1, last.point());
            if (Vectors.largest(move) < 0.2) {
                break;
            }
            Evaluation next = toFloor(
                    objective, Evaluation.of(objective, Vectors.plus(best.point(), 1, move)), curvature, best, radius);
            if (next.value() >= best.value()) {
                break;
            }
            last = best;
            best = next;
        }
        return best;
    }

    /** Quasi-Newton steps in the stiff directions alone. Off the floor, the bend of a valley would pass for curvature along it. */
    private static Evaluation toFloor(
            Objective objective, Evaluation trial, ScaledHessian curvature, Evaluation from, double radius) {
        Evaluation best = trial;
        int stiff = curvature.stiff();
        LbfgsMemory memory = new LbfgsMemory();
        for (int i = 0; i < 6 && best.finite(); i++) {
            double[] step = memory.solve(best.gradient(), 1, gradient -> curvature.solve(gradient, stiff));
            double gain = Vectors.dot(step, best.gradient());
            if (!(gain > Math.max(best.noise(), 1e-4 * (from.value() - best.value())))
                    || best.value() - HOPE * gain > from.value()) {
                break;
            }
            Evaluation next = Evaluation.of(
                    objective, Vectors.plus(best.point(), -Math.min(1, radius / Vectors.largest(step)), step));
            if (next.value() >= best.value()) {
                break;
            }
            memory.remember(best, next);
            best = next;
        }
        return best;
    }
}
