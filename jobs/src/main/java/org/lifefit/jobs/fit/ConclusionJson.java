package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.jobs.output.Json;

/** One group's answer across the models, as JSON. */
final class ConclusionJson {
    private ConclusionJson() {}

    static ObjectNode of(List<String> by, GroupFit group) {
        Conclusion conclusion = group.conclusion();
        ObjectNode node = Json.object().set("group", GroupKeys.json(by, group.key()));
        node.putNull("adequate");
        ArrayNode models = node.putArray("models");
        conclusion
                .weights()
                .forEach((model, weight) ->
                        models.addObject().put("model", model.toString()).put("weight", weight));
        node.set("warnings", Json.array(conclusion.warnings()));
        AnswerFormats.json(conclusion.answers(), !conclusion.weights().isEmpty(), node);
        AnswerFormats.covariateValues(conclusion.covariateValues(), node);
        return node;
    }
}
