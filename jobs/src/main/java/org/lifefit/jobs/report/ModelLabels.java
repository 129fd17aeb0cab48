package org.lifefit.jobs.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.output.TextTable;

/** Names fully specified models of one family by the values in which they differ. */
public final class ModelLabels {
    private ModelLabels() {}

    /** The models by label, in order. A lone model's label is empty. */
    public static Map<String, Model> of(List<Model> models) {
        List<String> varying = varying(models);
        Map<String, Model> labelled = new LinkedHashMap<>();
        models.forEach(model -> labelled.put(label(model, varying), model));
        return labelled;
    }

    /** The parameters whose values differ. */
    public static List<String> varying(List<Model> models) {
        return models.get(0).fixed().keySet().stream()
                .filter(name -> models.stream()
                                .mapToDouble(model -> value(model, name))
                                .distinct()
                                .count()
                        > 1)
                .toList();
    }

    static String label(Model model, List<String> parameters) {
        List<String> brief = parameters.stream()
                .map(name -> name.substring(name.indexOf('.') + 1))
                .distinct()
                .toList();
        List<String> names = brief.size() == parameters.size() ? brief : parameters;
        return IntStream.range(0, names.size())
                .mapToObj(i -> names.get(i) + "=" + TextTable.number(value(model, parameters.get(i)), 12))
                .collect(Collectors.joining(", "));
    }

    static double value(Model model, String parameter) {
        return Objects.requireNonNull(model.fixed().get(parameter), parameter);
    }
}
