package org.lifefit.core.formula;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Forward-mode differentiation of expressions in one variable. Over the results of {@link Gradient}, it gives a column of
 * the Hessian. As there, a derivative is kept as a factor times a column.
 */
final class Tangent {
    /** The column of a value that does not vary by row is the constant 1. */
    private record Slope(Expr factor, Expr column) {
        boolean none() {
            return factor.is(0) || column.is(0);
        }

        Expr whole() {
            return factor.times(column);
        }

        Slope times(Expr other) {
            return other.byRow() ? new Slope(factor, column.times(other)) : new Slope(factor.times(other), column);
        }
    }

    private final Graph graph;
    private final Expr one;
    private final Slope zero;
    private final Map<Expr, Slope> slopes = new HashMap<>();

    /** The variable is a parameter, or a gathered column. */
    Tangent(Expr variable) {
        graph = variable.graph;
        one = graph.constant(1);
        zero = new Slope(graph.constant(0), one);
        slopes.put(variable, new Slope(one, one));
    }

    Expr of(Expr node) {
        return slope(node).whole();
    }

    private Slope slope(Expr node) {
        Slope slope = node.varying ? slopes.get(node) : zero;
        if (slope == null) {
            slope = derive(node);
            slopes.put(node, slope);
        }
        return slope;
    }

    private Slope derive(Expr node) {
        return switch (node.op) {
            case CONSTANT, PARAMETER, COLUMN -> zero;
            case SPREAD -> slope(node.argument(0));
            case ADD -> sum(slope(node.argument(0)), slope(node.argument(1)));
            case MULTIPLY ->
                sum(product(node.argument(0), node.argument(1)), product(node.argument(1), node.argument(0)));
            case SELECT -> selected(node.argument(0), slope(node.argument(1)), slope(node.argument(2)));
            case TOTAL -> {
                Slope term = slope(node.argument(0));
                yield term.none() ? zero : new Slope(term.factor.times(graph.total(term.column)), one);
            }
            case RESULT -> result(node.argument(0), (int) node.number);
            case CALL -> throw new IllegalStateException("A call has no value of its own");
        };
    }

    private Slope product(Expr moving, Expr held) {
        Slope slope = slope(moving);
        return slope.none() ? zero : slope.times(held);
    }

    private Slope sum(Slope some, Slope other) {
        if (some.none() || other.none()) {
            return some.none() ? other : some;
        }
        if (some.column.equals(other.column)) {
            return new Slope(some.factor.plus(other.factor), some.column);
        }
        return some.factor.equals(other.factor)
                ? new Slope(some.factor, some.column.plus(other.column))
                : new Slope(one, some.whole().plus(other.whole()));
    }

    private Slope selected(Expr test, Slope negative, Slope otherwise) {
        if (negative.none() && otherwise.none()) {
            return zero;
        }
        return new Slope(one, one).times(test.ifNegative(negative.whole(), otherwise.whole()));
    }

    private Slope result(Expr call, int result) {
        Primitive primitive = Objects.requireNonNull(call.primitive);
        Slope sum = zero;
        for (int i = 0; i < primitive.differentiable; i++) {
            Slope argument = slope(call.argument(i));
            if (!argument.none()) {
                sum = sum(sum, argument.times(graph.partial(call, result, i)));
            }
        }
        return sum;
    }
}
