package org.lifefit.core.formula;

/** A value with its derivative in one variable that is no parameter: forward-mode differentiation, giving expressions. */
public record Dual(Expr value, Expr slope) {
    /** One that does not move with the variable. */
    public static Dual fixed(Expr value) {
        return new Dual(value, value.constant(0));
    }

    public Dual constant(double number) {
        return fixed(value.constant(number));
    }

    /** Whether it is known to be this number. */
    public boolean is(double number) {
        return value.is(number);
    }

    /** Its value, if it was made of constants alone; otherwise NaN. */
    public double number() {
        return value.op == Expr.Op.CONSTANT ? value.number : Double.NaN;
    }

    public Dual plus(Dual other) {
        return new Dual(value.plus(other.value), slope.plus(other.slope));
    }

    public Dual plus(double other) {
        return plus(constant(other));
    }

    public Dual minus(Dual other) {
        return plus(other.negate());
    }

    public Dual times(Dual other) {
        return new Dual(value.times(other.value), slope.times(other.value).plus(other.slope.times(value)));
    }

    public Dual times(double other) {
        return times(constant(other));
    }

    public Dual negate() {
        return times(-1);
    }

    private Dual call(Primitive primitive, int result, Expr... arguments) {
        Expr partial = value.graph.call(primitive, primitive.partial(result, 0), arguments);
        return new Dual(value.graph.call(primitive, result, arguments), slope.times(partial));
    }

    public Dual exp() {
        return call(Primitive.EXP, 0, value);
    }

    public Dual log() {
        return slope.is(0) ? fixed(value.log()) : call(Primitive.LOG, 0, value);
    }

    public Dual reciprocal() {
        return slope.is(0) ? fixed(value.reciprocal()) : call(Primitive.RECIPROCAL, 0, value);
    }

    public Dual sin() {
        return call(Primitive.SINE, 0, value);
    }

    public Dual cos() {
        return call(Primitive.SINE, 1, value);
    }

    public Dual atan() {
        return call(Primitive.ARCTANGENT, 0, value);
    }

    /** The first where this is negative, and the second elsewhere. */
    public Dual ifNegative(Dual then, Dual otherwise) {
        return new Dual(either(then.value, otherwise.value), either(then.slope, otherwise.slope));
    }

    private Expr either(Expr then, Expr otherwise) {
        return then.equals(otherwise) ? then : value.ifNegative(then, otherwise);
    }

    public Dual abs() {
        return ifNegative(negate(), this);
    }

    /** ln(1 + e^x). */
    public Dual log1pExp() {
        return call(Primitive.LOG1P_EXP, 0, value);
    }

    /** ln ln(1 + e^x). */
    public Dual logLog1pExp() {
        Dual small = plus(37);
        // Held off 0, where the derivatives of the log that is not used would overflow.
        return small.ifNegative(this, small.ifNegative(constant(1), log1pExp()).log());
    }

    /** ln(1 − exp(−e^x)). */
    public Dual log1mExpExp() {
        return call(Primitive.LOG1M_EXP_EXP, 0, value, value.exp());
    }

    /** ln(e^x + e^other). */
    public Dual logAddExp(Dual other) {
        if (is(0) || other.is(0)) {
            return plus(other).log1pExp();
        }
        Dual gap = minus(other);
        return gap.ifNegative(other.plus(gap.log1pExp()), plus(gap.call(Primitive.LOG1P_EXP, 1, gap.value)));
    }

    public Dual polynomial(double... highestFirst) {
        Dual sum = constant(0);
        for (double coefficient : highestFirst) {
            sum = sum.times(this).plus(coefficient);
        }
        return sum;
    }
}
