package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Method;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Scenario;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.Json;

/** Records which study a folder holds: everything that decides its rows, but not how many replicates are wanted. */
final class StudyManifest {
    private StudyManifest() {}

    static String text(Study study) {
        return Json.text(Json.document().set("study", describe(study)));
    }

    private static ObjectNode describe(Study study) {
        ObjectNode node = Json.object().put("seed", study.seed());
        ArrayNode scenarios = node.putArray("scenarios");
        for (Scenario each : study.scenarios()) {
            scenarios
                    .addObject()
                    .put("truth", each.truth().notation())
                    .put("fit", each.fit().notation());
        }
        study.censorings().stream().map(Censoring::toString).forEach(node.putArray("censoring")::add);
        study.sizes().forEach(node.putArray("sizes")::add);
        study.methods().stream().map(Method::key).sorted().forEach(node.putArray("methods")::add);
        node.set("quantiles", Json.array(study.quantileNames()));
        return node.put("start", study.start().key())
                .put("interval", study.interval().key())
                .put("level", study.level());
    }

    /** Throws {@link BadInputException} unless the stored manifest is this study's. */
    static void check(JsonNode stored, Study study, String location) {
        String advice = " Give another folder, or --overwrite to discard it.";
        if (!stored.has("study")) {
            throw new BadInputException("--out " + location + " holds the results of another command." + advice);
        }
        List<String> changed = describe(study).properties().stream()
                .filter(key -> !Json.compact(key.getValue())
                        .equals(Json.compact(stored.path("study").path(key.getKey()))))
                .map(Map.Entry::getKey)
                .toList();
        if (!changed.isEmpty()) {
            throw new BadInputException("--out " + location + " holds a different study: it differs in "
                    + String.join(", ", changed) + ". Only replicates may change." + advice);
        }
    }
}
