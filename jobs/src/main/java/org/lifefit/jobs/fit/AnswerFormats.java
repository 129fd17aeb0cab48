package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Answer;
import org.lifefit.jobs.output.Field;

/** How answers are written in JSON and in tables, be they one model's or those across the models. */
final class AnswerFormats {
    private AnswerFormats() {}

    /** Where something was fitted, an answer with no estimate is one that the data leave open. */
    static void json(List<Answer> answers, boolean fitted, ObjectNode node) {
        ArrayNode life = node.putArray("life");
        ArrayNode reliability = node.putArray("reliability");
        ArrayNode remaining = node.putArray("remainingLife");
        node.putNull("meanLife");
        for (Answer answer : answers) {
            double at = answer.question().at();
            ObjectNode entry = switch (answer.question().type()) {
                case LIFE -> life.addObject().put("probability", at);
                case RELIABILITY -> reliability.addObject().put("time", at);
                case REMAINING_LIFE -> remaining.addObject().put("age", at);
                case MEAN_LIFE -> node.putObject("meanLife");
            };
            entry.put("estimate", answer.estimate())
                    .put("lower", answer.lower())
                    .put("upper", answer.upper());
            entry.put("extrapolated", answer.extrapolated());
            if (fitted && Double.isNaN(answer.estimate())) {
                entry.put("determined", false);
            }
            if (Double.isInfinite(answer.estimate())) {
                entry.put("infinite", true);
            }
        }
    }

    static void covariateValues(Map<String, Double> values, ObjectNode node) {
        if (!values.isEmpty()) {
            new TreeMap<>(values).forEach(node.putObject("covariateValues")::put);
        }
    }

    static <T> List<Field<T>> fields(Workers.Task<T, Answer> answer) {
        return List.of(
                Field.text("question", row -> answer.apply(row).question().label()),
                Field.number("at", row -> answer.apply(row).question().at()),
                Field.number("estimate", row -> answer.apply(row).estimate()),
                Field.number("lower", row -> answer.apply(row).lower()),
                Field.number("upper", row -> answer.apply(row).upper()),
                Field.flag("extrapolated", row -> answer.apply(row).extrapolated()));
    }
}
