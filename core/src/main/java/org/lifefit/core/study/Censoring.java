package org.lifefit.core.study;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Locale;
import org.lifefit.core.BadInputException;

/**
 * How the units of a drawn sample are right-censored. Written {@code none}, {@code time=500}, {@code failures=20} or
 * {@code share=0.3}.
 */
public record Censoring(Scheme scheme, double value) implements Serializable {
    public static final Censoring NONE = new Censoring(Scheme.NONE, 0);

    /** What the value means. */
    public enum Scheme {
        /** Every unit is followed until it fails. */
        NONE,
        /** Type I: the test stops at a time. */
        TIME,
        /** Type II: the test stops at a given failure. */
        FAILURES,
        /** Each unit has its own independent censoring time; a given share is censored on average. */
        SHARE;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Censoring {
        String needed = switch (scheme) {
            case NONE -> value == 0 ? "" : "no value";
            case TIME -> Double.isFinite(value) ? "" : "a finite time";
            case FAILURES -> value >= 1 && value % 1 == 0 ? "" : "a whole number of failures, 1 or more";
            case SHARE -> value >= 0 && value < 1 ? "" : "a share from 0 to below 1";
        };
        if (!needed.isEmpty()) {
            throw new BadInputException("Censoring needs " + needed + ", not " + value + ".");
        }
    }

    /** Reads what {@link #toString} writes. */
    public static Censoring parse(String text) {
        String[] sides = text.strip().split("\\s*=\\s*", -1);
        for (Scheme scheme : Scheme.values()) {
            if (scheme.key().equals(sides[0]) && sides.length == (scheme == Scheme.NONE ? 1 : 2)) {
                try {
                    return scheme == Scheme.NONE ? NONE : new Censoring(scheme, new BigDecimal(sides[1]).doubleValue());
                } catch (NumberFormatException e) {
                    throw new BadInputException(
                            "In the censoring '" + text + "', '" + sides[1] + "' is not a number.", e);
                }
            }
        }
        throw new BadInputException("Unknown censoring '" + text + "'. Write none, time=T, failures=R or share=P.");
    }

    @Override
    public String toString() {
        return scheme == Scheme.NONE
                ? scheme.key()
                : scheme.key() + "="
                        + BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
