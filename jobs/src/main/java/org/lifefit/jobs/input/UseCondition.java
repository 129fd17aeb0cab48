package org.lifefit.jobs.input;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.regression.Effect;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.output.TextTable;

/** Goes between the values of columns, which a user types and reads, and those of terms, at which a fit answers. */
public final class UseCondition {
    /** Significant digits of the range, in a value that lifefit chooses. */
    private static final int ROUND = 2;

    private UseCondition() {}

    /**
     * The terms' values for the columns that were typed. A column that was not typed and stands only as it is, is left
     * to the fit. In any other term 0 may mean nothing, so there it takes the middle of its range in the data.
     */
    public static Map<String, Double> terms(Input input, Map<String, String> typed) {
        Covariates covariates = input.covariates();
        List<String> columns = covariates.columns();
        Map<Integer, String> texts = new HashMap<>();
        typed.forEach((column, text) -> {
            if (Labels.indexOf(columns, column) < 0) {
                throw new BadInputException(Labels.quoted(column) + " is not a covariate of this fit."
                        + Names.suggestion(column, columns)
                        + (covariates.effects().stream()
                                        .flatMap(Effect::coefficients)
                                        .map(Effect::term)
                                        .anyMatch(column::equals)
                                ? " Give the values of columns, not of terms."
                                : ""));
            }
            texts.put(Labels.indexOf(columns, column), text);
        });
        Set<String> left = new HashSet<>();
        List<Object> values = new ArrayList<>();
        for (Covariates.Variable variable : covariates.variables()) {
            String text = texts.get(values.size());
            boolean plain = covariates.terms().stream()
                    .filter(term -> !term.isPlain())
                    .flatMap(term -> term.factors().stream())
                    .noneMatch(factor -> factor.column().equals(variable.column()));
            if (text != null) {
                double number = NumberStyle.PLAIN.parse(Labels.trim(text));
                values.add(variable.numeric() && Double.isFinite(number) ? (Object) number : text);
            } else {
                values.add(
                        !variable.numeric()
                                ? variable.reference()
                                : plain
                                        ? (Object) 0
                                        : (Object) middle(input.tally().range(values.size())));
                if (plain) {
                    left.add(variable.column());
                }
            }
        }
        double[] design = covariates.design(values);
        Map<String, Double> terms = terms(covariates, design);
        covariates.effects().stream()
                .flatMap(Effect::coefficients)
                .filter(effect -> left.contains(effect.source()))
                .map(Effect::term)
                .forEach(terms::remove);
        return terms;
    }

    /** A row of the design, by name. */
    public static Map<String, Double> terms(Covariates covariates, double[] design) {
        return Effect.values(covariates.effects(), design);
    }

    private static double middle(DoubleSummaryStatistics range) {
        double width = range.getMax() - range.getMin();
        double middle = range.getMin() + width / 2;
        return width > 0
                ? BigDecimal.valueOf(middle)
                        .setScale(ROUND - 1 - (int) Math.floor(Math.log10(width)), RoundingMode.HALF_EVEN)
                        .doubleValue()
                : middle;
    }

    /** The design row with these values of the terms. */
    public static double[] design(Covariates covariates, Map<String, Double> terms) {
        return Effect.row(covariates.effects(), terms);
    }

    /** The number or level of each column or, where the terms do not tell those, the value of each term. */
    public static Map<String, Object> columns(Covariates covariates, double[] design) {
        Optional<List<Object>> values = covariates.values(design);
        List<String> names = values.isPresent() ? covariates.columns() : covariates.names();
        Map<String, Object> named = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .forEach(j -> named.put(
                        names.get(j), values.isPresent() ? values.get().get(j) : (Object) design[j]));
        return named;
    }

    /** Such as "celsius = 10, site = north". */
    public static String words(Covariates covariates, double[] design) {
        return columns(covariates, design).entrySet().stream()
                .map(each -> each.getKey() + " = "
                        + (each.getValue() instanceof Double number ? TextTable.number(number) : each.getValue()))
                .collect(Collectors.joining(", "));
    }

    public static String words(Covariates covariates, Map<String, Double> terms) {
        return words(covariates, design(covariates, terms));
    }
}
