package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Splines;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Link;
import org.lifefit.core.regression.ParameterLink;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.core.regression.terms.Transform;
import org.lifefit.jobs.input.cell.Labels;

/**
 * What the user wants the lifetimes to depend on, before any data are read.
 *
 * @param terms each once, with one spelling for each column
 * @param references the reference level of some categorical columns
 * @param formulas the text that the terms were read from, for messages
 * @param unindexed what in the run needs a column for each level, such as "a spline"; null if nothing does
 */
public record Predictors(
        List<Term> terms,
        Map<String, String> references,
        List<String> formulas,
        @Nullable String unindexed) {
    public static final Predictors NONE = new Predictors(List.of(), Map.of(), List.of());

    public Predictors(List<Term> terms, Map<String, String> references, List<String> formulas) {
        this(terms, references, formulas, null);
    }

    /** For a run in which this needs a column for each level. */
    public Predictors withoutIndex(String obstacle) {
        return new Predictors(terms, references, formulas, obstacle);
    }

    /** For fitting these models. A spline is centred on the mean of each level's column. */
    public Predictors forModels(List<Model> models) {
        return models.stream().anyMatch(Splines::anyFree) ? withoutIndex("a spline") : this;
    }

    /** Columns that multiply life, and then the terms of the formulas. */
    public static Predictors of(List<String> covariates, List<String> formulas, Map<String, String> references) {
        if (covariates.stream().map(Labels::key).distinct().count() < covariates.size()) {
            throw new BadInputException("A column is named twice in " + Labels.listed(covariates) + ".");
        }
        Map<String, String> spellings = new HashMap<>();
        List<Term> terms = new ArrayList<>();
        Stream.concat(
                        covariates.stream().map(Term::covariate),
                        formulas.stream().map(Term::parse).flatMap(List::stream))
                .map(term -> new Term(
                        term.link(),
                        term.factors().stream()
                                .map(factor -> new Transform(
                                        spellings.computeIfAbsent(Labels.key(factor.column()), key -> factor.column()),
                                        factor.scale(),
                                        factor.power()))
                                .toList()))
                .forEachOrdered(term -> {
                    if (terms.stream().noneMatch(term::same)) {
                        terms.add(term);
                    }
                });
        return new Predictors(List.copyOf(terms), Map.copyOf(references), List.copyOf(formulas));
    }

    /** The columns that the terms read, in the order of their first use. */
    public List<String> columns() {
        return terms.stream()
                .flatMap(term -> term.factors().stream())
                .map(Transform::column)
                .distinct()
                .toList();
    }

    public boolean scaleLife() {
        return terms.stream().anyMatch(term -> term.link() instanceof LifeLink);
    }

    /** Whether some term takes a function or a power of the column, which must then hold numbers. */
    boolean transform(String column) {
        return terms.stream()
                .flatMap(term -> term.factors().stream())
                .anyMatch(factor -> factor.column().equals(column) && !factor.isPlain());
    }

    /** Whether the model has one of the parameters that are targets, or none is. */
    public boolean suit(Model model) {
        return parameterLinks().isEmpty() || parameterLinks().stream().anyMatch(link -> link.actsOn(model));
    }

    /** Refuses a target that is a free parameter of none of the models. */
    public void checkTargets(List<Model> models) {
        for (Link link : parameterLinks()) {
            if (models.stream().noneMatch(link::actsOn)) {
                List<String> known = Stream.concat(
                                Stream.of("life", "hazard", "odds"),
                                models.stream()
                                        .flatMap(model -> model.free().stream())
                                        .map(Parameter::name)
                                        .distinct())
                        .toList();
                String suggestion = known.stream()
                        .filter(name -> name.endsWith("." + link.target()))
                        .findFirst()
                        .map(name -> " Did you mean '" + name + "'?")
                        .orElseGet(() -> Names.suggestion(link.target(), known));
                throw new BadInputException(
                        "An effect cannot act on " + Labels.quoted(link.target()) + ", which is no free parameter of "
                                + (models.size() == 1 ? models.get(0) : "these models") + "." + suggestion
                                + " The targets are " + Labels.listed(known) + "."
                                + pointer(link.target(), false));
            }
        }
    }

    private List<Link> parameterLinks() {
        return terms.stream()
                .map(Term::link)
                .filter(ParameterLink.class::isInstance)
                .distinct()
                .toList();
    }

    /** Shows where a formula has this target, or this column among its terms; empty if none has. */
    String pointer(String name, boolean column) {
        Pattern whole = Pattern.compile("(?<![\\p{L}\\p{N}_.])" + Pattern.quote(name) + "(?![\\p{L}\\p{N}_.(])");
        for (String formula : formulas) {
            Matcher found = whole.matcher(formula);
            if (found.find(column ? formula.indexOf('~') : 0)) {
                return Names.pointer(formula, found.start());
            }
        }
        return "";
    }
}
