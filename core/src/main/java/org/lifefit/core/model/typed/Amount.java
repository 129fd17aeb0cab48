package org.lifefit.core.model.typed;

import org.lifefit.core.formula.Dual;

/**
 * A number held as coefficient·exp(gauge), so that it neither overflows nor underflows. Where its sign is known whatever the
 * parameters, the coefficient is that sign, and all arithmetic is on logs.
 *
 * @param sign 1 or −1 if it is known; otherwise 0
 * @param plain the number itself, for where that is wanted; it is computed only if it is used
 */
record Amount(Dual gauge, Dual coefficient, int sign, Dual plain) {
    /** Below this a ratio such as (e^w − 1)/w is its series, whose first term left out is under 1e-15. */
    private static final double SMALL = 3e-3;

    static Amount of(Dual value) {
        return new Amount(value.constant(0), value, 0, value);
    }

    static Amount ofLog(Dual log, int sign) {
        return new Amount(log, log.constant(sign), sign, log.exp().times(sign));
    }

    private static Amount scaled(Dual gauge, Dual coefficient) {
        return new Amount(gauge, coefficient, 0, coefficient.times(gauge.exp()));
    }

    Amount withPlain(Dual value) {
        return new Amount(gauge, coefficient, sign, value);
    }

    /** The same, given that it has this sign, if that is not 0. */
    Amount signed(int known) {
        return known == 0 || sign != 0 || zero()
                ? this
                : ofLog(gauge.plus(coefficient.times(known).log()), known).withPlain(plain);
    }

    boolean zero() {
        return coefficient.is(0);
    }

    /** Of its size. */
    Dual log() {
        return sign != 0 ? gauge : gauge.plus(coefficient.abs().log());
    }

    Amount times(Amount other) {
        if (zero() || other.zero()) {
            return zero() ? this : other;
        }
        Dual both = gauge.plus(other.gauge);
        return sign * other.sign != 0
                ? ofLog(both, sign * other.sign)
                : scaled(both, coefficient.times(other.coefficient));
    }

    /** Times one that does not vary. */
    Amount scaledBy(Amount factor) {
        Amount product = sign == 0 ? scaled(gauge, coefficient.times(factor.plain)) : times(factor);
        return product.withPlain(plain.times(factor.plain));
    }

    Amount times(double factor) {
        return scaledBy(of(gauge.constant(factor)).signed((int) Math.signum(factor)));
    }

    Amount reciprocal() {
        return sign != 0 ? ofLog(gauge.negate(), sign) : scaled(gauge.negate(), coefficient.reciprocal());
    }

    /** To a whole power, which a negative number may have. */
    Amount power(long whole) {
        Dual log = log().times((double) whole);
        if (whole % 2 == 0 || sign != 0) {
            return ofLog(log, whole % 2 == 0 ? 1 : sign);
        }
        return whole == -1 ? reciprocal() : power(whole - 1).times(this);
    }

    Amount plus(Amount other) {
        if (zero() || other.zero()) {
            return zero() ? other : this;
        }
        Dual sum = plain.plus(other.plain);
        if (sign != 0 && sign == other.sign) {
            return ofLog(gauge.logAddExp(other.gauge), sign).withPlain(sum);
        }
        if (gauge.equals(other.gauge)) {
            return new Amount(gauge, coefficient.plus(other.coefficient), 0, sum);
        }
        Dual gap = gauge.minus(other.gauge);
        Dual lesser = gap.ifNegative(gap, gap.negate()).exp();
        return new Amount(
                gap.ifNegative(other.gauge, gauge),
                gap.ifNegative(other.coefficient, coefficient)
                        .plus(gap.ifNegative(coefficient, other.coefficient).times(lesser)),
                0,
                sum);
    }

    /** e^w − 1. */
    Amount expm1() {
        if (sign != 0) {
            return ofLog(sign < 0 ? gauge.log1mExpExp() : gauge.log1mExpExp().plus(plain), sign);
        }

        Dual none = gauge.constant(0);
        Dual small = plain.abs().plus(-SMALL);
        Dual far = small.ifNegative(none.plus(1), plain);
        Dual rest = far.abs().negate().exp().negate().plus(1);
        return near(
                small,
                new double[] {1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1},
                far.ifNegative(none, far),
                far.ifNegative(rest.negate(), rest));
    }

    /** ln(1 + w), given that log to an absolute accuracy. */
    Amount log1p(Dual log) {
        if (sign != 0) {
            // −ln(1 − u) = ln(1 + u/(1 − u)).
            Dual odds = sign > 0 ? gauge : gauge.minus(log);
            return ofLog(odds.logLog1pExp(), sign).withPlain(odds.log1pExp().times(sign));
        }
        return near(
                plain.abs().plus(-SMALL),
                new double[] {-1.0 / 6, 0.2, -0.25, 1.0 / 3, -0.5, 1},
                gauge.constant(0),
                log);
    }

    Amount sin() {
        return odd(new double[] {1.0 / 120, 0, -1.0 / 6, 0, 1}, plain.sin());
    }

    Amount atan() {
        return odd(new double[] {0.2, 0, -1.0 / 3, 0, 1}, plain.atan());
    }

    private Amount odd(double[] series, Dual value) {
        return near(plain.abs().plus(-SMALL), series, gauge.constant(0), value).withPlain(value);
    }

    /** Itself times a series in itself where it is small, and another amount elsewhere. */
    private Amount near(Dual small, double[] series, Dual farGauge, Dual farCoefficient) {
        Dual ratio = small.ifNegative(plain, plain.constant(0)).polynomial(series);
        return scaled(small.ifNegative(gauge, farGauge), small.ifNegative(coefficient.times(ratio), farCoefficient));
    }

    /** This where the test is negative, and the other elsewhere. */
    Amount where(Dual test, Amount otherwise) {
        return new Amount(
                test.ifNegative(gauge, otherwise.gauge),
                test.ifNegative(coefficient, otherwise.coefficient),
                sign == otherwise.sign ? sign : 0,
                test.ifNegative(plain, otherwise.plain));
    }
}
