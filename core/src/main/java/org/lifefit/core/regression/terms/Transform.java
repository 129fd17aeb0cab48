package org.lifefit.core.regression.terms;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Locale;
import org.lifefit.core.regression.Effect;

/** A column as a term of a formula takes it: as it is, or through a function, and then to a power. */
public record Transform(String column, Metric scale, double power) implements Serializable {
    /** The reciprocal of Boltzmann's constant, in kelvins for each electronvolt. */
    private static final double KELVINS_PER_EV = 11604.518;

    private static final double ABSOLUTE_ZERO = -273.15;

    /** The functions of a column. Each but the first is written as its name. */
    public enum Metric {
        PLAIN,
        LOG,
        ARRHENIUS;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Transform plain(String column) {
        return new Transform(column, Metric.PLAIN, 1);
    }

    public boolean isPlain() {
        return scale == Metric.PLAIN && power == 1;
    }

    /** Not finite where the value has a {@link #fault}. */
    public double of(double value) {
        double scaled = switch (scale) {
            case PLAIN -> value;
            case LOG -> value > 0 ? Math.log(value) : Double.NaN;
            case ARRHENIUS -> value > ABSOLUTE_ZERO ? KELVINS_PER_EV / (value - ABSOLUTE_ZERO) : Double.NaN;
        };
        return power == 1 ? scaled : Math.pow(scaled, power);
    }

    /** What is wrong with a value for which this is not finite, as the rest of a sentence about the value. */
    public String fault(double value) {
        if (scale == Metric.LOG && value <= 0) {
            return "is not positive, so it has no log";
        }
        return scale == Metric.ARRHENIUS && value <= ABSOLUTE_ZERO
                ? "is not above absolute zero, " + ABSOLUTE_ZERO + " degrees Celsius"
                : "gives " + this + " no finite value";
    }

    /** The column's value, given this one's; NaN where a power may have lost its sign. */
    public double inverse(double value) {
        boolean even = power % 2 == 0;
        double scaled =
                even ? Double.NaN : power == 1 ? value : Math.copySign(Math.pow(Math.abs(value), 1 / power), value);
        return switch (scale) {
            case PLAIN -> scaled;
            case LOG -> Math.exp(scaled);
            case ARRHENIUS -> KELVINS_PER_EV / scaled + ABSOLUTE_ZERO;
        };
    }

    /** The change in which its effect is read. */
    public Effect.Contrast contrast() {
        return scale == Metric.LOG && power == 1
                ? new Effect.Contrast("when " + column + " doubles", Math.log(2), false)
                : new Effect.Contrast("for each unit of " + this, 1, scale == Metric.ARRHENIUS && power == 1);
    }

    /** With the column's name in backticks, so that it can be read back. */
    String notation() {
        return written("`" + column.replace("`", "``") + "`");
    }

    private String written(String name) {
        return (scale == Metric.PLAIN ? name : scale.word() + "(" + name + ")")
                + (power == 1
                        ? ""
                        : "^" + BigDecimal.valueOf(power).stripTrailingZeros().toPlainString());
    }

    /** As it is reported. */
    @Override
    public String toString() {
        return written(column);
    }
}
