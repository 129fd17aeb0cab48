package org.lifefit.jobs.papers;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A number as a paper prints it, which also tells its precision. */
record PrintedNumber(String text) {
    double value() {
        return Double.parseDouble(text);
    }

    /** One unit of the last digit. Some tables cut digits off rather than round, so half a unit would be too strict. */
    double unit() {
        return new BigDecimal(text).ulp().doubleValue();
    }

    /** Whether a number is within the allowance of this one, beyond what printing loses. */
    boolean matches(double number, double allowance) {
        return Math.abs(number - value()) <= unit() + allowance;
    }

    /** Pairs names with numbers, in order. */
    static Map<String, PrintedNumber> named(List<String> names, List<String> numbers) {
        if (names.size() != numbers.size()) {
            throw new IllegalStateException(numbers + " do not match " + names);
        }
        Map<String, PrintedNumber> named = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            named.put(names.get(i), new PrintedNumber(numbers.get(i)));
        }
        return named;
    }
}
