package org.lifefit.core.inference;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.inference.checks.Misfit;
import org.lifefit.core.model.Model;

/**
 * What lifefit tells the user about one data set, across all the models fitted.
 *
 * @param weights each model's share of the answers, heaviest first; empty if none could be fitted
 * @param answers one for each question, or for the B10 and median lives if none was asked
 * @param covariateValues the values at which the answers hold
 * @param adequate false if the data contradict every model, true if one stands, and null if that was not judged
 * @param misfit present where no model is adequate
 */
public record Conclusion(
        Map<Model, Double> weights,
        List<Answer> answers,
        Map<String, Double> covariateValues,
        List<String> warnings,
        @Nullable Boolean adequate,
        @Nullable Misfit misfit)
        implements Serializable {
    /** One that has not been checked against the data. */
    public Conclusion(
            Map<Model, Double> weights,
            List<Answer> answers,
            Map<String, Double> covariateValues,
            List<String> warnings) {
        this(weights, answers, covariateValues, warnings, null, null);
    }

    public double weight(Model model) {
        return weights.getOrDefault(model, 0.0);
    }
}
