package org.lifefit.jobs.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.core.regression.terms.Transform;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.output.Json;

/**
 * Turns a row's covariates into its row of the design matrix, for fitting, answering and scoring alike. A numeric column
 * is one number. A categorical column is one indicator, named COLUMN=LEVEL, for each level but its reference; or, if it is the
 * one that is indexed, a single column with the number of the level.
 */
public final class Covariates implements Serializable {
    public static final Covariates NONE = new Covariates(List.of(), List.of());

    private static final long serialVersionUID = 1L;

    /** A column, its sorted levels, and the one that the others are compared with; neither if it is numeric. */
    public record Variable(String column, List<String> levels, String reference) implements Serializable {
        /** With the first level as the reference. */
        public Variable(String column, List<String> levels) {
            this(column, levels, levels.isEmpty() ? "" : levels.get(0));
        }

        public boolean numeric() {
            return levels.isEmpty();
        }
    }

    /** One row's covariates as they were given, by their place among the variables. Each source words its own faults. */
    public interface RawValues {
        double number(int variable);

        /** The level, as trimmed text. */
        String level(int variable);

        /** What to throw for a level that the variable does not have. */
        RuntimeException unknownLevel(int variable);

        /** What to throw for a number that a term cannot take. The reason continues a sentence about the number. */
        RuntimeException outOfRange(int variable, String reason);
    }

    private final List<Variable> variables;
    private final @Nullable String indexed;

    /** For each variable, the place of each level. */
    private final List<Map<String, Integer>> places = new ArrayList<>();

    private final TermCoding[] codings;
    private final List<Effect> effects;

    /** For each column of the design, its variable, if all are numbers that stand as they are; otherwise null. */
    private final int @Nullable [] copied;

    /** The terms read no other columns than those of the variables. */
    public Covariates(List<Variable> variables, List<Term> terms) {
        this(variables, terms, null);
    }

    /** With one categorical column as an index, which is then a term by itself and in no other. */
    public Covariates(List<Variable> variables, List<Term> terms, @Nullable String indexed) {
        this.indexed = indexed;
        for (Variable variable : variables) {
            Map<String, Integer> own = new HashMap<>();
            variable.levels().forEach(level -> own.put(level, own.size()));
            places.add(own);
        }
        this.variables = List.copyOf(variables);
        this.codings = terms.stream()
                .map(term -> new TermCoding(
                        term, terms, variables, term.factors().get(0).column().equals(indexed)))
                .toArray(TermCoding[]::new);
        this.effects = Arrays.stream(codings)
                .flatMap(coding -> coding.effects(proviso(coding.term(), terms)).stream())
                .toList();
        List<String> columns = columns();
        this.copied = variables.stream().allMatch(Variable::numeric)
                        && terms.stream().allMatch(Term::isPlain)
                ? terms.stream()
                        .mapToInt(term -> columns.indexOf(term.factors().get(0).column()))
                        .toArray()
                : null;
        Map<String, Effect> named = new HashMap<>();
        for (Effect effect : effects.stream().flatMap(Effect::coefficients).toList()) {
            if (named.put(effect.name(), effect) != null) {
                throw new BadInputException(
                        "Two effects would be named " + Labels.quoted(effect.name()) + ". Rename a column.");
            }
        }
    }

    /** A column that is in several terms cannot change in one of them alone. */
    private static String proviso(Term term, List<Term> all) {
        List<String> own = term.factors().stream().map(Transform::column).toList();
        boolean shared = all.stream()
                .filter(other -> other.link().equals(term.link()) && !other.equals(term))
                .flatMap(other -> other.factors().stream())
                .anyMatch(factor -> own.contains(factor.column()));
        return shared ? ", other terms held" : "";
    }

    public List<Variable> variables() {
        return variables;
    }

    /** The same terms, for the same columns with other levels. */
    Covariates withLevels(List<Variable> others) {
        return new Covariates(others, terms(), indexed);
    }

    public List<Term> terms() {
        return Arrays.stream(codings).map(TermCoding::term).toList();
    }

    public List<String> columns() {
        return variables.stream().map(Variable::column).toList();
    }

    /** One for each of the design's columns, in order. */
    public List<Effect> effects() {
        return effects;
    }

    /** The names of the design's columns, in order. A term that has two targets is there twice. */
    public List<String> names() {
        return Effect.terms(effects);
    }

