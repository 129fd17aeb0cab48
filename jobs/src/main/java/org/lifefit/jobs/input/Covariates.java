package org.lifefit.jobs.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.output.Json;

/**
 * Turns a row's covariates into its row of the design matrix, for fitting, answering and scoring alike. A numeric column
 * is one number. A categorical column is one indicator, named COLUMN=LEVEL, for each level but the first in sorted
 * order, which is the reference.
 */
public record Covariates(List<Variable> variables) implements Serializable {
    /** A column and its sorted levels; none if it is numeric. */
    public record Variable(String column, List<String> levels) implements Serializable {
        public boolean numeric() {
            return levels.isEmpty();
        }

        private Stream<String> names() {
            return numeric() ? Stream.of(column) : levels.stream().skip(1).map(level -> column + "=" + level);
        }
    }

    /** One row's covariates as they were given, by their place among the variables. Each source words its own faults. */
    public interface RawValues {
        double number(int variable);

        /** The level, as trimmed text. */
        String level(int variable);

        /** What to throw for a level that the variable does not have. */
        RuntimeException unknownLevel(int variable);
    }

    public List<String> columns() {
        return variables.stream().map(Variable::column).toList();
    }

    /** The names of the design's columns, in order. */
    public List<String> names() {
        return variables.stream().flatMap(Variable::names).toList();
    }

    /** Writes one number for each of the {@link #names} at the start of the array. It runs for every row. */
    public void encode(RawValues row, double[] design) {
        int filled = 0;
        for (int i = 0; i < variables.size(); i++) {
            Variable variable = variables.get(i);
            if (variable.numeric()) {
                design[filled++] = row.number(i);
                continue;
            }
            int place = Collections.binarySearch(variable.levels(), Labels.label(row.level(i)));
            if (place < 0) {
                throw row.unknownLevel(i);
            }
            for (int level = 1; level < variable.levels().size(); level++) {
                design[filled++] = level == place ? 1 : 0;
            }
        }
    }

    /** The design row, by name, for values that the user typed. A column left out is at 0 or its reference level. */
    public Map<String, Double> at(Map<String, String> byColumn) {
        String[] texts = variables.stream()
                .map(variable -> variable.numeric() ? "0" : variable.levels().get(0))
                .toArray(String[]::new);
        byColumn.forEach((column, text) -> {
            int index = Labels.indexOf(columns(), column);
            if (index < 0) {
                throw new BadInputException(Labels.quoted(column) + " is not a covariate of this fit."
                        + Names.suggestion(column, columns()));
            }
            texts[index] = Labels.trim(text);
        });
        List<String> names = names();
        double[] design = new double[names.size()];
        encode(new TypedValues(variables, List.of(texts)), design);
        Map<String, Double> values = new LinkedHashMap<>();
        names.forEach(name -> values.put(name, design[names.indexOf(name)]));
        return values;
    }

    private record TypedValues(List<Variable> variables, List<String> texts) implements RawValues {
        @Override
        public double number(int variable) {
            double value = NumberStyle.PLAIN.parse(texts.get(variable));
            if (!Double.isFinite(value)) {
                throw refusal(variable, " takes a number, not ", ".");
            }
            return value;
        }

        @Override
        public String level(int variable) {
            return texts.get(variable);
        }

        @Override
        public RuntimeException unknownLevel(int variable) {
            return refusal(
                    variable,
                    " has no level ",
                    ". It has " + Labels.listed(variables.get(variable).levels()) + ".");
        }

        private BadInputException refusal(int variable, String before, String after) {
            return new BadInputException(
                    "The covariate " + Labels.quoted(variables.get(variable).column()) + before
                            + Labels.quoted(texts.get(variable)) + after);
        }
    }

    public JsonNode json() {
        ArrayNode array = Json.array();
        variables.forEach(
                each -> array.addObject().put("column", each.column()).set("levels", Json.array(each.levels())));
        return array;
    }

    /** Reads what {@link #json} wrote. A missing node is no covariates. */
    public static Covariates fromJson(JsonNode array) {
        List<Variable> variables = new ArrayList<>();
        for (JsonNode each : array) {
            List<String> levels = new ArrayList<>();
            each.path("levels").forEach(level -> levels.add(level.asText()));
            variables.add(new Variable(each.path("column").asText(), List.copyOf(levels)));
        }
        return new Covariates(List.copyOf(variables));
    }
}
