package org.lifefit.core.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A real number that depends on parameters and on the row. Nothing is computed when one is built, and only what a
 * result needs is ever run, so a formula may state more than is used.
 */
public final class Expr {
    enum Op {
        CONSTANT,
        PARAMETER,
        COLUMN,
        ADD,
        MULTIPLY,
        SELECT,
        CALL,
        RESULT,
        SPREAD,
        TOTAL
    }

    /** When a value becomes known: at once, with the parameters, for each row, or after the last row. */
    enum Stage {
        CONSTANT,
        PARAMETER,
        ROW,
        TOTAL
    }

    private static final double SERIES_BELOW = 0.1;

    final Graph graph;
    final int id;
    final Op op;
    final List<Expr> arguments;
    final @Nullable Primitive primitive;
    /** A constant's value, or the index of a parameter, column or result. */
    final double number;

    final Stage stage;
    /** Whether it has a derivative in some parameter. */
    final boolean active;
    /** Whether it depends on some parameter or setting. */
    final boolean varying;

    Expr(Graph graph, Op op, @Nullable Primitive call, double number, List<Expr> of, Stage stage, boolean active) {
        this.graph = graph;
        this.id = graph.nodes.size();
        this.op = op;
        this.arguments = of;
        this.primitive = call;
        this.number = number;
        this.stage = stage;
        this.active = active;
        boolean any = op == Op.PARAMETER || active;
        for (Expr argument : arguments) {
            any |= argument.varying;
        }
        this.varying = any;
    }

    /** A constant for use with this expression. */
    public Expr constant(double value) {
        return graph.constant(value);
    }

    public Expr plus(Expr other) {
        return graph.add(this, other);
    }

    public Expr plus(double other) {
        return plus(constant(other));
    }

    public Expr minus(Expr other) {
        return plus(other.negate());
    }

    public Expr times(Expr other) {
        return graph.multiply(this, other);
    }

    public Expr times(double other) {
        return times(constant(other));
    }

    public Expr negate() {
        return times(-1);
    }

    public Expr square() {
        return times(this);
    }

    public Expr reciprocal() {
        return isExp() ? log().negate().exp() : graph.call(Primitive.RECIPROCAL, 0, this);
    }

    /** Stops growing at e^660, so that a density far in a tail is tiny rather than NaN. */
    public Expr exp() {
        return graph.call(Primitive.EXP, 0, this);
    }

    /** Gives −1e100, which stands for minus infinity, at and below 0. */
    public Expr log() {
        return isExp() ? argument(0).argument(0) : graph.call(Primitive.LOG, 0, this);
    }

    /** The first value where this is negative, and the second elsewhere. Both must be finite everywhere. */
    public Expr ifNegative(Expr then, Expr otherwise) {
        return graph.select(this, then, otherwise);
    }

    public Expr abs() {
        return ifNegative(negate(), this);
    }

    public Expr atMost(double limit) {
        return plus(-limit).ifNegative(this, constant(limit));
    }

    /** The argument that {@link #exp} really uses. */
    public Expr asExponent() {
        return atMost(Primitive.LARGEST_EXPONENT);
    }

    /** ln(1 + e^x). */
    public Expr log1pExp() {
        boolean negated = op == Op.MULTIPLY && argument(0).op == Op.CONSTANT && argument(0).number < 0;
        return negated ? graph.call(Primitive.LOG1P_EXP, 1, negate()) : graph.call(Primitive.LOG1P_EXP, 0, this);
    }

    /** ln ln(1 + e^x). */
    public Expr logLog1pExp() {
        return plus(37).ifNegative(this, log1pExp().log());
    }

    /** ln(1 − e^x), for x ≤ 0. */
    public Expr log1mExp() {
        return graph.call(Primitive.LOG1M_EXP_EXP, 0, negate().log(), negate());
    }

    /** ln(1 − exp(−e^x)). */
    public Expr log1mExpExp() {
        return graph.call(Primitive.LOG1M_EXP_EXP, 0, this, exp());
    }

    /** ln(e^x + e^other). */
    public Expr logAddExp(Expr other) {
        Expr gap = minus(other);
        return gap.ifNegative(other.plus(gap.log1pExp()), plus(gap.negate().log1pExp()));
    }

    /** ln((e^x − 1)/x), smooth at 0. */
    public Expr logExprel() {
        Expr small = abs().plus(-SERIES_BELOW);
        Expr near = small.ifNegative(this, constant(0));
        Expr series = near.times(0.5).plus(near.square().polynomial(Primitive.LOG_EXPREL_SERIES));
        Expr far = small.ifNegative(constant(1), abs());
        return small.ifNegative(
                series,
                ifNegative(constant(0), this).plus(far.negate().log1mExp()).minus(far.log()));
    }

    /** (e^x − 1 − x)/x², smooth at 0. */
    public Expr exprel2() {
        return graph.call(Primitive.EXPREL2, 0, this);
    }

    Expr polynomial(double[] highestFirst) {
        Expr sum = constant(0);
        for (double coefficient : highestFirst) {
            sum = sum.times(this).plus(coefficient);
        }
        return sum;
    }

    private boolean isExp() {
        return op == Op.RESULT && argument(0).primitive == Primitive.EXP;
    }

    Expr argument(int index) {
        return arguments.get(index);
    }

    boolean is(double value) {
        return op == Op.CONSTANT && number == value;
    }

    boolean byRow() {
        return stage == Stage.ROW;
    }
}
