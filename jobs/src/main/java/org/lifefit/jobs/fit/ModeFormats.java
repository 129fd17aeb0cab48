package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.modes.EventualShare;
import org.lifefit.core.inference.modes.ModeResult;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.TextTable;

/** The whole unit's answer and each mode's part in it, in words and as JSON. */
public final class ModeFormats {
    public static final String DESIGNED_OUT = "If one mode were designed out, and the others stayed as they are";

    private ModeFormats() {}

    /** Whether every mode that the group has failed by has a fit, or none has failed and there is a bound. */
    private static boolean answered(GroupFit group) {
        return group.parts()
                .filter(part -> part.failures() > 0 || group.failures() == 0)
                .allMatch(part -> !part.conclusion().weights().isEmpty());
    }

    /** The whole unit's answers; none if it has none. */
    public static List<Answer> answers(GroupFit group) {
        return answered(group) ? group.conclusion().answers() : List.of();
    }

    /** One sentence for each of them. */
    public static List<String> sentences(GroupFit group, double level) {
        return answers(group).stream()
                .map(answer -> ConclusionWords.sentence(answer, level))
                .toList();
    }

    /** What those rest on, and what units they are for; empty if there are none. */
    public static String basis(GroupFit group, Covariates covariates) {
        if (!answered(group) || group.failures() == 0) {
            return answered(group) ? ConclusionWords.basis(group.modes().get(0).conclusion(), covariates) : "";
        }
        String units = UseCondition.words(covariates, group.conclusion().covariateValues());
        boolean averaged =
                group.parts().anyMatch(part -> part.conclusion().weights().size() > 1);
        return "For the whole unit" + (units.isEmpty() ? "" : ", with " + units)
                + ". Its modes are taken to be independent, and the bounds allow for the error in each"
                + (averaged ? ", and for the choice among its models." : ", but take its model as true.");
    }

    public static String percent(double share) {
        return Double.isNaN(share) ? "-" : TextTable.number(100 * share, 3) + "%";
    }

    static String text(GroupFit group, Covariates covariates, double level) {
        StringBuilder text = new StringBuilder();
        Stream.of(
                        sentences(group, level),
                        List.of(basis(group, covariates)),
                        group.conclusion().warnings())
                .flatMap(List::stream)
                .filter(line -> !line.isEmpty())
                .forEach(line -> text.append(TextTable.printable(line)).append('\n'));
        TextTable shares = new TextTable("mode", "failures", "share so far", "eventual share", "lower", "upper", "");
        TextTable without = new TextTable("without", "", "estimate", "lower", "upper", "");
        for (GroupFit part : group.modes()) {
            ModeResult mode = part.result();
            EventualShare eventual = mode.eventual();
            shares.add(
                    mode.mode(),
                    TextTable.count(mode.failures()),
                    percent(mode.observed()),
                    percent(eventual.estimate()),
                    percent(eventual.lower()),
                    percent(eventual.upper()),
                    eventual.extrapolated() ? "extrapolated" : "");
            mode.without()
                    .forEach(answer -> without.add(
                            mode.mode(),
                            answer.question().label(),
                            answer.estimate(),
                            answer.lower(),
                            answer.upper(),
                            answer.extrapolated() ? "extrapolated" : ""));
        }
        if (group.failures() > 0) {
            text.append('\n').append(shares);
        }
        if (group.parts().anyMatch(part -> !part.result().without().isEmpty())) {
            text.append('\n')
                    .append(DESIGNED_OUT)
                    .append('\n')
                    .append(without.toString().indent(2));
        }
        return text.toString();
    }

    /** The whole unit's entry in the answers. */
    static ObjectNode json(FitRequest request, GroupFit group) {
        ObjectNode node = ConclusionJson.of(request, group);
        AnswerFormats.json(group.conclusion().answers(), answered(group), node);
        ArrayNode models = node.putArray("models");
        ArrayNode modes = node.putArray("modes");
        for (GroupFit part : group.modes()) {
            ModeResult mode = part.result();
            part.conclusion()
                    .weights()
                    .forEach((model, weight) -> models.addObject()
                            .put("mode", mode.mode())
                            .put("model", model.toString())
                            .put("weight", weight));
            ObjectNode entry = modes.addObject().put("mode", mode.mode());
            entry.set("failures", FitValues.count(mode.failures()));
            entry.put("observedShare", mode.observed());
            EventualShare eventual = mode.eventual();
            entry.putObject("eventualShare")
                    .put("estimate", eventual.estimate())
                    .put("lower", eventual.lower())
                    .put("upper", eventual.upper())
                    .put("extrapolated", eventual.extrapolated());
            entry.set("alone", ConclusionJson.of(request, part).without("group"));
            entry.putNull("without");
            if (!mode.without().isEmpty()) {
                AnswerFormats.json(mode.without(), true, entry.putObject("without"));
            }
        }
        return node;
    }
}
