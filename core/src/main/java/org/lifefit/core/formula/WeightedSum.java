package org.lifefit.core.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Σ weight·term over rows, compiled with its derivatives. What depends on the data alone is worked out once, by
 * {@link #prepare}, and added to the given columns. Thread-safe.
 *
 * <p>A tape's totals are the sum and its gradient and then, for {@link #curved}, the lower triangle of the Hessian row by
 * row. If the term reads a {@link Graph#gathered} column, columns follow: the derivative of each row in it and then,
 * for {@link #curved}, the derivative of that in each parameter and in the column itself.
 */
public final class WeightedSum {
    private final List<Expr> totals;
    private final @Nullable Expr gathered;
    private final List<Expr> byRow;
    private final int inputs;
    private final int columns;
    private final List<Expr> hoisted;
    private final Tape sloped;
    private final @Nullable Tape data;
    private volatile @Nullable Tape curved;

    /** Settings follow the parameters among the inputs. The term reads no more than so many columns. */
    public WeightedSum(Expr term, Expr weight, @Nullable Expr gathered, int parameters, int settings, int columns) {
        List<Expr> results = Gradient.ofSum(term, weight, parameters, gathered);
        this.totals = results.subList(0, parameters + 1);
        this.byRow = results.subList(parameters + 1, results.size());
        this.gathered = gathered;
        this.inputs = parameters + settings;
        this.columns = columns;
        this.hoisted = new Compiler(results, inputs, List.of(), 0).dataOnly();
        this.sloped = new Tape(results, inputs, hoisted, columns);
        this.data = hoisted.isEmpty() ? null : Tape.of(hoisted, 0);
    }

    /** With first derivatives. */
    public Tape sloped() {
        return sloped;
    }

    /** With second derivatives too, by forward mode over reverse. */
    public Tape curved() {
        Tape known = curved;
        return known != null ? known : compileCurved();
    }

    private synchronized Tape compileCurved() {
        Tape known = curved;
        if (known != null) {
            return known;
        }
        Graph graph = totals.get(0).graph;
        int parameters = totals.size() - 1;
        List<Tangent> tangents = Stream.concat(
                        IntStream.range(0, parameters).mapToObj(graph::parameter), Stream.ofNullable(gathered))
                .map(Tangent::new)
                .toList();
        List<Expr> results = new ArrayList<>(totals);
        for (int i = 0; i < parameters; i++) {
            for (int j = 0; j <= i; j++) {
                // A later parameter is mostly applied later, so its tangent has the shorter way to go.
                results.add(tangents.get(i).of(totals.get(1 + j)));
            }
        }
        for (Expr slope : byRow) {
            results.add(slope);
            tangents.forEach(tangent -> results.add(graph.spread(tangent.of(slope))));
        }
        Tape tape = new Tape(results, inputs, hoisted, columns);
        curved = tape;
        return tape;
    }

    /** The columns, with any more that the tapes read. */
    public double[][] prepare(Kernels kernels, double[][] given, int rows) {
        if (data == null) {
            return given;
        }
        data.add(kernels, data.begin(new double[0]), given, rows);
        double[][] all = Arrays.copyOf(given, given.length + hoisted.size());
        for (int i = given.length; i < all.length; i++) {
            all[i] = Arrays.copyOf(data.column(i - given.length), rows);
        }
        return all;
    }
}
