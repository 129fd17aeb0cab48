package org.lifefit.jobs.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import org.lifefit.core.BadInputException;

/** Reads the numbers in an option's value. */
final class OptionNumbers {
    private OptionNumbers() {}

    /** Finite numbers separated by colons; {@code form}, such as {@code RANK:SIZE}, says how many. */
    static double[] tuple(String option, String form, String text) {
        String[] fields = text.split(":", -1);
        try {
            double[] values = Arrays.stream(fields)
                    .mapToDouble(field -> new BigDecimal(field.strip()).doubleValue())
                    .toArray();
            if (values.length == form.split(":", -1).length) {
                return finite(option, values);
            }
        } catch (NumberFormatException e) {
            throw new BadInputException(option + " takes numbers as " + form + ", not '" + text + "'.", e);
        }
        throw new BadInputException(option + " takes " + form + ", not '" + text + "'.");
    }

    static double[] finite(String option, double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new BadInputException(option + " takes finite numbers, not " + value + ".");
            }
        }
        return values;
    }

    static int whole(String option, double value) {
        if (value != (int) value) {
            throw new BadInputException(option + " needs a whole number in place of " + value + ".");
        }
        return (int) value;
    }
}
