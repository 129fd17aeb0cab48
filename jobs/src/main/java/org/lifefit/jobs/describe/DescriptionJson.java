package org.lifefit.jobs.describe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.lifefit.core.properties.Description;
import org.lifefit.core.properties.FunctionValues;
import org.lifefit.jobs.output.Json;

/** Descriptions as JSON: one model at the top level, or several under {@code models}. */
public final class DescriptionJson {
    private DescriptionJson() {}

    public static ObjectNode of(List<DescribedModel> all) {
        ObjectNode document = Json.document();
        if (all.size() == 1) {
            fill(document, all.get(0));
        } else {
            ArrayNode models = document.putArray("models");
            all.forEach(described -> fill(models.addObject(), described));
        }
        return document;
    }

    private static void fill(ObjectNode node, DescribedModel described) {
        Description description = described.description();
        node.put("model", description.model().toString());
        ObjectNode parameters = node.putObject("parameters");
        description.model().fixed().forEach(parameters::put);
        ArrayNode points = node.putArray("points");
        for (FunctionValues at : description.points()) {
            ObjectNode point = points.addObject();
            List<Double> values = at.values();
            for (int i = 0; i < values.size(); i++) {
                point.put(FunctionValues.NAMES.get(i), values.get(i));
            }
        }
        ObjectNode properties = node.putObject("properties");
        ObjectNode absent = node.putObject("absent");
        description.properties().forEach((name, value) -> {
            properties.put(name, value);
            if (!Double.isFinite(value)) {
                absent.put(name, DescribedModel.absence(value));
            }
        });
        description.modes().forEach(properties.putArray("modes")::add);
        properties.put("hazardShape", description.hazardShape().key());
        described
                .quantities()
                .forEach(quantity -> fill(properties.withArray(quantity.name()).addObject(), quantity));
    }

    private static void fill(ObjectNode entry, RequestedProperty quantity) {
        quantity.arguments().forEach(entry::put);
        entry.put("value", quantity.value());
        if (!Double.isFinite(quantity.value())) {
            entry.put("absent", DescribedModel.absence(quantity.value()));
        }
    }
}
