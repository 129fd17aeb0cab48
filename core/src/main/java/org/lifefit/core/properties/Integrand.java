package org.lifefit.core.properties;

import java.util.function.ToDoubleFunction;

/** A function of a quantile, as {@code factor}·exp({@code log}) so that it cannot overflow. */
record Integrand(ToDoubleFunction<QuantilePoint> log, ToDoubleFunction<QuantilePoint> factor) {
    static Integrand exp(ToDoubleFunction<QuantilePoint> log) {
        return new Integrand(log, point -> 1);
    }

    /** (x − centre)<sup>order</sup>. */
    static Integrand power(double centre, double order) {
        ToDoubleFunction<QuantilePoint> logDistance = point ->
                centre == 0 || Double.isInfinite(point.x()) ? point.logAbsX() : Math.log(Math.abs(point.x() - centre));
        return new Integrand(
                point -> order == 0 ? 0 : order * logDistance.applyAsDouble(point),
                point -> point.x() < centre && order % 2 != 0 ? -1 : 1);
    }

    /** Multiplies by a function of moderate size. */
    Integrand times(ToDoubleFunction<QuantilePoint> other) {
        return new Integrand(log, point -> factor.applyAsDouble(point) * other.applyAsDouble(point));
    }

    /** Multiplies by F<sup>cdfPower</sup>·S<sup>survivalPower</sup>. */
    Integrand weighted(double cdfPower, double survivalPower) {
        return new Integrand(
                point -> log.applyAsDouble(point) + cdfPower * point.logCdf() + survivalPower * point.logSurvival(),
                factor);
    }
}
