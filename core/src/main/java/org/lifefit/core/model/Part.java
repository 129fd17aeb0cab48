package org.lifefit.core.model;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A baseline, a generator, or a way to combine two models: one entry of the catalogue. */
public final class Part {
    /** A baseline's formula. */
    @FunctionalInterface
    public interface Baseline {
        Curve at(Point x, Values p);
    }

    /** A generator's formula, given its inner model at the same point. */
    @FunctionalInterface
    public interface Generator {
        Curve of(Curve g, Values p);
    }

    interface PairFormula {
        Curve of(Curve a, Curve b, Values p);
    }

    interface TxFormula {
        Curve of(Function<Point, Curve> t, Curve g, Values p);
    }

    interface PartFormula {
        Curve at(Point x, List<Function<Point, Curve>> inner, Values p);
    }

    enum Trait {
        /** A baseline on the whole real line. */
        REAL_LINE,
        /** Leaves a share of units that never fail. */
        DEFECTIVE,
        /** Its first model is a T on the positive numbers. */
        POSITIVE_T,
        /** Its first model is a T on the real line. */
        REAL_T,
        /** Its T is read from right to left. */
        REVERSED,
        /** Its definition is a formula that was typed, and is written before the notation of any model that has it. */
        TYPED,
        /** See {@link Pairing#MIXTURE}. */
        MIXTURE
    }

    private final String name;
    private final String definition;
    private final int operands;
    private final List<Parameter> parameters;
    private final Set<Trait> traits;
    final PartFormula formula;

    /** Null for a part that its name alone defines. */
    final @Nullable Variant variant;

    private final @Nullable ProbabilityPaper paper;

    /** The notation of simpler models that it can become at an edge, where %1$s and %2$s are its inner models. */
    final List<String> limits;

    private Part(
            String name,
            String definition,
            int operands,
            List<Parameter> parameters,
            Set<Trait> traits,
            PartFormula formula,
            @Nullable Variant variant,
            @Nullable ProbabilityPaper paper,
            String... limits) {
        this.paper = paper;
        this.variant = variant;
        this.limits = List.of(limits);
        this.name = name;
        this.definition = definition;
        this.operands = operands;
        this.parameters = parameters;
        this.traits = traits;
        this.formula = formula;
    }

    /** A distribution of positive lifetimes. The definition is the text that {@code lifefit models} shows. */
    public static Part baseline(String name, String definition, Baseline formula, Parameter... parameters) {
        return new Part(
                name, definition, 0, List.of(parameters), Set.of(), (x, inner, p) -> formula.at(x, p), null, null);
    }

    public static Part generator(String name, String definition, Generator formula, Parameter... parameters) {
        return new Part(
                name,
                definition,
                1,
                List.of(parameters),
                Set.of(),
                (x, inner, p) -> formula.of(inner.get(0).apply(x), p),
                null,
                null);
    }

    static Part pair(String name, String definition, PairFormula formula, Parameter... parameters) {
        return new Part(
                name,
                definition,
                2,
                List.of(parameters),
                Set.of(),
                (x, inner, p) -> formula.of(inner.get(0).apply(x), inner.get(1).apply(x), p),
                null,
                null);
    }

    static Part transform(String name, String definition, Trait support, TxFormula formula, Parameter... parameters) {
        return new Part(
                name,
                definition,
                2,
                List.of(parameters),
                Set.of(support),
                (x, inner, p) -> formula.of(inner.get(0), inner.get(1).apply(x), p),
                null,
                null);
    }

    /** The same baseline, declared to cover the whole real line. */
    public Part onRealLine() {
        return with(Trait.REAL_LINE);
    }

    /** The same part, which is not in the catalogue, and so travels as its definition. */
    public Part asTyped() {
        return with(Trait.TYPED);
    }

    /** Whether it comes from a typed formula. */
    public boolean typed() {
        return has(Trait.TYPED);
    }

    Part with(Trait trait) {
        Set<Trait> more = new HashSet<>(traits);
        more.add(trait);
        return new Part(
                name,
                definition,
                operands,
                parameters,
                Set.copyOf(more),
                formula,
                variant,
                paper,
                limits.toArray(String[]::new));
    }

    Part tendingTo(String... models) {
        return new Part(name, definition, operands, parameters, traits, formula, variant, paper, models);
    }

    Part as(Variant of) {
        return new Part(
                name, definition, operands, parameters, traits, formula, of, paper, limits.toArray(String[]::new));
    }

    Part straightOn(ProbabilityPaper axes) {
        return new Part(
                name, definition, operands, parameters, traits, formula, variant, axes, limits.toArray(String[]::new));
    }

    /** The axes on which it is a straight line, if there are any. */
    public Optional<ProbabilityPaper> paper() {
        return Optional.ofNullable(paper);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** Whether its first model is the T of a T-X family, and so not a model of the lifetimes themselves. */
    public boolean transforms() {
        return has(Trait.POSITIVE_T) || has(Trait.REAL_T);
    }

    public Pairing pairing() {
        return operands < 2 || transforms() ? Pairing.NONE : has(Trait.MIXTURE) ? Pairing.MIXTURE : Pairing.COMPETING;
    }

    public String name() {
        return name;
    }

    public String definition() {
        return definition;
    }

    /** How many models it takes: 0, 1 or 2. */
    public int operands() {
        return operands;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** What the notation writes before the parameters, such as {@code knots=1}. Most parts have nothing there. */
    public List<String> arguments() {
        return variant == null ? List.of() : variant.arguments();
    }

    /** The place of a parameter, or −1. */
    int indexOf(String parameter) {
        for (int i = 0; i < parameters.size(); i++) {
            if (parameters.get(i).name().equals(parameter)) {
                return i;
            }
        }
        return -1;
    }

    @Override
    public String toString() {
        return name;
    }
}
