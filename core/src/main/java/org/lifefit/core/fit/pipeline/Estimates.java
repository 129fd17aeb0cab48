package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Search;
import org.lifefit.core.fit.search.Tolerances;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** Turns an optimum into an estimate: its covariance, which parameters it identifies, and its warnings. */
final class Estimates {
    private static final String NO_MAXIMUM =
            "No maximum was found: the likelihood could not be computed, or did not settle, from any start."
                    + " Check that the model and its fixed values suit the range of the times.";

    private Estimates() {}

    /** For the search's best optimum, refined on all rows. */
    static Estimate of(Landscape landscape, Search.Result search, SharedPasses.Refined refined) {
        Parameterisation parameters = landscape.parameters();
        Method method = landscape.problem().method();
        Optimum optimum = refined.optimum();
        if (optimum.status() == Status.FAILED) {
            return failed(parameters, method, refined.passes(), NO_MAXIMUM);
        }
        OptionalInt far = landscape.coordinates().farCovariate(optimum.point());
        if (far.isPresent()) {
            return failed(
                    parameters,
                    method,
                    refined.passes(),
                    "The life at " + parameters.effects().get(far.getAsInt()).term()
                            + " = 0 is too far from the data to be held in a number. Subtract a typical value from that column, and fit again.");
        }
        ScaledHessian curvature = new ScaledHessian(optimum.hessian(), landscape.size());
        double[][] jacobian = landscape.coordinates().jacobian(optimum.point());
        boolean[] identified = identified(landscape, optimum, curvature, jacobian);
        double[][] covariance = curvature.inverse(optimum.rank(curvature));
        if (method != Method.MLE && method != Method.MPS) {
            covariance = Vectors.sandwich(covariance, Sandwich.meat(landscape, optimum.point(), curvature.lengths()));
        }
        return new Estimate(
                parameters,
                method,
                optimum.status(),
                optimum.usable(),
                optimum.status() == Status.CONVERGED && search.others().size() <= 1
                        ? List.of()
                        : new Warnings(landscape).of(optimum, identified, search),
                landscape.theta(optimum.point()),
                optimum.usable() ? Vectors.sandwich(jacobian, covariance) : Vectors.unknown(parameters.size()),
                identified,
                optimum.identifiable(),
                refined.logLikelihood(),
                method == Method.WLS ? optimum.value() * landscape.problem().units() : optimum.value(),
                refined.passes(),
                optimum.edges());
    }

    /** For each θ, whether it neither runs to an edge nor moves along a flat direction. */
    private static boolean[] identified(
            Landscape landscape, Optimum optimum, ScaledHessian curvature, double[][] jacobian) {
        int count = jacobian.length;
        boolean[] identified = new boolean[count];
        for (int j = 0; j < count; j++) {
            identified[j] = optimum.usable() && optimum.edges()[j] == 0;
        }
        for (int flat = optimum.rank(curvature); flat < count; flat++) {
            double[] change = Vectors.times(jacobian, curvature.direction(flat));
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
    static Estimate failed(Parameterisation parameters, Method method, int passes, String reason) {
        int size = parameters.size();
        return new Estimate(
                parameters,
                method,
                Status.FAILED,
                false,
                List.of(reason),
                Vectors.filled(size, Double.NaN),
                Vectors.unknown(size),
                new boolean[size],
                size,
                Double.NaN,
                Double.NaN,
                passes,
                new int[size]);
    }
}
