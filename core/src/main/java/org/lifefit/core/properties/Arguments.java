package org.lifefit.core.properties;

import org.lifefit.core.BadInputException;

/** Checks what a caller asks for. */
final class Arguments {
    private static final int MAX_ORDER = 100;

    private Arguments() {}

    static void require(boolean valid, String rule, Number given) {
        if (!valid) {
            throw new BadInputException(rule + ", not " + given + ".");
        }
    }

    static void order(int order) {
        require(order >= 1 && order <= MAX_ORDER, "An order must be from 1 to " + MAX_ORDER, order);
    }
}
