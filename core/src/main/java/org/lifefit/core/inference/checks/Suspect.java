package org.lifefit.core.inference.checks;

import java.util.function.Predicate;
import org.lifefit.core.inference.empirical.Observation;

/**
 * Rows that stand apart from the rest.
 *
 * @param where how to find them, such as "at age 99999"
 * @param blatant whether they are odd whatever the model
 * @param wide whether the gap to the rest is wider than the rest's own spread
 */
record Suspect(Predicate<Observation> holds, String where, Oddity oddity, boolean blatant, boolean wide) {
    enum Oddity {
        LATE,
        EARLY,
        /** In something other than the tail of the lifetime. */
        OTHER
    }
}