    /** Whether each variable just multiplies life, against its first level, as all did in format version 1. */
    public boolean plain() {
        return indexed == null
                && terms().equals(columns().stream().map(Term::covariate).toList())
                && variables.stream().allMatch(each -> each.equals(new Variable(each.column(), each.levels())));
    }

    /**
     * Writes one number for each of the {@link #names} at the start of the design. It runs for every row.
     *
     * @param raw takes each variable's number, or the place of its level
     */
    public void encode(RawValues row, double[] raw, double[] design) {
        if (copied != null) {
            // Coding the terms one by one would take a third of the time that a row takes to read.
            for (int i = 0; i < raw.length; i++) {
                raw[i] = row.number(i);
            }
            for (int j = 0; j < copied.length; j++) {
                design[j] = raw[copied[j]];
            }
            return;
        }
        for (int i = 0; i < raw.length; i++) {
            Variable variable = variables.get(i);
            raw[i] = variable.numeric() ? row.number(i) : place(i, row.level(i));
            if (raw[i] < 0 && !variable.numeric()) {
                throw row.unknownLevel(i);
            }
        }
        int filled = 0;
        for (TermCoding coding : codings) {
            coding.write(raw, row, design, filled);
            filled += coding.width;
        }
    }

    /** −1 if the variable has no such level. */
    private int place(int variable, String level) {
        Integer place = places.get(variable).get(level);
        return place != null ? place : places.get(variable).getOrDefault(Labels.label(level), -1);
    }

    /** The design row for one value of each variable: a number or a boolean, or else anything that spells a level. */
    public double[] design(List<Object> values) {
        double[] design = new double[effects.size()];
        encode(new GivenValues(variables, values), new double[variables.size()], design);
        return design;
    }

    /** The number or level of each variable that gave this design row, unless the terms do not tell them all. */
    public Optional<List<Object>> values(double[] design) {
        Map<String, Object> values = new HashMap<>();
        int from = 0;
        for (TermCoding coding : codings) {
            coding.raw(design, from)
                    .ifPresent(value ->
                            values.putIfAbsent(coding.term().factors().get(0).column(), value));
            from += coding.width;
        }
        return values.size() < variables.size()
                ? Optional.empty()
                : Optional.of(columns().stream()
                        .<Object>map(column -> Objects.requireNonNull(values.get(column)))
                        .toList());
    }

    private JsonNode json() {
        ArrayNode array = Json.array();
        for (Variable each : variables) {
            ObjectNode node = array.addObject().put("column", each.column()).set("levels", Json.array(each.levels()));
            if (!each.numeric() && !plain()) {
                node.put("reference", each.reference());
            }
            if (each.column().equals(indexed)) {
                node.put("indexed", true);
            }
        }
        return array;
    }

    /** Adds the variables and, unless they are {@link #plain}, the terms to a stored document. */
    public void write(ObjectNode document) {
        document.set("covariates", json());
        if (!plain()) {
            Json.extended(document)
                    .set("terms", Json.array(terms().stream().map(Term::formula).toList()));
        }
    }

    /** Reads what {@link #write} wrote. */
    public static Covariates read(JsonNode document) {
        List<Variable> variables = Json.list(document.path("covariates"), each -> {
            Variable first =
                    new Variable(each.path("column").asText(), Json.list(each.path("levels"), JsonNode::asText));
            return new Variable(
                    first.column(), first.levels(), each.path("reference").asText(first.reference()));
        });
        List<String> columns = variables.stream().map(Variable::column).toList();
        List<Term> terms = document.has("terms")
                ? Json.list(document.path("terms"), JsonNode::asText).stream()
                        .map(Term::parse)
                        .flatMap(List::stream)
                        .toList()
                : columns.stream().map(Term::covariate).toList();
        if (!columns.containsAll(new Predictors(terms, Map.of(), List.of()).columns())) {
            throw new BadInputException("The stored fit is damaged: its terms and its covariates disagree.");
        }
        String indexed = Json.list(document.path("covariates"), each -> each).stream()
                .filter(each -> each.path("indexed").asBoolean())
                .map(each -> each.path("column").asText())
                .findFirst()
                .orElse(null);
        return new Covariates(variables, terms, indexed);
    }
}
