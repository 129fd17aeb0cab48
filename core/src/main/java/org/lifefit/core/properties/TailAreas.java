package org.lifefit.core.properties;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.lifefit.core.model.Distribution;

/**
 * Means by parts: the median, plus the area under S above it, less the area under F below it. {@link Expectations}
 * solves for a quantile at every node, and this does not, so it can give the thousands of means that a profile needs.
 * The mean must exist. There is no result where a tail is too long or too narrow for doubles to follow.
 */
final class TailAreas {
    /** Below this share of the median, the spread is too fine for x to hold ten digits of it. */
    private static final double LEAST_SPREAD = 1e-6;

    /** An area this small, in spreads, is below the error of the rest. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A tail is followed to exp of this many spreads, which is near the end of the doubles. */
    private static final double FARTHEST = 512;

    private TailAreas() {}

    static OptionalDouble mean(Distribution distribution) {
        return meanAbove(distribution, distribution.lowerBound(), 0);
    }

    /** E[X − age | X &gt; age]. */
    static OptionalDouble residual(Distribution distribution, double age) {
        return meanAbove(distribution, Math.max(age, distribution.lowerBound()), age);
    }

    /** E[X − centre | X &gt; from]. */
    private static OptionalDouble meanAbove(Distribution distribution, double from, double centre) {
        double logShare = distribution.logSurvival(from);
        DoubleUnaryOperator outlivedBy = share ->
                distribution.quantileAtLogOdds(Math.log1p(-share * Math.exp(logShare)) - Math.log(share) - logShare);
        double median = outlivedBy.applyAsDouble(0.5);
        double spread = outlivedBy.applyAsDouble(0.25) - median;
        double room = median - from;
        if (!(Math.min(spread, room) > LEAST_SPREAD * Math.abs(median))) {
            return OptionalDouble.empty();
        }
        double above = area(spread, distance -> Math.exp(distribution.logSurvival(median + distance) - logShare));
        // A finite start is put infinitely far off, where it cannot be a singular point of the integrand.
        double below = area(Math.min(spread, room), distance -> {
            double shrink = Math.expm1(-distance / room);
            double x = room < Double.POSITIVE_INFINITY ? median + room * shrink : median - distance;
            return -Math.expm1(distribution.logSurvival(x) - logShare) * (1 + shrink);
        });
        double mean = median - centre + (above - below);
        return Double.isFinite(mean) ? OptionalDouble.of(mean) : OptionalDouble.empty();
    }

    /** The area under a falling function of distance, over u = ln(1 + distance/spread); NaN if it is in doubt. */
    private static double area(double spread, DoubleUnaryOperator tail) {
        Quadrature quadrature = new Quadrature(Quadrature.LOBATTO, u -> {
            double growth = Math.exp(u);
            return new Quadrature.IntegrandValue(tail.applyAsDouble(spread * (growth - 1)) * growth, 0);
        });
        double height = 1;
        for (double from = 0, to = 2; from < FARTHEST && height != 0; from = to, to *= 2) {
            double distance = spread * Math.expm1(to);
            if (distance == Double.POSITIVE_INFINITY) {
                return Double.NaN;
            }
            if (height * Math.exp(to) > NEGLIGIBLE) {
                quadrature.cover(from, to);
            }
            height = tail.applyAsDouble(distance);
        }
        return height * Math.exp(FARTHEST) < NEGLIGIBLE ? spread * quadrature.integrate() : Double.NaN;
    }
}
