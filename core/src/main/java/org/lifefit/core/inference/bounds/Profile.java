package org.lifefit.core.inference.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.fit.search.Coordinates;
import org.lifefit.core.model.Range;
import org.lifefit.core.optim.Constraint;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ReducedGradient;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/**
 * The profile likelihood of one quantity, followed outward from the estimate and from its rivals as far as it is asked
 * for. Not safe for use by several threads.
 */
public final class Profile implements SignedRoot {
    /**
     * A constant pull on θ, in log-likelihood for a unit of length, toward where a branch began. It costs a bound
     * nothing that shows, and keeps a parameter from going so far out toward an edge that it could not find its way back.
     */
    private static final double TETHER = 2e-4;

    /** The furthest that one standard error is taken to reach, in the search's coordinates. */
    private static final double REACH = 10;

    /** Units of length beyond the data. A millionfold is as good as the end of the range, if numbers run out there. */
    private static final double REMOTE = 14;

    /** Units of length beyond the data at which a profile that has not fallen never will. */
    private static final double ENDLESS = 250;

    /** The loss of log-likelihood for which a start well inside is preferred to the edge itself. */
    private static final double SLIGHT = 0.5;

    /** Log-likelihood. A point so far above the maximum is a spike, or lies where the formula has run out of range. */
    private static final double INCREDIBLE = 3;

    /** Length. The step of a central difference in a level. */
    private static final double LEVEL_STEP = 1e-6;

    private final LikelihoodSurface surface;
    private final Coordinates coordinates;
    private final Quantity quantity;
    private final double top;

    /** The quantity for a curve that passes through the middle of the data. */
    private final double typical;

    /** How far the quantity moves for a unit of length, and for a standard error if that is less. */
    private final double unit;

    private final double spread;
    private final IdentityHashMap<double[], ScaledHessian> curvatures = new IdentityHashMap<>();
    private final List<Branch> below = new ArrayList<>();
    private final List<Branch> above = new ArrayList<>();

    /** The least root seen where the quantity is plus infinity. */
    private double rootAtInfinity = Double.POSITIVE_INFINITY;

    /** The rivals are θ at other optima; a parameter has none, as its name may mean something else there. */
    public Profile(LikelihoodSurface surface, Quantity quantity, List<double[]> rivals) {
        this.surface = surface;
        this.coordinates = surface.coordinates();
        this.quantity = quantity;
        Estimate estimate = surface.estimate();
        double[] point = coordinates.point(estimate.theta());
        top = quantity.at(estimate.theta());
        double middle = quantity.at(coordinates.theta(new double[point.length]));
        typical = Double.isFinite(middle) ? middle : top;
        double[] gradient = solver(point).gradient(inCoordinates(quantity::at, 1, false), point);
        double error = Math.sqrt(Vectors.dot(gradient, curvature(point).solveWithin(gradient, REACH)));
        boolean measured = error > 0 && Double.isFinite(error);
        unit = measured && !quantity.dimensionless() ? Vectors.largest(gradient) : 1;
        spread = measured ? Math.min(error, unit) : 1;
        ProfilePoint inner = at(estimate.surroundings().inner());
        boolean inside = inner.loss() < SLIGHT - estimate.logLikelihood() && Double.isFinite(inner.value());
        rootAtInfinity = inner.value() == Double.POSITIVE_INFINITY ? inner.root() : rootAtInfinity;
        begin(new ProfilePoint(
                top,
                -estimate.logLikelihood(),
                0,
                inside && estimate.status() != Status.CONVERGED ? inner.position() : point));
        if (!inside && estimate.status() != Status.CONVERGED) {
            // The edge itself may be too sharp to move along.
            begin(inner);
        }
        rivals.forEach(theta -> begin(at(theta)));
    }

    private ProfilePoint at(double[] theta) {
        double loss = Evaluation.of(surface, theta).value();
        return new ProfilePoint(quantity.at(theta), loss, surface.root(loss), coordinates.point(theta));
    }

    private void begin(ProfilePoint optimum) {
        if (optimum.position().length == 0) {
            return;
        }
        if (optimum.value() == Double.POSITIVE_INFINITY) {
            rootAtInfinity = Math.min(rootAtInfinity, optimum.root());
            solve(
                            solver(optimum.position()),
                            quantity.start(coordinates.theta(optimum.position())),
                            List.of(optimum.position()))
                    .ifPresent(remote -> below.add(new Branch(this, remote, -1)));
        } else if (Double.isFinite(optimum.value() + optimum.root())) {
            below.add(new Branch(this, optimum, -1));
            above.add(new Branch(this, optimum, 1));
        }
    }

    @Override
    public double top() {
        return top;
    }

