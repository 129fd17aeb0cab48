package org.lifefit.core.inference;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.lifefit.core.model.Model;

/**
 * What lifefit tells the user about one data set, across all the models fitted.
 *
 * @param weights each model's share of the answers, heaviest first; empty if none could be fitted
 * @param answers one for each question, or for the B10 and median lives if none was asked
 * @param covariateValues the values at which the answers hold
 */
public record Conclusion(
        Map<Model, Double> weights, List<Answer> answers, Map<String, Double> covariateValues, List<String> warnings)
        implements Serializable {
    public double weight(Model model) {
        return weights.getOrDefault(model, 0.0);
    }
}
