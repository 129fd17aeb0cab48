package org.lifefit.core.fit.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Status;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Newton;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;

/** Decides the status of an optimum, on the summary and on all rows, by the {@link Tolerances}. It knows no model. */
public final class Verdict {
    private final Landscape landscape;
    private final Coordinates coordinates;
    private final int count;

    public Verdict(Landscape landscape) {
        this.landscape = landscape;
        this.coordinates = landscape.coordinates();
        this.count = coordinates.size();
    }

    /** Nothing could be computed, or nothing settled. */
    public Optimum failed() {
        return new Optimum(
                Status.FAILED,
                new double[count],
                new double[count],
                Double.POSITIVE_INFINITY,
                Hessian.unknown(count),
                new int[count],
                count,
                null);
    }

    /** A regular optimum, if Newton's method stopped at one. */
    Optional<Optimum> regular(Newton.Stop stop) {
        return stop.regular() ? Optional.of(converged(stop.at(), stop.curvature())) : Optional.empty();
    }

    private Optimum converged(Evaluation at, ScaledHessian curvature) {
        return new Optimum(
                Status.CONVERGED, at.point(), at.point(), at.value(), curvature.matrix(), new int[count], count, null);
    }

    /** A spike, if the penalty path has ended in one at this point. */
    Optional<Optimum> spike(Evaluation at, ScaledHessian curvature, double[] inner, double[] anchor) {
        return Spikes.find(landscape, landscape.theta(at.point()))
                .map(spike -> new Optimum(
                        Status.BOUNDARY,
                        at.point(),
                        inner,
                        at.value(),
                        curvature.matrix(),
                        moved(anchor, at.point(), 1),
                        count,
                        spike));
    }

    /** The optimum as it is, unless a part of it sits on a chance cluster. */
    Optimum screened(Optimum found) {
        Optional<Spike> spike = found.usable() && Spikes.canCluster(landscape)
                ? Spikes.find(landscape, landscape.theta(found.point()))
                : Optional.empty();
        return spike.isEmpty()
                ? found
                : new Optimum(
                        Status.BOUNDARY,
                        found.point(),
                        found.inner(),
                        found.value(),
                        found.hessian(),
                        found.edges(),
                        found.identifiable(),
                        spike.get());
    }

    /** The edge at which one of two models has vanished and left the other as it fits alone, if the loss is finite. */
    Optimum vanished(double[] point, double[] lengths) {
        Objective loss = landscape.plain(landscape.problem().fine());
        double value = Evaluation.of(loss, point).value();
        ScaledHessian curvature = ScaledHessian.of(loss, point, lengths, landscape.size());
        int[] edges = moved(new double[count], point, 1);
        for (int j = 0; j < count; j++) {
            edges[j] = Math.abs(curvature.matrix().diagonal(j)) < Tolerances.VANISHED * landscape.size() ? edges[j] : 0;
        }
        return Double.isFinite(value) && !none(edges)
                ? new Optimum(Status.BOUNDARY, point, point, value, curvature.matrix(), edges, count, null)
                : failed();
    }

    /** An edge, a ridge or a failure, from the optima under each penalty, none of which led to a regular one. */
    Optimum irregular(List<Evaluation> path, double[] anchor, Newton.Stop stop) {
        double[] inner = path.get(0).point();
        Evaluation at = stop.at();
        ScaledHessian curvature = stop.curvature();
        int identifiable = Sensitivity.rank(landscape, inner);
        int[] edges = edges(path, anchor, at, identifiable == count);
        if (!none(edges)) {
            return new Optimum(
                    Status.BOUNDARY, at.point(), inner, at.value(), curvature.matrix(), edges, identifiable, null);
        }
        int rank = curvature.rank(Tolerances.FLAT);
        double gain = Vectors.dot(curvature.solveDamped(at.gradient(), Tolerances.FLAT, 1), at.gradient());
        boolean ridge = rank < count
                && gain < Tolerances.LEVEL * landscape.size()
                && curvature.rank(Tolerances.SADDLE) == count;
        return ridge
                ? new Optimum(
                        Status.UNIDENTIFIED,
                        at.point(),
                        inner,
                        at.value(),
                        curvature.matrix(),
                        edges,
                        identifiable < count ? identifiable : rank,
                        null)
                : failed();
    }

