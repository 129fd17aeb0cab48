package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.effects.Acceleration;
import org.lifefit.core.inference.effects.Explanation;
import org.lifefit.core.inference.effects.Reading;
import org.lifefit.core.inference.effects.TermTest;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;

/** How a fit's readings, tests and acceleration factors are written: in the terminal, in JSON and in tables. */
record EffectFormats(Covariates covariates) implements Serializable {
    private static final int LEVELS_SHOWN = 10;

    /** One item of one fit. */
    record FitItem<T>(GroupFit group, Fit fit, T value) {}

    /** A saved table, and the rows that a group has in it. */
    record Sheet<T>(String name, ResultTable<FitItem<T>> columns, Workers.Task<GroupFit, Stream<FitItem<T>>> rows) {}

    private static List<Field<FitItem<Reading>>> readingFields() {
        return List.of(
                Field.text("effect", row -> row.value.effect()),
                Field.text("measure", row -> row.value.measure()),
                Field.text("contrast", row -> row.value.contrast()),
                Field.number("estimate", row -> row.value.estimate()),
                Field.number("lower", row -> row.value.lower()),
                Field.number("upper", row -> row.value.upper()));
    }

    private static List<Field<FitItem<TermTest>>> testFields() {
        return List.of(
                Field.text("target", row -> row.value.target()),
                Field.text("term", row -> row.value.term()),
                Field.number("statistic", row -> row.value.statistic()),
                Field.whole("degreesOfFreedom", row -> row.value.degreesOfFreedom()),
                Field.number("pValue", row -> row.value.pValue()));
    }

    private List<Field<FitItem<Acceleration>>> accelerationFields() {
        return List.of(
                Field.text("condition", row -> UseCondition.words(covariates, row.value.tested())),
                Field.number("probability", row -> row.value.probability()),
                Field.number("estimate", row -> row.value.estimate()),
                Field.number("lower", row -> row.value.lower()),
                Field.number("upper", row -> row.value.upper()));
    }

    /** The tables that the request has rows for. */
    List<Sheet<?>> sheets(FitRequest request) {
        List<Sheet<?>> sheets = new ArrayList<>();
        if (!covariates.effects().isEmpty()) {
            sheets.add(sheet("effects", request, readingFields(), item -> Reading.of(item.fit)));
        }
        if (!covariates.effects().isEmpty() && !request.pooled()) {
            sheets.add(sheet("tests", request, testFields(), item -> item.value.tests()));
        }
        if (request.accelerated() && !request.pooled()) {
            sheets.add(sheet("accelerations", request, accelerationFields(), item -> item.value.accelerations()));
        }
        return sheets;
    }

    private static <T> Sheet<T> sheet(
            String name,
            FitRequest request,
            List<Field<FitItem<T>>> own,
            Workers.Task<FitItem<Explanation>, List<T>> values) {
        List<Field<FitItem<T>>> fields =
                new ArrayList<>(GroupKeys.fields(request.by(), (FitItem<T> row) -> row.group.key()));
        fields.add(Field.text("model", row -> row.fit.estimate().model().toString()));
        fields.addAll(own);
        return new Sheet<>(
                name,
                new ResultTable<>(fields),
                group -> group.ranked().stream()
                        .flatMap(fit -> values.apply(new FitItem<>(group, fit, group.explanation(fit))).stream()
                                .map(value -> new FitItem<>(group, fit, value))));
    }

    void json(GroupFit group, Fit fit, ObjectNode node) {
        if (covariates.effects().isEmpty()) {
            return;
        }
        node.set("effects", json(readingFields(), group, fit, Reading.of(fit)));
        node.set("tests", json(testFields(), group, fit, group.explanation(fit).tests()));
        List<Acceleration> accelerations = group.explanation(fit).accelerations();
        ArrayNode factors = json(accelerationFields(), group, fit, accelerations);
        IntStream.range(0, factors.size())
                .forEach(i -> ((ObjectNode) factors.get(i))
                        .set("at", condition(accelerations.get(i).tested())));
        node.set("accelerations", factors);
    }

    private static <T> ArrayNode json(List<Field<FitItem<T>>> fields, GroupFit group, Fit fit, List<T> values) {
        return new ResultTable<>(fields)
                .json(values.stream()
                        .map(value -> new FitItem<>(group, fit, value))
                        .toList());
    }

    /** The values of the columns at a row of the design. */
    ObjectNode condition(double[] design) {
        ObjectNode node = Json.object();
        UseCondition.columns(covariates, design).forEach((name, value) -> {
            if (value instanceof Double number) {
                node.put(name, number);
            } else {
                node.put(name, value.toString());
            }
        });
        return node;
    }

    /** How many levels, at the end of the parameters, the terminal leaves out. */
    static int unlisted(Fit fit) {
        Parameterisation parameters = fit.estimate().parameterisation();
        return parameters.fewLevels() ? 0 : parameters.levels() - LEVELS_SHOWN;
    }

    String text(Fit fit, Explanation explanation) {
        TextTable readings = new TextTable("What the effects mean", "estimate", "lower", "upper");
        Reading.of(fit).stream()
                .limit(fit.estimate().parameterisation().effects().size() - unlisted(fit))
                .forEach(each -> readings.add(
                        each.measure() + " " + each.contrast(), each.estimate(), each.lower(), each.upper()));
        TextTable tests = new TextTable("Without the term", "likelihood ratio", "df", "p");
        explanation
                .tests()
                .forEach(each -> tests.add(
                        each.target() + " ~ " + each.term(),
                        TextTable.number(each.statistic(), 4),
                        each.degreesOfFreedom(),
                        TextTable.number(each.pValue(), 3)));
        List<Acceleration> accelerations = explanation.accelerations();
        TextTable factors = new TextTable(
                accelerations.isEmpty() ? "" : ConclusionWords.acceleration(accelerations.get(0)) + " of",
                "estimate",
                "lower",
                "upper");
        accelerations.forEach(each -> factors.add(
                UseCondition.words(covariates, each.tested()), each.estimate(), each.lower(), each.upper()));
        return section(readings, Reading.of(fit))
                + section(tests, explanation.tests())
                + section(factors, accelerations);
    }

    private static String section(TextTable table, List<?> rows) {
        return rows.isEmpty() ? "" : "\n" + table.toString().indent(2);
    }
}
