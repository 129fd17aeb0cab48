package org.lifefit.core.model;

import java.io.Serializable;
import java.util.stream.Stream;
import org.lifefit.core.formula.Expr;

/** The values that a parameter may take, and the map onto them from the whole real line, where fitting works. */
public final class Range implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private enum Mapping {
        IDENTITY,
        LOG,
        LOG_LOG,
        LOGIT,
        /** The log of the distance from the one finite end. */
        FROM_LOWER,
        FROM_UPPER
    }

    public static final Range REAL = new Range(Mapping.IDENTITY, -INFINITY, false, INFINITY, false, 1e300);
    public static final Range POSITIVE = new Range(Mapping.LOG, 0, false, INFINITY, false, 600);
    public static final Range NOT_NEGATIVE = new Range(Mapping.LOG, 0, true, INFINITY, false, 600);
    public static final Range ABOVE_ONE = new Range(Mapping.LOG_LOG, 1, false, INFINITY, false, 6.4);

    private final Mapping mapping;
    private final double lower;
    private final boolean lowerIncluded;
    private final double upper;
    private final boolean upperIncluded;
    private final double largestTheta;

    private Range(
            Mapping mapping,
            double lower,
            boolean lowerIncluded,
            double upper,
            boolean upperIncluded,
            double largestTheta) {
        this.mapping = mapping;
        this.lower = lower;
        this.lowerIncluded = lowerIncluded;
        this.upper = upper;
        this.upperIncluded = upperIncluded;
        this.largestTheta = largestTheta;
    }

    /** A range with two finite ends. */
    public static Range between(double lower, boolean lowerIncluded, double upper, boolean upperIncluded) {
        return new Range(Mapping.LOGIT, lower, lowerIncluded, upper, upperIncluded, 30);
    }

    /** Any range that is not empty. An infinite end is never included. */
    public static Range of(double lower, boolean lowerIncluded, double upper, boolean upperIncluded) {
        if (Double.isFinite(upper)) {
            return Double.isFinite(lower)
                    ? between(lower, lowerIncluded, upper, upperIncluded)
                    : new Range(Mapping.FROM_UPPER, lower, false, upper, upperIncluded, 22);
        }
        return Stream.of(REAL, POSITIVE, NOT_NEGATIVE, ABOVE_ONE)
                .filter(range ->
                        range.lower == lower && (range.lowerIncluded == lowerIncluded || Double.isInfinite(lower)))
                .findFirst()
                .orElseGet(() -> new Range(Mapping.FROM_LOWER, lower, lowerIncluded, upper, false, 600));
    }

    /** Positive, for a formula that loses its digits above this value: a fit goes no higher. */
    static Range positiveFittedTo(double largest) {
        return new Range(Mapping.LOG, 0, false, INFINITY, false, Math.log(largest));
    }

    public double lower() {
        return lower;
    }

    public double upper() {
        return upper;
    }

    public boolean contains(double value) {
        return (value > lower || (lowerIncluded && value == lower))
                && (value < upper || (upperIncluded && value == upper));
    }

    /** The least unconstrained value whose image can still be told from the end of the range. */
    public double smallestTheta() {
        return mapping == Mapping.IDENTITY ? -largestTheta : lower == 0 ? -600 : -22;
    }

    /** The greatest such value. */
    public double largestTheta() {
        return largestTheta;
    }

    public double constrain(double theta) {
        return switch (mapping) {
            case IDENTITY -> theta;
            case LOG -> Math.exp(theta);
            case LOG_LOG -> Math.exp(Math.exp(theta));
            case FROM_LOWER -> lower + Math.exp(theta);
            case FROM_UPPER -> upper - Math.exp(-theta);
            case LOGIT -> lower + (upper - lower) / (1 + Math.exp(-theta));
        };
    }

    public Expr constrain(Expr theta) {
        return switch (mapping) {
            case IDENTITY -> theta;
            case LOG -> theta.exp();
            case LOG_LOG -> theta.exp().exp();
            case FROM_LOWER -> theta.exp().plus(lower);
            case FROM_UPPER -> theta.negate().exp().negate().plus(upper);
            case LOGIT ->
                theta.negate()
                        .log1pExp()
                        .negate()
                        .plus(Math.log(upper - lower))
                        .exp()
                        .plus(lower);
        };
    }

    public double unconstrain(double value) {
        return switch (mapping) {
            case IDENTITY -> value;
            case LOG -> Math.log(value);
            case LOG_LOG -> Math.log(Math.log(value));
            case FROM_LOWER -> Math.log(value - lower);
            case FROM_UPPER -> -Math.log(upper - value);
            case LOGIT -> Math.log((value - lower) / (upper - value));
        };
    }

    /** The derivative of {@link #constrain(double)}. */
    public double slope(double theta) {
        return switch (mapping) {
            case IDENTITY -> 1;
            case LOG, FROM_LOWER -> Math.exp(theta);
            case FROM_UPPER -> Math.exp(-theta);
            case LOG_LOG -> Math.exp(theta + Math.exp(theta));
            case LOGIT -> (upper - lower) / (2 + 2 * Math.cosh(theta));
        };
    }

    /** In interval notation, such as (0, 1]. */
    @Override
    public String toString() {
        return (lowerIncluded ? "[" : "(") + end(lower) + ", " + end(upper) + (upperIncluded ? "]" : ")");
    }

    private static String end(double value) {
        return Double.isInfinite(value) ? (value < 0 ? "-inf" : "inf") : value == Math.E ? "e" : Notation.number(value);
    }
}