    @Override
    public double start() {
        return below.isEmpty() ? Double.NaN : below.get(0).points().get(0).value();
    }

    @Override
    public double spread() {
        return spread;
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public double root(double value) {
        double root = nearest(value).map(branch -> branch.root(value)).orElse(Double.POSITIVE_INFINITY);
        return value < top ? -root : Math.min(root, rootAtInfinity);
    }

    /** The branch on which the value is most likely. */
    private Optional<Branch> nearest(double value) {
        Branch best = null;
        for (Branch branch : value < top ? below : above) {
            // A rival is followed only once the others have fallen below it.
            if (best == null
                    || (branch.points().get(0).root() < best.root(value) && branch.root(value) < best.root(value))) {
                best = branch;
            }
        }
        return Optional.ofNullable(best);
    }

    @Override
    public boolean lost(double value) {
        return nearest(value).map(branch -> branch.lost(value)).orElse(true);
    }

    @Override
    public Optional<ProfilePoint> refine(double value) {
        return nearest(value).flatMap(branch -> branch.refine(value));
    }

    /** Something else that depends on θ, between its values at the points found on either side of this value. */
    public Optional<double[]> along(double value, Function<ProfilePoint, double[]> other) {
        return nearest(value).map(branch -> branch.along(value, other));
    }

    ReducedGradient solver(double[] anchor) {
        Objective loss = coordinates.of(this::believed);
        Objective tethered = (point, gradient) -> {
            double value = loss.evaluate(point, gradient);
            double[] away = Vectors.plus(point, -1, anchor);
            double distance = Math.sqrt(1 + Vectors.dot(away, away));
            Vectors.addTo(gradient, TETHER / distance, away);
            return value + TETHER * distance;
        };
        ScaledHessian curvature = curvature(anchor);
        return new ReducedGradient(tethered, vector -> curvature.solveWithin(vector, REACH), curvature.lengths());
    }

    private double believed(double[] theta, double[] gradient) {
        double loss = surface.evaluate(theta, gradient);
        return loss < -surface.estimate().logLikelihood() - INCREDIBLE ? Double.POSITIVE_INFINITY : loss;
    }

    private ScaledHessian curvature(double[] point) {
        return curvatures.computeIfAbsent(point, surface::curvature);
    }

    Optional<ProfilePoint> solve(ReducedGradient solver, double value, List<double[]> starts) {
        return solver.minimise(inCoordinates(quantity.equalTo(value), Math.max(1, unit), true), starts)
                .map(found -> {
                    double loss = Evaluation.of(this::believed, coordinates.theta(found.point()))
                            .value();
                    return new ProfilePoint(value, loss, surface.root(loss), found.point());
                });
    }

    /** A function of θ from the quantity, in some unit. If it is guarded, it is NaN where θ cannot be represented. */
    private Constraint inCoordinates(ToDoubleFunction<double[]> function, double divisor, boolean guarded) {
        Parameterisation parameters = surface.estimate().parameterisation();
        double length = parameters.levels() == 0 ? 1 : coordinates.step(parameters.dense());
        double[] steps = Vectors.filled(parameters.levels(), LEVEL_STEP * length);
        return new Constraint() {
            @Override
            public double at(double[] point) {
                double[] theta = coordinates.theta(point);
                return !guarded || parameters.representable(theta)
                        ? function.applyAsDouble(theta) / divisor
                        : Double.NaN;
            }

            @Override
            public double[] levelSlopes(double[] point) {
                return steps.length == 0
                        ? steps
                        : Vectors.plus(
                                new double[steps.length],
                                length / divisor,
                                quantity.levelSlopes(function, coordinates.theta(point), steps));
            }
        };
    }

    /** Whether a branch has in effect reached the end of the range, which is nearer if it can go no further. */
    boolean atEnd(ProfilePoint point, int side, boolean stuck) {
        double distance =
                Math.min(side * (point.value() - typical), Double.isFinite(top) ? side * (point.value() - top) : 0)
                        / unit;
        double[] theta = coordinates.theta(point.position());
        boolean overflowing = Arrays.stream(
                        theta, 0, surface.estimate().model().free().size())
                .anyMatch(each -> Math.abs(each) > 2 * ENDLESS && Math.abs(each) <= Range.POSITIVE.largestTheta());
        double end = quantity.natural(side * Double.POSITIVE_INFINITY);
        boolean reached =
                Math.abs(quantity.natural(point.value()) - end) < 1e-6 * Math.abs(quantity.natural(typical) - end);
        return distance > ENDLESS || (stuck && (reached || distance > REMOTE)) || (overflowing && distance > REMOTE);
    }
}
