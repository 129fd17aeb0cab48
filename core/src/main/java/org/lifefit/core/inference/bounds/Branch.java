package org.lifefit.core.inference.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.optim.ReducedGradient;
import org.lifefit.core.optim.Vectors;

/** A profile likelihood followed in one direction from one optimum, as far as it is asked for. */
final class Branch {
    /** The rise in the root that each step aims at, and the most that it may take: a longer jump can lose the way. */
    private static final double RISE = 0.7;

    private static final double MOST_RISE = 1.3;

    /** Past this root the tail is negligible at any usual level, and a straight line will do. */
    private static final double FAR_ROOT = 4.2;

    private static final int MOST_SOLUTIONS = 150;

    /** A rise within this share of the distance already gone is a cliff. */
    private static final double CLIFF = 1e-4;

    /** Why it goes no further. */
    private enum Ending {
        NONE_YET,
        UNBOUNDED,
        LOST
    }

    private final Profile profile;
    private final int side;
    private @Nullable ReducedGradient solver;
    private final List<ProfilePoint> points = new ArrayList<>();
    private Ending ending = Ending.NONE_YET;
    private double step;
    private int solutions;

    Branch(Profile profile, ProfilePoint first, int side) {
        this.profile = profile;
        this.side = side;

        this.step = RISE * profile.spread();
        points.add(first);
    }

    List<ProfilePoint> points() {
        return points;
    }

    /** The root at a value, between the points found. Short of the first point it is that point's. */
    double root(double value) {
        while (ending == Ending.NONE_YET && beyond(value) && last().root() < FAR_ROOT) {
            advance();
        }
        if (beyond(value) && (ending != Ending.NONE_YET || points.size() == 1)) {
            // Where the way was lost, the normal approximation takes over.
            return last().root()
                    + (ending == Ending.UNBOUNDED ? 0 : Math.abs(value - last().value()) / profile.spread());
        }
        int next = Math.min(points.size() - 1, passed(value));
        if (next == 0) {
            return points.get(0).root();
        }
        ProfilePoint from = points.get(next - 1);
        ProfilePoint to = points.get(next);
        double root = from.root() + (to.root() - from.root()) * (value - from.value()) / (to.value() - from.value());
        return beyond(value) ? Math.max(root, to.root()) : root;
    }

    double[] along(double value, Function<ProfilePoint, double[]> other) {
        int next = passed(value);
        if (next == 0 || next == points.size()) {
            return other.apply(points.get(Math.max(0, next - 1)));
        }
        ProfilePoint from = points.get(next - 1);
        ProfilePoint to = points.get(next);
        return Vectors.plus(
                other.apply(from),
                (value - from.value()) / (to.value() - from.value()),
                Vectors.plus(other.apply(to), -1, other.apply(from)));
    }

    /** Whether the root at this value is only a guess, since the profile could not be followed so far. */
    boolean lost(double value) {
        return ending == Ending.LOST && beyond(value);
    }

    /** Finds the point at a value, so that the root there is exact from now on. */
    Optional<ProfilePoint> refine(double value) {
        int next = passed(value);
        if (next == 0 || (beyond(value) && ending != Ending.NONE_YET)) {
            return Optional.empty();
        }
        if (!beyond(value) && points.get(next).value() == value) {
            return Optional.of(points.get(next));
        }
        Optional<ProfilePoint> found =
                solve(value, points.get(next - 1), points.get(beyond(value) ? Math.max(0, next - 2) : next));
        found.ifPresent(point -> points.add(next, point));
        return found;
    }

    private void advance() {
        ProfilePoint last = last();
        double least = CLIFF * Math.max(Math.abs(last.value() - points.get(0).value()), profile.spread());
        for (int shortened = 0; ++solutions < MOST_SOLUTIONS; shortened++) {
            Optional<ProfilePoint> next =
                    solve(last.value() + side * step, last, points.get(Math.max(0, points.size() - 2)));

            double rise = next.map(point -> point.root() - last.root()).orElse(Double.POSITIVE_INFINITY);
            if (next.isPresent() && (rise < MOST_RISE || step < least)) {
                points.add(next.get());
                step *= Math.max(0.5, Math.min(shortened > 0 ? 1 : 3, RISE / Math.max(rise, 1e-9)));
                ending = profile.atEnd(next.get(), side, false) ? Ending.UNBOUNDED : ending;
                return;
            }
            if (step < least || (next.isEmpty() && shortened > 1 && profile.atEnd(last, side, true))) {
                break;
            }
            step *= Math.max(0.2, Math.min(0.5, RISE / rise));
        }
        ending = profile.atEnd(last, side, true) ? Ending.UNBOUNDED : Ending.LOST;
    }

    /** From the near point, or from the line through both. */
    private Optional<ProfilePoint> solve(double value, ProfilePoint near, ProfilePoint other) {
        List<double[]> starts = new ArrayList<>(List.of(near.position()));
        if (other.value() != near.value()) {
            double share = (value - near.value()) / (other.value() - near.value());
            starts.add(Vectors.plus(near.position(), share, Vectors.plus(other.position(), -1, near.position())));
        }
        if (solver == null) {
            solver = profile.solver(points.get(0).position());
        }
        return profile.solve(solver, value, starts);
    }

    /** How many points lie short of the value. */
    private int passed(double value) {
        int passed = 0;
        while (passed < points.size() && side * (value - points.get(passed).value()) > 0) {
            passed++;
        }
        return passed;
    }

    private boolean beyond(double value) {
        return side * (value - last().value()) > 0;
    }

    private ProfilePoint last() {
        return points.get(points.size() - 1);
    }
}