    private int[] edges(List<Evaluation> path, double[] anchor, Evaluation last, boolean identifiable) {
        double[] inner = path.get(0).point();
        double[] end = path.get(path.size() - 1).point();
        // On a ridge the point may still be sliding, but toward the anchor; only a rise can draw it away.
        boolean receding = IntStream.range(2, path.size())
                .allMatch(stage -> Vectors.distance(path.get(stage).point(), anchor)
                        > Vectors.distance(path.get(stage - 1).point(), anchor) + Tolerances.RECESSION);
        boolean rising = path.get(1).value() > last.value() + Tolerances.RISE * landscape.size();
        int[] edges =
                receding && rising ? moved(path.get(path.size() - 2).point(), end, Tolerances.DRIFT) : new int[count];
        double[] theta = landscape.theta(end);
        int[] crowded = IntStream.range(0, count)
                .map(j -> (int) Math.signum(coordinates.crowding(j, theta[j])))
                .toArray();
        boolean far = Vectors.largest(Vectors.plus(end, -1, inner)) > Tolerances.FAR;
        if (none(crowded) && !(none(edges) && (identifiable || far))) {
            return edges;
        }
        // The path stopped for want of digits, so the direction is read from its longer course.
        int[] course = moved(inner, end, 1);
        course = none(course) ? moved(anchor, end, Tolerances.FAR) : course;
        course = none(course) && identifiable ? moved(new double[count], end, Tolerances.FAR) : course;
        for (int j = 0; j < count; j++) {
            course[j] = crowded[j] != 0 ? crowded[j] : course[j];
        }
        return course;
    }

    /** A regular optimum of all rows, if Newton's step from here is within the tolerance. */
    public Optional<Optimum> confirmed(Evaluation at, ScaledHessian curvature, double[] step, double tolerance) {
        boolean close = Vectors.dot(step, at.gradient()) < Math.max(tolerance, at.noise())
                && Vectors.largest(step) < Tolerances.REFINED_STEP;
        return close && curvature.positiveDefinite() ? Optional.of(converged(at, curvature)) : Optional.empty();
    }

    /** For an optimum of the summary that all rows do not confirm: they are level there, or still rise a little. */
    public Optimum unconfirmed(Optimum found, Evaluation at, ScaledHessian curvature, double[] step) {
        int[] edges = Arrays.stream(change(at.point(), Vectors.plus(at.point(), -1, step)))
                .mapToInt(x -> Math.abs(x) > Tolerances.REFINED_STEP ? (int) Math.signum(x) : 0)
                .toArray();
        if (!(Vectors.dot(step, at.gradient()) < Tolerances.UNSETTLED)
                || (none(edges) && curvature.positiveDefinite())) {
            return failed();
        }
        return new Optimum(
                none(edges) ? Status.UNIDENTIFIED : Status.BOUNDARY,
                at.point(),
                found.inner(),
                at.value(),
                curvature.matrix(),
                edges,
                none(edges) ? curvature.rank(ScaledHessian.RESOLUTION) : count,
                null);
    }

    /** The way that each θ went, if some went at least this far and its own share of the move was not slight. */
    private int[] moved(double[] from, double[] to, double least) {
        double[] change = change(from, to);
        double largest = Vectors.largest(change);
        double slight = Math.min(Tolerances.FOLLOWING * largest, 5 * least);
        return Arrays.stream(change)
                .mapToInt(x -> largest >= least && Math.abs(x) > slight ? (int) Math.signum(x) : 0)
                .toArray();
    }

    /** The change in each θ, as a length. */
    private double[] change(double[] from, double[] to) {
        double[] change = Vectors.plus(coordinates.uncharted(to), -1, coordinates.uncharted(from));
        Arrays.setAll(change, j -> change[j] / coordinates.step(j));
        return change;
    }

    private static boolean none(int[] edges) {
        return Arrays.stream(edges).allMatch(edge -> edge == 0);
    }
}
