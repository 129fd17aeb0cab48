package org.lifefit.core.fit;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Range;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.regression.Determinacy;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/**
 * A fitted model with its verdict.
 *
 * @param parameterisation what theta means
 * @param usable whether it may be ranked and used; not if it failed, or if its density collapses onto an observation
 * @param theta the free parameters on the unconstrained scale, then the covariates' effects
 * @param errors the covariance of theta. On a ridge or an edge it leaves out the flat directions, so it is right only for
 *     what does not change along them. NaN where there is none
 * @param identified for each of theta, whether it has a standard error
 * @param identifiable the number of parameters that the data can identify
 * @param objective what the method minimised
 * @param passes the passes made over all rows, the one that summarised them included
 * @param edges for each of theta, −1 or 1 if it runs toward that end of its range, and otherwise 0
 */
public record Estimate(
        Parameterisation parameterisation,
        Method method,
        Status status,
        boolean usable,
        List<String> warnings,
        double[] theta,
        Covariance errors,
        boolean[] identified,
        int identifiable,
        double logLikelihood,
        double objective,
        int passes,
        int[] edges,
        Surroundings surroundings)
        implements Serializable {
    /** With effects that multiply life, and the range that each of theta is mapped onto. */
    public Estimate(
            Model model,
            List<String> effects,
            Method method,
            Status status,
            boolean usable,
            List<String> warnings,
            double[] theta,
            double[][] covariance,
            boolean[] identified,
            int identifiable,
            double logLikelihood,
            double objective,
            int passes,
            List<Range> ranges,
            int[] edges) {
        this(
                new Parameterisation(
                        model,
                        Effect.onLife(effects),
                        IntStream.range(0, model.free().size())
                                .filter(j -> model.free().get(j).role() == Parameter.Role.THRESHOLD)
                                .mapToDouble(j -> ranges.get(j).upper())
                                .filter(Double::isFinite)
                                .findFirst()
                                .orElse(0)),
                method,
                status,
                usable,
                warnings,
                theta,
                Covariance.of(covariance),
                identified,
                identifiable,
                logLikelihood,
                objective,
                passes,
                edges,
                Surroundings.plain(theta));
    }

    /** The covariance of theta, as a matrix. */
    public double[][] covariance() {
        return errors.matrix(theta.length);
    }

    /** The model as it was asked for. Knots that the data placed are in {@link #fitted}. */
    public Model model() {
        return parameterisation.model().asked();
    }

    /** The names of the covariates. */
    public List<String> effects() {
        return Effect.terms(parameterisation.design());
    }

    public List<String> names() {
        return parameterisation.names();
    }

    /** The estimates on their natural scale. */
    public double[] values() {
        return parameterisation.values(theta);
    }

    public List<Range> ranges() {
        return parameterisation.ranges();
    }

    public Range range(int index) {
        return ranges().get(index);
    }

    /** The end of its range toward which a parameter runs, or else its estimate. */
    public double limit(int index) {
        return edges[index] == 0
                ? parameterisation.value(index, theta[index])
                : edges[index] < 0 ? range(index).lower() : range(index).upper();
    }

    /** On the natural scale; NaN if it has none. */
    public double standardError(int index) {
        return deviation(index) * range(index).slope(theta[index]);
    }

    /** The Wald interval on the unconstrained scale, mapped back; NaN if it has none. */
    public double[] wald(int index, double level) {
        double reach = StandardNormal.critical(level) * deviation(index);
        return new double[] {
            range(index).constrain(theta[index] - reach), range(index).constrain(theta[index] + reach)
        };
    }

    private double deviation(int index) {
        return identified[index] ? Math.sqrt(errors.at(index, index)) : Double.NaN;
    }

    /** The model with its estimates filled in. */
    public Model fitted() {
        return distribution().model();
    }

    /** The fitted distribution, where every covariate is 0, unless a warning names other values. */
    public Distribution distribution() {
        if (status == Status.FAILED) {
            throw new IllegalStateException("The fit of " + model() + " failed, so it has no estimates.");
        }
        return parameterisation.baseline(theta);
    }

    /** The distribution at any θ, for a unit with these covariates. */
    public Distribution distributionAt(double[] at, double[] covariates) {
        return parameterisation.at(at).of(covariates);
    }

    /** What it determines, if it is usable. */
    public Determinacy determinacy() {
        return new Determinacy(parameterisation, theta, surroundings.flat());
    }
}
