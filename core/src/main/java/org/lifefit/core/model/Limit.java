package org.lifefit.core.model;

/**
 * The simpler model that a part is known to become as one of its parameters runs to an end of its range.
 *
 * @param side −1 for the lower end, 1 for the upper
 * @param model that model, in words
 */
public record Limit(int side, String model) {
    static Limit below(String model) {
        return new Limit(-1, model);
    }

    static Limit above(String model) {
        return new Limit(1, model);
    }
}
