package org.lifefit.core.properties;

import java.util.function.DoubleUnaryOperator;
import org.lifefit.core.model.Distribution;

/**
 * How fast one tail falls, read off at the far end of floating point. It decides which integrals exist.
 *
 * @param index a, where the tail falls as |x|<sup>−a</sup>; infinite if it falls faster than any power
 * @param rate b, where the tail falls as exp(−b|x|); 0 if more slowly, infinite if faster
 */
record TailDecay(double index, double rate) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    private static final double TOLERANCE = 1e-9;

    /** Outside a bounded support, formulas give a constant below this in place of ln 0. */
    private static final double BEYOND_SUPPORT = -1e80;

    static TailDecay upper(Distribution distribution, double logScale) {
        return distribution.mass() < 1 ? new TailDecay(0, 0) : of(distribution::logSurvival, logScale);
    }

    static TailDecay lower(Distribution distribution, double logScale) {
        return distribution.model().realLine()
                ? of(x -> distribution.logCdf(-x), logScale)
                : new TailDecay(INFINITE, INFINITE);
    }

    /** The logarithm of a typical |x|. */
    static double logScale(Distribution distribution) {
        double mass = distribution.mass();
        double size = Math.abs(distribution.quantile(0.75 * mass));
        if (distribution.lowerBound() < 0) {
            size = Math.max(size, Math.abs(distribution.quantile(mass / 4)));
        }
        return Math.max(-650, Math.min(650, Math.log(size)));
    }

    /** Whether the tail leaves E|X|<sup>order</sup> finite once its probability is raised to a power. */
    boolean allows(double order, double power) {
        return order <= 0 || order < index * power * (1 - TOLERANCE);
    }

    boolean allowsExponential(double slope) {
        return slope <= 0 || slope < rate * (1 - TOLERANCE);
    }

    /**
     * How far in ln |x|, up or down from the scale, a tail can be followed. It ends with the doubles, or sooner where an
     * inner model has overflowed and left the tail flat.
     */
    static double span(DoubleUnaryOperator logTail, double logScale, int direction) {
        DoubleUnaryOperator at = span -> logTail.applyAsDouble(Math.exp(logScale + direction * span));
        double longest = Math.min(690 - direction * logScale, 660);
        for (double span = longest; span > 1; span *= 0.8) {
            double end = at.applyAsDouble(span);
            if (end < BEYOND_SUPPORT || end < at.applyAsDouble(0.999 * span)) {
                return span;
            }
        }
        return longest;
    }

    private static TailDecay of(DoubleUnaryOperator logTail, double logScale) {
        double span = span(logTail, logScale, 1);
        DoubleUnaryOperator hazard = share -> -logTail.applyAsDouble(Math.exp(logScale + share * span));
        DoubleUnaryOperator slope =
                share -> (hazard.applyAsDouble(share) - hazard.applyAsDouble(0.75 * share)) / (0.25 * share * span);
        DoubleUnaryOperator rate = share -> hazard.applyAsDouble(share) / Math.exp(logScale + share * span);
        if (hazard.applyAsDouble(1) > -BEYOND_SUPPORT && slope.applyAsDouble(1) == 0) {
            return new TailDecay(INFINITE, INFINITE);
        }
        double index = limit(slope.applyAsDouble(0.25), slope.applyAsDouble(0.5), slope.applyAsDouble(1));
        double far = rate.applyAsDouble(0.9);
        double growth = far / rate.applyAsDouble(0.45);
        return new TailDecay(index, growth < 1 - TOLERANCE ? 0 : growth < 1 + TOLERANCE ? far : INFINITE);
    }

    /** Where three slopes, each twice as far out in ln x as the last, are heading (Aitken's extrapolation). */
    private static double limit(double first, double second, double third) {
        if (!Double.isFinite(third)) {
            return INFINITE;
        }
        double change = third - second;
        double ratio = change / (second - first);
        if (Math.abs(change) <= 1e-11 * third || !(ratio > 0)) {
            return third;
        }
        if (ratio < 1) {
            return Math.max(0, third + change * ratio / (1 - ratio));
        }
        return change > 0 ? INFINITE : third;
    }
}
