package org.lifefit.core.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reverse-mode differentiation of a weighted sum over rows, giving expressions.
 *
 * <p>An adjoint is kept as a factor times a column, so that a factor that is the same for every row is applied once,
 * after the sum. A value that does not vary by row has the constant 1 for its column.
 */
final class Gradient {
    private final Graph graph;
    private final Expr one;
    /** For each node, the factor of each column. */
    private final Map<Expr, Map<Expr, Expr>> adjoints = new HashMap<>();

    private Gradient(Graph graph) {
        this.graph = graph;
        this.one = graph.constant(1);
    }

    /** The sum of weight × term, then its derivative in each parameter, then each row's in the gathered column if there is one. */
    static List<Expr> ofSum(Expr term, Expr weight, int parameters, @Nullable Expr gathered) {
        Graph graph = term.graph;
        Gradient gradient = new Gradient(graph);
        List<Expr> results = new ArrayList<>(Collections.nCopies(parameters + 1, graph.constant(0)));
        results.set(0, graph.total(term.times(weight)));
        gradient.add(term, gradient.one, graph.spread(weight));
        Expr inGathered = graph.constant(0);
        for (int id = term.id; id >= 0; id--) {
            Expr node = graph.nodes.get(id);
            Map<Expr, Expr> adjoint = gradient.adjoints.remove(node);
            if (adjoint != null && node.op == Expr.Op.PARAMETER) {
                results.set(1 + (int) node.number, gradient.sum(adjoint));
            } else if (adjoint != null && node.equals(gathered)) {
                inGathered = gradient.sum(adjoint);
            } else if (adjoint != null && adjoint.size() == 1) {
                Map.Entry<Expr, Expr> only = adjoint.entrySet().iterator().next();
                gradient.passBack(node, only.getValue(), only.getKey());
            } else if (adjoint != null) {
                gradient.passBack(node, gradient.one, gradient.sum(adjoint));
            }
        }
        if (gathered != null) {
            results.add(graph.spread(inGathered));
        }
        return results;
    }

    private Expr sum(Map<Expr, Expr> adjoint) {
        Expr sum = graph.constant(0);
        for (Map.Entry<Expr, Expr> term : adjoint.entrySet()) {
            sum = sum.plus(term.getKey().times(term.getValue()));
        }
        return sum;
    }

    private void passBack(Expr node, Expr factor, Expr column) {
        switch (node.op) {
            case ADD, SPREAD -> {
                for (Expr argument : node.arguments) {
                    add(argument, factor, column);
                }
            }
            case MULTIPLY -> {
                addTimes(node.argument(0), factor, column, node.argument(1));
                addTimes(node.argument(1), factor, column, node.argument(0));
            }
            case SELECT -> {
                Expr masked = node.byRow() ? column : factor;
                Expr zero = graph.constant(0);
                Expr[] sides = {
                    node.argument(0).ifNegative(masked, zero), node.argument(0).ifNegative(zero, masked)
                };
                for (int i = 0; i < 2; i++) {
                    add(node.argument(i + 1), node.byRow() ? factor : sides[i], node.byRow() ? sides[i] : one);
                }
            }
            case RESULT -> {
                Expr call = node.argument(0);
                Primitive primitive = Objects.requireNonNull(call.primitive);
                for (int i = 0; i < primitive.differentiable; i++) {
                    addTimes(call.argument(i), factor, column, graph.partial(call, (int) node.number, i));
                }
            }
            default -> throw new IllegalStateException("No derivative of " + node.op);
        }
    }

    private void addTimes(Expr node, Expr factor, Expr column, Expr partial) {
        if (partial.byRow()) {
            add(node, factor, column.times(partial));
        } else {
            add(node, factor.times(partial), column);
        }
    }

    private void add(Expr node, Expr factor, Expr column) {
        if (!node.active) {
            return;
        }
        if (!node.byRow() && column.byRow()) {
            add(node, factor.times(graph.total(column)), one);
            return;
        }
        adjoints.computeIfAbsent(node, unused -> new LinkedHashMap<>()).merge(column, factor, Expr::plus);
    }
}
