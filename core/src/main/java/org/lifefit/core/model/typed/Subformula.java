package org.lifefit.core.model.typed;

import java.util.List;

/** A node of a formula. Equal ones are the same object, so it is compared by identity. */
final class Subformula {
    enum Operation {
        NUMBER,
        PARAMETER,
        /** G, 1 − G and G/(1 − G), each of which the inner model gives to full accuracy; and the time of a baseline. */
        CDF,
        SURVIVAL,
        ODDS,
        TIME,
        SUM,
        PRODUCT,
        /** Its exponent does not vary with time. */
        POWER,
        EXP,
        LOG,
        SINE,
        COSINE,
        ARCTANGENT
    }

    /** Its place among all the formula's nodes, which is after those of its arguments. */
    final int id;

    final Operation operation;
    /** A number's value, or a parameter's place. */
    final double number;

    final List<Subformula> arguments;
    /** Whether it depends on G or on time. */
    final boolean varying;

    Subformula(int id, Operation operation, double number, List<Subformula> arguments) {
        this.id = id;
        this.operation = operation;
        this.number = number;
        this.arguments = arguments;
        this.varying = arguments.isEmpty()
                ? operation != Operation.NUMBER && operation != Operation.PARAMETER
                : arguments.stream().anyMatch(argument -> argument.varying);
    }

    Subformula first() {
        return arguments.get(0);
    }

    Subformula second() {
        return arguments.get(1);
    }

    boolean is(Operation other) {
        return operation == other;
    }

    boolean is(double value) {
        return operation == Operation.NUMBER && number == value;
    }
}
