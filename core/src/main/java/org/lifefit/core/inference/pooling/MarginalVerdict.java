package org.lifefit.core.inference.pooling;

import java.util.ArrayList;
import java.util.List;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.fit.search.Tolerances;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** Judges the point where a search of the marginal likelihood stopped, in the units of {@link Tolerances}. */
final class MarginalVerdict {
    /** Twice a log-likelihood. With more than this left to gain, the fit has failed. */
    static final double UNSETTLED = 0.05;

    /** The same, for a regular maximum: a hundredth of a standard error. */
    private static final double REGULAR_GAIN = 1e-4;

    /** Length. Newton's step vanishes at a regular maximum, but stays near 1 on the way to an edge. */
    private static final double REGULAR_STEP = 0.05;

    /** Eigenvalue. Quadrature leaves less than this unresolved; below the second, the point is a saddle. */
    private static final double FLAT = 1e-6;

    private static final double SADDLE = -1e-2;

    /** Length. A direction with a longer standard error, a factor of 10⁸, is flat too. */
    private static final double BOUNDLESS = 18;

    /** Length. A parameter that is flat so far from where the data put its start has run to an edge. */
    private static final double FAR = 3;

    /** Standard errors. A spread this close to 0 is 0. */
    private static final double VANISHED = 0.02;

    private final SharedCoordinates coordinates;
    private final MarginalSearch.Foothold stop;
    private final double[] point;
    private final int spreadAt;

    /** Directions that are each one standard error long and independent of the others, and those that are flat. */
    private final List<double[]> errors = new ArrayList<>();

    private final List<double[]> flat = new ArrayList<>();

    MarginalVerdict(SharedCoordinates coordinates, MarginalSearch.Foothold stop) {
        this.coordinates = coordinates;
        this.stop = stop;
        this.point = stop.at().point();
        this.spreadAt = point.length - 1;
        ScaledHessian curvature = stop.curvature();
        for (int i = 0; i < point.length; i++) {
            double[] direction = curvature.direction(i);
            double bend = Vectors.dot(direction, curvature.matrix().times(direction));
            double length = Vectors.largest(direction);
            double step = Math.abs(Vectors.dot(direction, stop.at().gradient())) / bend * length;
            boolean curved = bend > FLAT && length / Math.sqrt(bend) < BOUNDLESS && step < REGULAR_STEP;
            (curved ? errors : flat)
                    .add(Vectors.plus(new double[point.length], 1 / (curved ? Math.sqrt(bend) : length), direction));
        }
    }

    /** Whether it is a maximum at all: level, and in the directions that are curved, level to many digits. */
    boolean settled() {
        double gain = errors.stream()
                .mapToDouble(error -> Math.pow(Vectors.dot(error, stop.at().gradient()), 2))
                .sum();
        return stop.gain() < UNSETTLED
                && (!flat.isEmpty() || gain < REGULAR_GAIN)
                && stop.curvature().rank(SADDLE) == point.length;
    }

    /** Whether no direction is flat. */
    boolean regular() {
        return flat.isEmpty();
    }

    /** For a settled search. The count is of the parameters that any data could identify, without the spread. */
    SharedFit fit(int identifiable, int passes) {
        Parameterisation parameters = coordinates.parameters();
        double[] site = coordinates.site(point);
        double[] theta = SharedCoordinates.head(site);
        double[][] jacobian = coordinates.jacobian(point);
        List<double[]> siteErrors =
                errors.stream().map(each -> Vectors.times(jacobian, each)).toList();
        List<double[]> siteFlat =
                flat.stream().map(each -> Vectors.times(jacobian, each)).toList();
        boolean[] identified = new boolean[spreadAt];
        int[] edges = new int[spreadAt];
        List<String> running = new ArrayList<>();
        List<String> open = new ArrayList<>();
        for (int j = 0; j < spreadAt; j++) {
            identified[j] =
                    !moves(siteFlat, j, coordinates.landscape().coordinates().step(j));
            if (!identified[j]) {
                edges[j] = Math.abs(point[j]) > FAR ? (int) Math.signum(point[j]) : 0;
                (edges[j] == 0 ? open : running).add(parameters.names().get(j));
            }
        }
        double spreadError = Math.sqrt(siteErrors.stream()
                .mapToDouble(each -> each[spreadAt] * each[spreadAt])
                .sum());
        boolean spreadOpen = moves(flat, spreadAt, 1);
        boolean vanished = !spreadOpen && Math.abs(site[spreadAt]) < VANISHED * spreadError;
        if (spreadOpen) {
            open.add(PooledModel.SPREAD);
        }
        List<String> warnings = new ArrayList<>();
        if (vanished) {
            warnings.add("The groups differ by no more than chance, so " + PooledModel.SPREAD
                    + " is 0 and all have the same fit. Their bounds allow for a spread too small to see.");
        }
        if (!running.isEmpty()) {
            warnings.add("The likelihood keeps rising toward an edge in: " + String.join(", ", running) + ".");
        }
        if (!open.isEmpty()) {
            warnings.add("The data do not determine: " + String.join(", ", open) + ".");
        }
        Estimate typical = new Estimate(
                parameters,
                Method.MLE,
                vanished || !running.isEmpty()
                        ? Status.BOUNDARY
                        : flat.isEmpty() ? Status.CONVERGED : Status.UNIDENTIFIED,
                true,
                List.copyOf(warnings),
                theta,
                Covariance.of(Borrowing.covariance(siteErrors, spreadAt)),
                identified,
                Math.max(identifiable + 1, errors.size()),
                -stop.at().value(),
                stop.at().value(),
                passes,
                edges,
                new Surroundings(siteFlat.stream().map(SharedCoordinates::head).toList(), theta, List.of()));
        return new SharedFit(
                typical, coordinates.rescaling(), site, siteErrors, siteFlat, spreadError, vanished, spreadOpen);
    }

    private static boolean moves(List<double[]> directions, int index, double unit) {
        return directions.stream().anyMatch(direction -> Math.abs(direction[index]) > Tolerances.OFF_EDGE * unit);
    }
}
