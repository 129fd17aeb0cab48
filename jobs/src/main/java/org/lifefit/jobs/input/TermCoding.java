package org.lifefit.jobs.input;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.terms.Term;
import org.lifefit.core.regression.terms.Transform;
import org.lifefit.jobs.input.cell.Labels;

/**
 * The columns of the design that one term gives: one for each combination of its categorical variables' levels, which
 * holds the product of its numbers. As in R, a variable loses its reference level where the rest of the term is in the
 * formula too, or is nothing, since the columns would otherwise be collinear.
 */
final class TermCoding implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Columns. An interaction of many levels would otherwise fill the memory before anything could be said. */
    private static final int WIDEST = 1000;

    private final Term term;
    private final Transform[] factors;
    private final Covariates.Variable[] variables;

    /** Each factor's place among the variables of a row. */
    private final int[] places;

    /** For each factor, the levels that have a column; none for a number. */
    private final List<List<String>> coded = new ArrayList<>();

    /** For each factor and level, its place among those, or −1. */
    private final int[][] slots;

    /** The combination of reference levels, where every level is coded and that would repeat the intercept; or −1. */
    private final int dropped;

    /** Whether its one column is an {@link Effect#index index}. */
    final boolean indexed;

    final int width;

    TermCoding(Term term, List<Term> formula, List<Covariates.Variable> all, boolean indexed) {
        this.term = term;
        this.indexed = indexed;
        this.factors = term.factors().toArray(Transform[]::new);
        List<String> columns = all.stream().map(Covariates.Variable::column).toList();
        this.places = Arrays.stream(factors)
                .mapToInt(factor -> columns.indexOf(factor.column()))
                .toArray();
        this.variables = Arrays.stream(places).mapToObj(all::get).toArray(Covariates.Variable[]::new);
        this.slots = new int[factors.length][];
        double cells = 1;
        int references = 0;
        boolean saturated = true;
        for (int f = 0; f < factors.length; f++) {
            Covariates.Variable variable = variables[f];
            List<Transform> rest = new ArrayList<>(term.factors());
            rest.remove(f);
            boolean margin = rest.isEmpty() || formula.stream().anyMatch(new Term(term.link(), rest)::same);
            List<String> levels = variable.levels().stream()
                    .filter(level -> !margin || !level.equals(variable.reference()))
                    .toList();
            coded.add(levels);
            slots[f] = variable.levels().stream()
                    .mapToInt(level -> Math.max(-1, Collections.binarySearch(levels, level)))
                    .toArray();
            cells *= Math.max(1, levels.size());
            saturated &= !margin && !variable.numeric();
            references = references * levels.size() + levels.indexOf(variable.reference());
        }
        if (cells > WIDEST && !indexed) {
            throw new BadInputException("The term " + Labels.quoted(term.toString()) + " has more than " + WIDEST
                    + " combinations of levels, which is the limit.");
        }
        this.dropped = saturated ? references : -1;
        this.width = indexed ? 1 : (int) cells - (saturated ? 1 : 0);
    }

    Term term() {
        return term;
    }

    /** Writes its columns from this place on, given each variable's number or the place of its level. */
    void write(double[] raw, Covariates.RawValues row, double[] design, int from) {
        double product = 1;
        int cell = 0;
        for (int f = 0; f < factors.length; f++) {
            if (slots[f].length == 0) {
                product *= factors[f].of(raw[places[f]]);
                if (!Double.isFinite(product) && Double.isFinite(raw[places[f]])) {
                    throw row.outOfRange(places[f], factors[f].fault(raw[places[f]]));
                }
            } else {
                int slot = slots[f][(int) raw[places[f]]];
                cell = cell < 0 || slot < 0 ? -1 : cell * coded.get(f).size() + slot;
            }
        }
        int column = dropped < 0 || cell < dropped ? cell : cell == dropped ? -1 : cell - 1;
        for (int j = 0; j < width; j++) {
            design[from + j] = indexed ? column + 1 : j == column ? product : 0;
        }
    }

    /** One for each column. The words go into the reading of each. */
    List<Effect> effects(String proviso) {
        List<String> names = List.of("");
        for (int f = 0; f < factors.length; f++) {
            String factor = (f == 0 ? "" : ":") + factors[f];
            List<String> parts = variables[f].numeric()
                    ? List.of(factor)
                    : coded.get(f).stream().map(level -> factor + "=" + level).toList();
            names = names.stream()
                    .flatMap(name -> parts.stream().map(part -> name + part))
                    .toList();
        }
        List<Effect> effects = IntStream.range(0, names.size())
                .filter(cell -> cell != dropped)
                .mapToObj(names::get)
                .map(name -> {
                    Effect.Contrast contrast = contrast(name);
                    return new Effect(
                            term.link(),
                            name,
                            term.toString(),
                            new Effect.Contrast(contrast.words() + proviso, contrast.change(), contrast.energy()));
                })
                .toList();
        return indexed ? List.of(Effect.index(effects)) : effects;
    }

    private Effect.Contrast contrast(String name) {
        if (factors.length == 1) {
            return variables[0].numeric()
                    ? factors[0].contrast()
                    : new Effect.Contrast("for " + name + " against " + variables[0].reference(), 1, false);
        }
        boolean levels = Arrays.stream(variables).noneMatch(Covariates.Variable::numeric);
        return new Effect.Contrast((levels ? "for " : "for each unit of ") + name, 1, false);
    }

    /** The value of its only column of the data, from its part of a design row, if that can be told. */
    Optional<Object> raw(double[] design, int from) {
        if (factors.length > 1) {
            return Optional.empty();
        }
        if (variables[0].numeric()) {
            return Optional.of(factors[0].inverse(design[from]))
                    .filter(Double::isFinite)
                    .map(this::typed);
        }
        return Optional.of(IntStream.range(0, width)
                .filter(j -> design[from + j] != 0)
                .map(j -> indexed ? (int) design[from] - 1 : j)
                .mapToObj(coded.get(0)::get)
                .findFirst()
                .orElse(variables[0].reference()));
    }

    /** Without the last digits, which a function and its inverse may have changed. */
    private Object typed(double value) {
        return factors[0].isPlain()
                ? value
                : new BigDecimal(
                                Math.abs(value) < 1e-9 && factors[0].scale() == Transform.Metric.ARRHENIUS ? 0 : value,
                                new MathContext(10))
                        .doubleValue();
    }
}
