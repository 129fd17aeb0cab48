package org.lifefit.jobs.describe;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Collectors;
import org.lifefit.core.properties.FamilyReview;
import org.lifefit.core.properties.Identifiability;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.TextTable;

/** The review of a family, in words and as JSON. */
public final class FamilyFormats {
    private FamilyFormats() {}

    public static String text(FamilyReview review) {
        StringBuilder text = new StringBuilder("The family " + review.family() + "\n\n");
        review.family()
                .definitions()
                .forEach(definition -> text.append("  ").append(definition).append('\n'));
        text.append(review.family().definitions().isEmpty() ? "" : "\n")
                .append(identifiability(review.identifiability()))
                .append('\n');
        text.append(twins(review)).append('\n');
        review.notes().forEach(note -> text.append(note).append('\n'));
        TextTable shapes = new TextTable("hazard shape", "for example");
        review.hazardShapes().forEach((shape, member) -> shapes.add(shape.key(), member.toString()));
        return text.append('\n').append(shapes).toString();
    }

    private static String identifiability(Identifiability found) {
        if (!found.known()) {
            return "Whether its parameters can be told apart could not be judged.";
        }
        if (found.tradeOffs().isEmpty()) {
            return "With enough data its parameters can be told apart.";
        }
        return "It is not identifiable: even unlimited data fix only " + found.identifiable() + " combination"
                + (found.identifiable() == 1 ? "" : "s") + " of its " + found.parameters() + " parameters."
                + found.tradeOffs().stream()
                        .map(set -> set.size() == 1
                                ? " " + set.get(0) + " changes nothing."
                                : " These trade off: " + String.join(", ", set) + ".")
                        .collect(Collectors.joining());
    }

    private static String twins(FamilyReview review) {
        String names =
                review.twins().stream().map(twin -> twin.model().toString()).collect(Collectors.joining(", and "));
        if (names.isEmpty()) {
            return "No " + (review.family().typedParts().isEmpty() ? "other " : "")
                    + "model of the catalogue was found to give its curves.";
        }
        return review.twins().get(0).same()
                ? "It is in the catalogue under other names or parameters: its curves are those of " + names + "."
                : "It is a special case of " + names + ".";
    }

    public static ObjectNode json(FamilyReview review) {
        Identifiability found = review.identifiability();
        ObjectNode node = Json.object().put("model", review.family().toString());
        node.set("definitions", Json.array(review.family().definitions()));
        node.put("parameters", found.parameters())
                .put("identifiableParameters", found.known() ? Integer.valueOf(found.identifiable()) : null)
                .put(
                        "identifiable",
                        found.known() ? Boolean.valueOf(found.tradeOffs().isEmpty()) : null);
        ArrayNode sets = node.putArray("tradeOffs");
        found.tradeOffs().forEach(set -> sets.add(Json.array(set)));
        ArrayNode twins = node.putArray("twins");
        review.twins()
                .forEach(twin ->
                        twins.addObject().put("model", twin.model().toString()).put("same", twin.same()));
        ObjectNode shapes = node.putObject("hazardShapes");
        review.hazardShapes().forEach((shape, member) -> shapes.put(shape.key(), member.toString()));
        node.set("notes", Json.array(review.notes()));
        return node;
    }
}
