package org.lifefit.jobs.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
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

        private int width() {
            return numeric() ? 1 : levels.size() - 1;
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

    /** The design row for one value of each variable: a number or a boolean, or else anything that spells a level. */
    public double[] design(List<Object> values) {
        double[] design =
                new double[variables.stream().mapToInt(Variable::width).sum()];
        encode(new GivenValues(variables, values), design);
        return design;
    }

    /** The design row, by name, for values that the user typed. It leaves out the columns that were not given. */
    public Map<String, Double> at(Map<String, String> byColumn) {
        List<Object> given = new ArrayList<>();
        variables.forEach(
                each -> given.add(each.numeric() ? (Object) 0 : each.levels().get(0)));
        byColumn.forEach((column, text) -> {
            int index = Labels.indexOf(columns(), column);
            if (index < 0) {
                throw new BadInputException(Labels.quoted(column) + " is not a covariate of this fit."
                        + Names.suggestion(column, columns()));
            }
            double number = NumberStyle.PLAIN.parse(Labels.trim(text));
            given.set(index, variables.get(index).numeric() && Double.isFinite(number) ? (Object) number : text);
        });
        Iterator<String> names = names().iterator();
        Map<String, Double> values = new LinkedHashMap<>();
        Arrays.stream(design(given)).forEach(value -> values.put(names.next(), value));
        List<String> typed = byColumn.keySet().stream()
                .map(column -> columns().get(Labels.indexOf(columns(), column)))
                .toList();
        variables.stream()
                .filter(each -> !typed.contains(each.column()))
                .flatMap(Variable::names)
                .forEach(values::remove);
        return values;
    }

    private record GivenValues(List<Variable> variables, List<Object> values) implements RawValues {
        @Override
        public double number(int variable) {
            if (values.get(variable) instanceof Boolean yes) {
                return yes ? 1 : 0;
            }
            if (values.get(variable) instanceof Number number) {
                return number.doubleValue();
            }
            String column = Labels.quoted(variables.get(variable).column());
            throw new BadInputException(
                    "The covariate " + column + " takes a number, not " + Labels.quoted(level(variable)) + ".");
        }

        /** Spelt as the reader spells a stored value. */
        @Override
        public String level(int variable) {
            Object value = values.get(variable);
            if (value instanceof Double || value instanceof Float) {
                return Labels.of(Double.parseDouble(value.toString()));
            }
            return value instanceof BigDecimal decimal
                    ? decimal.stripTrailingZeros().toPlainString()
                    : Labels.trim(value.toString());
        }

        @Override
        public RuntimeException unknownLevel(int variable) {
            Variable known = variables.get(variable);
            return new BadInputException("The fit has not seen the level " + Labels.quoted(level(variable)) + " of "
                    + Labels.quoted(known.column()) + ". It knows " + Labels.listed(known.levels()) + ".");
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
