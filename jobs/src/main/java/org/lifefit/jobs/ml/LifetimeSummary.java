package org.lifefit.jobs.ml;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.input.cell.Labels;

/**
 * The estimates of a {@link LifetimeModel}, and how far to trust them. A number that does not exist is NaN.
 *
 * @param fitted the model with its estimates filled in, for a unit whose covariates are all 0 or at their first level,
 *     unless a warning names other values
 * @param status never {@code FAILED}, since such a fit gives no model
 * @param parameters the free parameters and then the effects, with standard errors and Wald bounds
 * @param covariance of the parameters, in their order
 * @param statistics those that apply to the data, such as AIC
 */
public record LifetimeSummary(
        Model fitted,
        Status status,
        List<String> warnings,
        double logLikelihood,
        List<ParameterEstimate> parameters,
        double[][] covariance,
        Map<Statistic, Double> statistics,
        double units,
        double failures)
        implements Serializable {

    /** The parameter with a name such as {@code weibull.shape} or {@code effect.site=north}. */
    public ParameterEstimate parameter(String name) {
        List<String> names = parameters.stream().map(ParameterEstimate::name).toList();
        if (!names.contains(name)) {
            throw new BadInputException(
                    "The fit has no parameter '" + name + "'. It has " + Labels.listed(names) + ".");
        }
        return parameters.get(names.indexOf(name));
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n");
        text.add(String.format(Locale.ROOT, "%s: %s, log-likelihood %.4f", fitted, status.key(), logLikelihood));
        int width =
                parameters.stream().mapToInt(each -> each.name().length()).max().orElse(1);
        for (ParameterEstimate each : parameters) {
            text.add(String.format(Locale.ROOT, "  %-" + width + "s %12.6g", each.name(), each.estimate())
                    + (Double.isNaN(each.standardError())
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "  se %.3g  [%.4g, %.4g]",
                                    each.standardError(),
                                    each.lower(),
                                    each.upper())));
        }
        warnings.forEach(warning -> text.add("  " + warning));
        return text.toString();
    }
}
