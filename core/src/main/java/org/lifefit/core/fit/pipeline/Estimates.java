package org.lifefit.core.fit.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Search;
import org.lifefit.core.fit.search.Tolerances;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.optim.Jacobian;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** Turns an optimum into an estimate: its covariance, which parameters it identifies, and its warnings. */
public final class Estimates {
    private static final String NO_MAXIMUM =
            "No maximum was found: the likelihood could not be computed, or did not settle, from any start."
                    + " Check that the model and its fixed values suit the range of the times.";

    /** The fall in log-likelihood at the ends of a 99.5% interval. */
    private static final double RIVAL_DROP = 4;

    private Estimates() {}

    /** For the search's best optimum, refined on all rows. */
    static Estimate of(Landscape landscape, Search.Result search, SharedPasses.Refined refined) {
        Parameterisation parameters = landscape.parameters();
        Method method = landscape.problem().method();
        Optimum optimum = refined.optimum();
        if (optimum.status() == Status.FAILED) {
            return failed(parameters, method, refined.passes(), NO_MAXIMUM);
        }

        ScaledHessian curvature = new ScaledHessian(optimum.hessian(), landscape.size());
        Jacobian jacobian = landscape.coordinates().jacobian(optimum.point());
        List<double[]> flat = flat(optimum, curvature, jacobian);
        SplineEdges splines = new SplineEdges(landscape, optimum);
        boolean[] identified = splines.spread(identified(
                landscape,
                optimum,
                flat(optimum, curvature, landscape.coordinates().unchartedJacobian(optimum.point()))));
        Covariance covariance = curvature.inverse(optimum.rank(curvature));
        if (method != Method.MLE && method != Method.MPS) {
            covariance = Covariance.of(Vectors.sandwich(
                    covariance.rows(), Sandwich.meat(landscape, optimum.point(), curvature.lengths())));
        }
        return new Estimate(
                parameters,
                method,
                optimum.status(),
                optimum.usable(),
                optimum.status() == Status.CONVERGED
                                && search.others().size() <= 1
                                && !parameters.centred()
                                && parameters.levels() == 0
                                && parameters.effects().size()
                                        == parameters.design().size()
                        ? List.of()
                        : new Warnings(landscape).of(optimum, identified, search),
                landscape.theta(optimum.point()),
                optimum.usable()
                        ? covariance.pushed(jacobian)
                        : Covariance.unknown(parameters.dense(), parameters.levels()),
                identified,
                optimum.identifiable(),
                refined.logLikelihood(),
                method == Method.WLS ? optimum.value() * landscape.problem().units() : optimum.value(),
                refined.passes(),
                splines.others(),
                new Surroundings(flat, landscape.theta(optimum.inner()), rivals(landscape, search)));
    }

    /** The directions in θ that the covariance leaves out. */
    private static List<double[]> flat(Optimum optimum, ScaledHessian curvature, Jacobian jacobian) {
        return curvature.flat(optimum.rank(curvature)).stream()
                .map(direction -> jacobian.times(
                        Vectors.plus(new double[direction.length], 1 / Vectors.largest(direction), direction)))
                .toList();
    }

    /** The other usable optima within reach of a bound, without the mirror images of any. */
    private static List<double[]> rivals(Landscape landscape, Search.Result search) {
        List<double[]> rivals = new ArrayList<>();
        double last = search.best().value();
        for (Optimum other : search.others().stream()
                .sorted(Comparator.comparingDouble(Optimum::value))
                .toList()) {
            if (other.usable()
                    && other.value() > last + 1e-3
                    && other.value() < search.best().value() + RIVAL_DROP) {
                rivals.add(landscape.theta(other.inner()));
                last = other.value();
            }
        }
        // From an edge, a profile may never find its way back to the inner model.
        if (search.best().status() == Status.BOUNDARY
                && landscape.parameters().model().nestsRegularly()) {
            search.embedded().stream().map(landscape::theta).forEach(rivals::add);
        }
        return rivals;
    }

    /** For each θ, whether it neither runs to an edge nor moves along a flat direction. */
    private static boolean[] identified(Landscape landscape, Optimum optimum, List<double[]> flat) {
        int count = optimum.point().length;
        boolean[] identified = new boolean[count];
        for (int j = 0; j < count; j++) {
            identified[j] = optimum.usable() && optimum.edges()[j] == 0;
        }
        for (double[] direction : flat) {
            double[] change = direction.clone();
            Arrays.setAll(change, j -> change[j] / landscape.coordinates().step(j));
            double slight = (optimum.status() == Status.BOUNDARY ? Tolerances.OFF_EDGE : Tolerances.OFF_RIDGE)
                    * Vectors.largest(change);
            for (int j = 0; j < count; j++) {
                identified[j] &= Math.abs(change[j]) < slight;
            }
        }
        return identified;
    }

    /** No estimate, with the reason. */
    public static Estimate failed(Parameterisation parameters, Method method, int passes, String reason) {
        int size = parameters.size();
        return new Estimate(
                parameters,
                method,
                Status.FAILED,
                false,
                List.of(reason),
                Vectors.filled(size, Double.NaN),
                Covariance.unknown(parameters.dense(), parameters.levels()),
                new boolean[size],
                size,
                Double.NaN,
                Double.NaN,
                passes,
                new int[size],
                Surroundings.plain(new double[size]));
    }
}
