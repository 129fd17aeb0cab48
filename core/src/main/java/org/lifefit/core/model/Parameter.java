package org.lifefit.core.model;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A parameter: its name, its range, how it depends on the unit of time, and where a search starts. */
public final class Parameter {
    /** How a parameter follows the data when time is measured differently. */
    public enum Role {
        /** It does not. */
        SHAPE,
        /** On the unconstrained scale it moves with the log of time. */
        SCALE,
        /** It moves with time. */
        LOCATION,
        /** A time before which nothing fails. */
        THRESHOLD
    }

    private final String name;
    private final Range range;
    private final Role role;
    private final ToDoubleFunction<Spread> start;
    private final double identity;
    private final @Nullable Tie tie;

    private Parameter(
            String name, Range range, Role role, ToDoubleFunction<Spread> start, double identity, @Nullable Tie tie) {
        this.name = name;
        this.range = range;
        this.role = role;
        this.start = start;
        this.identity = identity;
        this.tie = tie;
    }

    public static Parameter of(String name, Range range, Role role, ToDoubleFunction<Spread> start) {
        return new Parameter(name, range, role, start, Double.NaN, null);
    }

    /** A shape that starts at a constant. */
    public static Parameter shape(String name, Range range, double start) {
        return of(name, range, Role.SHAPE, data -> start);
    }

    /** A positive shape that starts at 1. */
    public static Parameter shape(String name) {
        return shape(name, Range.POSITIVE, 1);
    }

    /** A positive power of time, as in a Weibull. */
    public static Parameter exponent(String name) {
        return of(name, Range.POSITIVE, Role.SHAPE, Spread::shape);
    }

    /** A positive time. */
    public static Parameter scale(String name) {
        return of(name, Range.POSITIVE, Role.SCALE, Spread::scale);
    }

    /** The reciprocal of a positive time. */
    public static Parameter rate(String name) {
        return of(name, Range.POSITIVE, Role.SCALE, data -> 1 / data.scale());
    }

    /** A generator's positive shape, which changes nothing when it is 1. */
    public static Parameter neutralAtOne(String name) {
        return shape(name).neutralAt(1);
    }

    /** States the value, or the limit, at which the generator leaves its model as it is. */
    public Parameter neutralAt(double value) {
        return new Parameter(name, range, role, start, value, tie);
    }

    public Parameter tied(@Nullable Tie to) {
        return new Parameter(name, range, role, start, identity, to);
    }

    Parameter named(String full) {
        return new Parameter(full, range, role, start, identity, tie);
    }

    /** As a parameter of the T of a T-X family, which never sees the data's own times. */
    Parameter standardised() {
        double value = role == Role.THRESHOLD ? 0.01 : start(Spread.STANDARD);
        return new Parameter(name, range, Role.SHAPE, data -> value, identity, null);
    }

    /** The same, where the parameter that it is tied to is fixed at this value. */
    Parameter untied(Tie from, double fixed) {
        return new Parameter(name, range, role, data -> Math.exp(from.logValue(fixed, data)), identity, null);
    }

    public String name() {
        return name;
    }

    public Range range() {
        return range;
    }

    public Role role() {
        return role;
    }

    public double start(Spread data) {
        return start.applyAsDouble(data);
    }

    /** The value at which a generator changes nothing, or NaN. */
    public double neutral() {
        return identity;
    }

    public @Nullable Tie tie() {
        return tie;
    }

    @Override
    public String toString() {
        return name;
    }
}
