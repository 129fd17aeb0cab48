package org.lifefit.core.inference.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Probes;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;

/**
 * Newton's method in a trust region, on one model's marginal likelihood. It asks for one pass at a time, which brings
 * the Hessian too, so that all models can share their passes.
 */
final class MarginalSearch {
    /** Length. The step of a difference: well inside the posterior of a group with a million failures. */
    static final double STEP = 1e-5;

    /** Squared standard errors from the maximum, at which the search stops. */
    private static final double ARRIVED = 1e-6;

    /** Log-likelihood. With no more than this gained in {@link #PATIENCE} passes, it stops too. */
    private static final double CREEP = 2e-3;

    private static final int PATIENCE = 5;
    private static final int MOST_PASSES = 60;

    /** A search that meets so many points with no integral is heading for a spike, and they are the dearest of all. */
    private static final int MOST_IMPOSSIBLE = 4;

    /** Length. A factor of 7 in a parameter. */
    private static final double LONGEST = 2;

    /** Eigenvalues: what differences cannot resolve, and what counts as the wall of a valley. */
    private static final double DAMPING = 1e-7;

    private static final double WALL = 1e-2;

    /** Scales the Hessian by no less than 1: however many the failures, few groups say little about their spread. */
    private static final double SIZE = 0.1;

    /** A point with its curvature. */
    record Foothold(Evaluation at, ScaledHessian curvature) {
        /** Newton's step, downhill along every direction. It is subtracted. */
        double[] step(double radius) {
            return curvature.solveDamped(at.gradient(), DAMPING, radius);
        }

        /** Twice what a full step would gain. */
        double gain() {
            return Vectors.dot(step(LONGEST), at.gradient());
        }
    }

    final SharedCoordinates coordinates;
    private final boolean coarse;
    private final double noise;
    private final List<Double> history = new ArrayList<>();
    private double[] trial;
    private double radius = 1;
    private int impossible;
    private boolean correcting;
    private boolean done;
    private @Nullable Foothold best;

    /**
     * @param coarse whether it works on thinned points, with one-sided differences
     * @param noise how much of the loss may be the error of quadrature
     */
    MarginalSearch(SharedCoordinates coordinates, double[] start, boolean coarse, double noise) {
        this.coordinates = coordinates;
        this.trial = start;
        this.coarse = coarse;
        this.noise = noise;
    }

    boolean done() {
        return done;
    }

    /** The lowest point, unless not even the start could be computed. */
    Optional<Foothold> best() {
        return Optional.ofNullable(best);
    }

    /** The verdict on it, if it is a maximum. */
    Optional<MarginalVerdict> maximum() {
        return best().map(stop -> new MarginalVerdict(coordinates, stop)).filter(MarginalVerdict::settled);
    }

    MarginalPass.Stencil stencil() {
        return new MarginalPass.Stencil(
                coordinates.parameters(),
                coordinates.rescaling(),
                points().stream().map(coordinates::site).toList());
    }

    /** The trial, a step up each coordinate, and for central differences a step down each. */
    private List<double[]> points() {
        List<double[]> points = new ArrayList<>(List.of(trial));
        for (int k = 0; k < (coarse ? 1 : 2) * trial.length; k++) {
            double[] point = trial.clone();
            point[k % trial.length] += k < trial.length ? STEP : -STEP;
            points.add(point);
        }
        return points;
    }

    /** Takes the sums for its {@link #stencil}, and chooses the next. */
    void accept(double[] sums) {
        Foothold found = foothold(sums);
        Foothold from = best;
        if (from == null && !found.at.finite()) {
            done = true;
            return;
        }
        double taken = from == null ? 0 : Vectors.largest(Vectors.plus(trial, -1, from.at.point()));
        if (from == null || improves(found, from)) {
            from = found;
            best = found;
            radius = Math.min(LONGEST, Math.max(radius, (correcting ? 1 : 2) * taken));
            correcting = false;
        } else {
            // A step along a bent valley climbs its wall, so it is given one chance to come down again.
            correcting = !correcting && found.at.finite();
            radius = correcting ? radius : Math.min(radius, taken) / 4;
        }
        trial = correcting
                ? Vectors.plus(trial, -1, found.curvature.solveDamped(found.at.gradient(), WALL, radius))
                : Vectors.plus(from.at.point(), -1, from.step(radius));
        // The likelihood is even in the spread.
        trial[trial.length - 1] = Math.abs(trial[trial.length - 1]);
        history.add(from.at.value());
        int passes = history.size();
        boolean creeping = passes > PATIENCE
                && history.get(passes - 1 - PATIENCE) - from.at.value() < CREEP
                && (from.gain() < MarginalVerdict.UNSETTLED || radius < STEP);
        impossible += found.at.finite() ? 0 : 1;
        done = impossible >= MOST_IMPOSSIBLE || from.gain() < ARRIVED || creeping || passes >= MOST_PASSES;
    }

    /** Where values differ by no more than their error, the gradient decides. */
    private boolean improves(Foothold found, Foothold from) {
        double rise = found.at.value() - from.at.value();
        return rise < 0 || (rise < noise && found.gain() < from.gain() / 2);
    }

    private Foothold foothold(double[] sums) {
        int size = trial.length;
        List<double[]> points = points();
        double value = Arrays.stream(sums).allMatch(Double::isFinite) && coordinates.representable(trial)
                ? sums[0]
                : Double.POSITIVE_INFINITY;
        List<Evaluation> all = IntStream.range(0, points.size())
                .mapToObj(s -> new Evaluation(
                        points.get(s),
                        value,
                        coordinates.pulledBack(
                                points.get(s), Arrays.copyOfRange(sums, 1 + s * size, 1 + (s + 1) * size))))
                .toList();
        double[][] columns = new double[size][];
        Arrays.setAll(
                columns, j -> new Probes(size, 0).difference(all.get(coarse ? 0 : 1 + size + j), all.get(1 + j), j));
        return new Foothold(all.get(0), new ScaledHessian(columns, SIZE));
    }
}
