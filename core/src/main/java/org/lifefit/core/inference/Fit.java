package org.lifefit.core.inference;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.optim.Covariance;

/**
 * One model's estimate, and all that follows from it.
 *
 * @param rank from 1, by AIC; 0 for a fit that is not ranked
 * @param errors the covariance of the parameters in their order, on the natural scale
 * @param statistics every statistic in order, NaN where it does not apply
 * @param nestedTest the test against the inner model, where it is valid
 * @param answers one for each question, in order
 * @param covariateValues the values at which the answers hold
 * @param warnings the estimate's warnings, and those about its bounds and answers
 * @param reach the age beyond which an answer is flagged as extrapolated
 */
public record Fit(
        Estimate estimate,
        int rank,
        IntervalMethod interval,
        List<ParameterEstimate> parameters,
        Covariance errors,
        Map<Statistic, Double> statistics,
        @Nullable LikelihoodRatio nestedTest,
        List<Answer> answers,
        Map<String, Double> covariateValues,
        List<ProfileCurve> profiles,
        List<String> warnings,
        double reach)
        implements Serializable {

    /** The covariance of the parameters in their order, on the natural scale. */
    public double[][] covariance() {
        return errors.matrix(errors.size());
    }

    /** The statistic, or NaN. */
    public double statistic(Statistic statistic) {
        return statistics.getOrDefault(statistic, Double.NaN);
    }

    /** The answers to the questions of one type. */
    public List<Answer> answers(Question.Type type) {
        return answers.stream()
                .filter(answer -> answer.question().type() == type)
                .toList();
    }

    /** The fitted distribution at {@link #covariateValues}. */
    public Distribution distribution() {
        return estimate.distributionAt(estimate.theta(), Conditions.values(estimate, covariateValues));
    }

    /** Answers a further question, with Wald bounds. It does not need the data, so it has no bounds where those leave the curve open. */
    public Answer wald(Question question, double level) {
        return new LifeQuantity(estimate, question, covariateValues).wald(level, reach);
    }
}
