package org.lifefit.core.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.lifefit.core.formula.Expr.Op;
import org.lifefit.core.formula.Step.Code;

/**
 * Chooses the kernel for an expression over rows, taking in as much of its arguments as that kernel can do on the way.
 * A pass over a column costs more than the arithmetic in it. Nothing is reassociated, so no rounding changes.
 */
final class Fusion {
    /** The arguments of a kernel. Among the columns, the constant 1 stands for a column of ones. */
    record Operands(Code code, List<Expr> columns, List<Expr> scalars) {}

    /** factor·column + offset, with whether nothing else needs the column. */
    private record Scaled(Expr column, Expr factor, Expr offset, boolean sole) {}

    private final Expr zero;
    private final Expr one;
    private final Set<Expr> given;
    /** By id, how often the results and what they need use each node. */
    private final int[] uses;

    /** The given nodes are columns that are ready, and are not looked into. */
    Fusion(List<Expr> results, Set<Expr> given) {
        Graph graph = results.get(0).graph;
        this.zero = graph.constant(0);
        this.one = graph.constant(1);
        this.given = given;
        this.uses = new int[graph.nodes.size()];
        for (Expr result : results) {
            uses[result.id]++;
        }
        for (int id = uses.length - 1; id >= 0; id--) {
            Expr node = graph.nodes.get(id);
            if (uses[id] > 0 && !given.contains(node)) {
                for (Expr argument : node.arguments) {
                    uses[argument.id]++;
                }
            }
        }
    }

    /** For a column or a total. */
    Operands operands(Expr node) {
        if (node.op == Op.CALL) {
            return new Operands(Code.CALL, node.arguments, List.of());
        }
        if (node.op == Op.TOTAL) {
            return total(node.argument(0));
        }
        if (node.op == Op.SELECT) {
            return ofColumns(Code.SELECT, scaled(node.argument(0)), scaled(node.argument(1)), scaled(node.argument(2)));
        }
        if (ofTwoColumns(node, Op.ADD)) {
            return sum(scaled(node.argument(0)), scaled(node.argument(1)));
        }
        Scaled whole = scaled(node);
        return whole.column.equals(node) || product(whole)
                ? new Operands(Code.MULTIPLY, whole.column.arguments, List.of(whole.factor, whole.offset))
                : ofColumns(Code.AFFINE, whole);
    }

    private Operands sum(Scaled first, Scaled second) {
        if (product(first) || product(second)) {
            List<Expr> columns = new ArrayList<>(factors(first));
            columns.addAll(factors(second));
            return new Operands(
                    Code.ADD_PRODUCTS, columns, List.of(first.factor, first.offset, second.factor, second.offset));
        }
        if (plainSum(first) || plainSum(second)) {
            Expr inner = plainSum(first) ? first.column : second.column;
            return ofColumns(
                    Code.ADD_THREE,
                    scaled(inner.argument(0)),
                    scaled(inner.argument(1)),
                    plainSum(first) ? second : first);
        }
        return ofColumns(Code.ADD, first, second);
    }

    private Operands total(Expr term) {
        if (!ofTwoColumns(term, Op.MULTIPLY)) {
            return dot(term, one);
        }
        for (int i = 0; i < 2; i++) {
            Expr inner = term.argument(i);
            if (uses[term.id] == 1 && uses[inner.id] == 1 && ofTwoColumns(inner, Op.MULTIPLY)) {
                return new Operands(
                        Code.DOT_THREE, List.of(inner.argument(0), inner.argument(1), term.argument(1 - i)), List.of());
            }
        }
        Expr first = term.argument(0);
        return scaled(first).column.equals(first) ? dot(term.argument(1), first) : dot(first, term.argument(1));
    }

    private Operands dot(Expr first, Expr second) {
        Scaled x = scaled(first);
        return new Operands(Code.DOT, List.of(x.column, second), List.of(x.factor, x.offset));
    }

    private static Operands ofColumns(Code code, Scaled... arguments) {
        List<Expr> columns = new ArrayList<>();
        List<Expr> scalars = new ArrayList<>();
        for (Scaled argument : arguments) {
            columns.add(argument.column);
            scalars.add(argument.factor);
            scalars.add(argument.offset);
        }
        return new Operands(code, columns, scalars);
    }

    private Scaled scaled(Expr node) {
        if (node.op == Op.SPREAD && !given.contains(node)) {
            return new Scaled(one, node.argument(0), zero, false);
        }
        boolean shifted = withScalar(node, Op.ADD);
        Expr multiple = shifted ? node.argument(1) : node;
        boolean multiplied = withScalar(multiple, Op.MULTIPLY);
        Expr column = multiplied ? multiple.argument(1) : multiple;
        return new Scaled(
                column,
                multiplied ? multiple.argument(0) : one,
                shifted ? node.argument(0) : zero,
                uses[column.id] == 1);
    }

    private boolean product(Scaled term) {
        return term.sole && ofTwoColumns(term.column, Op.MULTIPLY);
    }

    private List<Expr> factors(Scaled term) {
        return product(term) ? term.column.arguments : List.of(term.column, one);
    }

    /** Whether it is a sum that only this step needs, and that would take in no product itself. */
    private boolean plainSum(Scaled term) {
        return term.sole
                && term.factor.is(1)
                && term.offset.is(0)
                && ofTwoColumns(term.column, Op.ADD)
                && !product(scaled(term.column.argument(0)))
                && !product(scaled(term.column.argument(1)));
    }

    /** A {@link Graph} puts the scalar of a sum or a product first. */
    private boolean withScalar(Expr node, Op op) {
        return node.op == op && !node.argument(0).byRow() && !given.contains(node);
    }

    private boolean ofTwoColumns(Expr node, Op op) {
        return node.op == op && node.argument(0).byRow() && !given.contains(node);
    }
}
