package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.lifefit.core.model.Distribution;

/**
 * Integrates over the log-odds z = ln(F/S), in which every distribution is the standard logistic: E g(X) = ∫
 * g(Q(z))·F·S dz. The scale, a singular density and the length of the tails then make no difference to the grid.
 *
 * @param centred the distribution of X − origin, which is the x that integrands see
 */
record Expectations(Distribution centred, double origin, Quantiles quantiles, TailDecay lower, TailDecay upper) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    private static final double NEGLIGIBLE = 45;
    private static final double ALWAYS_SEARCHED = 512;
    private static final double FARTHEST = 0x1p31;

    static Expectations under(Distribution distribution) {
        CentredDistribution moved = CentredDistribution.of(distribution);
        Distribution centred = moved.distribution();
        double logScale = TailDecay.logScale(centred);
        Quantiles quantiles = new Quantiles(centred, logScale);
        return new Expectations(
                centred,
                moved.origin(),
                quantiles,
                TailDecay.lower(centred, logScale),
                TailDecay.upper(centred, logScale));
    }

    boolean hasMean() {
        return lower.allows(1, 1) && upper.allows(1, 1);
    }

    double logPdf(QuantilePoint point) {
        return quantiles.logPdf(point);
    }

    Integral of(Integrand integrand) {
        return between(integrand, -INFINITE, INFINITE);
    }

    /** The part of the expectation that lies between two log-odds. */
    Integral between(Integrand integrand, double from, double to) {
        return from >= to ? Integral.of(0) : integrate(integrand, from, to, Math.max(from, Math.min(to, 0)), 1);
    }

    /** E[(X − origin − centre)^order·F^cdfPower·S^survivalPower], or the infinity to which it diverges. */
    Integral moment(double centre, double order, double cdfPower, double survivalPower) {
        if (centred.model().realLine() && (order < 0 || order % 1 != 0)) {
            return Integral.UNDEFINED;
        }
        double divergence = divergence(order, order % 2 == 0 ? 1 : -1, cdfPower, survivalPower);
        if (divergence != 0) {
            return Integral.of(divergence);
        }
        double peak = Math.log((cdfPower + 1) / (survivalPower + 1));
        double width = Math.min(1, Math.sqrt(1 / (cdfPower + 1) + 1 / (survivalPower + 1)));
        return integrate(
                Integrand.power(centre, order).weighted(cdfPower, survivalPower), -INFINITE, INFINITE, peak, width);
    }

    /** What the tails add to such a moment: 0 if they allow it. The integrand has the given sign in the lower tail. */
    double divergence(double order, int lowerSign, double cdfPower, double survivalPower) {
        return (upper.allows(order, survivalPower + 1) ? 0 : INFINITE)
                + (lower.allows(order, cdfPower + 1) ? 0 : lowerSign * INFINITE);
    }

    private Integral integrate(Integrand integrand, double from, double to, double peak, double width) {
        TreeMap<Double, Double> heights = new TreeMap<>();
        heights.put(peak, height(integrand, peak));
        DoubleStream.concat(Arrays.stream(Landmarks.of(centred)), DoubleStream.of(INFINITE))
                .map(centred::logOdds)
                .filter(z -> from < z && z < to && Math.abs(z) < ALWAYS_SEARCHED)
                .forEach(z -> heights.put(z, height(integrand, z)));
        double remainder = walk(integrand, heights, peak, -width, from) + walk(integrand, heights, peak, width, to);
        if (remainder != 0) {
            return Integral.of(remainder);
        }
        double top = highest(heights);
        if (top == -INFINITE) {
            return Integral.of(0);
        }
        Quadrature quadrature = new Quadrature(Quadrature.LEGENDRE, z -> {
            QuantilePoint point = quantiles.at(z);
            double size = Math.exp(height(integrand, z) - top);
            return new Quadrature.IntegrandValue(
                    size == 0 ? 0 : size * integrand.factor().applyAsDouble(point),
                    point.doubt() * sensitivity(integrand, point));
        });
        heights.forEach((z, height) -> {
            Map.Entry<Double, Double> next = heights.higherEntry(z);
            if (next != null && !(Math.max(height, next.getValue()) < top - NEGLIGIBLE)) {
                quadrature.cover(z, next.getKey());
            }
        });
        return new Integral(quadrature.integrate(), top);
    }

    /** 0 where the integrand does not notice an error in x, as when x has underflowed beside a centre; else 1. */
    private static double sensitivity(Integrand integrand, QuantilePoint point) {
        if (point.doubt() == 0) {
            return 0;
        }
        QuantilePoint moved = new QuantilePoint(
                point.logCdf(), point.logSurvival(), point.x() * Math.E, point.logAbsX() + 1, point.powerLaw(), 0);
        boolean same =
                Math.abs(integrand.log().applyAsDouble(moved) - integrand.log().applyAsDouble(point)) < 1e-15
                        && Math.abs(integrand.factor().applyAsDouble(moved)
                                        - integrand.factor().applyAsDouble(point))
                                < 1e-15;
        return same ? 0 : 1;
    }

    /**
     * Records the integrand's logarithm at doubling distances until it has died away or the end is reached. Returns 0
     * then; otherwise the infinity to which the integral diverges, or NaN if that cannot be told.
     */
    private double walk(Integrand integrand, Map<Double, Double> heights, double start, double step, double end) {
        double previous = INFINITE;
        for (double offset = step; ; offset *= 2) {
            double z = Math.abs(offset) >= Math.abs(end - start) ? end : start + offset;
            double height = height(integrand, z);
            heights.put(z, height);
            boolean gone = height <= previous && (height == -INFINITE || height < highest(heights) - NEGLIGIBLE);
            if (z == end || (gone && Math.abs(offset) >= ALWAYS_SEARCHED)) {
                return 0;
            }
            if (Math.abs(offset) >= FARTHEST) {
                QuantilePoint last = quantiles.at(z);
                boolean settled = Double.isFinite(height) && last.settled();
                return settled ? INFINITE * integrand.factor().applyAsDouble(last) : Double.NaN;
            }
            previous = height;
        }
    }

    private double height(Integrand integrand, double logOdds) {
        QuantilePoint point = quantiles.at(logOdds);
        return integrand.log().applyAsDouble(point) + point.logCdf() + point.logSurvival();
    }

    private static double highest(Map<Double, Double> heights) {
        double top = -INFINITE;
        for (double height : heights.values()) {
            top = height > top && height < INFINITE ? height : top;
        }
        return top;
    }
}
