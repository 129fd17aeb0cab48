package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.checks.Misfit;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.Json;

/** One group's answer across the models, as JSON. */
final class ConclusionJson {
    private ConclusionJson() {}

    static ObjectNode of(FitRequest request, GroupFit group) {
        Conclusion conclusion = group.conclusion();
        ObjectNode node = Json.object().set("group", GroupKeys.json(request.by(), group.key()));
        node.put("adequate", conclusion.adequate());
        ArrayNode models = node.putArray("models");
        conclusion
                .weights()
                .forEach((model, weight) ->
                        models.addObject().put("model", model.toString()).put("weight", weight));
        node.set("warnings", Json.array(ConclusionWords.warnings(conclusion)));
        AnswerFormats.json(conclusion.answers(), !conclusion.weights().isEmpty(), node);
        AnswerFormats.covariateValues(conclusion.covariateValues(), node);
        if (!conclusion.covariateValues().isEmpty()) {
            node.set(
                    "at",
                    new EffectFormats(request.covariates())
                            .condition(UseCondition.design(request.covariates(), conclusion.covariateValues())));
        }
        Misfit misfit = conclusion.misfit();
        if (misfit != null) {
            gaps(misfit, node.putObject("lackOfFit"));
            empirical(misfit, node.putObject("empirical"));
        }
        return node;
    }

    private static void gaps(Misfit misfit, ObjectNode node) {
        ArrayNode gaps = node.put("model", misfit.model().toString()).putArray("gaps");
        misfit.gaps()
                .forEach(gap -> gaps.addObject()
                        .put("age", gap.age())
                        .put("observed", gap.observed())
                        .put("fitted", gap.fitted()));
    }

    private static void empirical(Misfit misfit, ObjectNode node) {
        node.put("estimator", misfit.estimator().label()).put("approximate", misfit.approximate());
        if (misfit.start() > 0) {
            node.put("givenSurvivalTo", misfit.start());
        }
        AnswerFormats.json(misfit.answers(), true, node);
    }
}
