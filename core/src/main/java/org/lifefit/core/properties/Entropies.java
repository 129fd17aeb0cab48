package org.lifefit.core.properties;

import java.util.function.ToDoubleFunction;
import org.lifefit.core.model.Distribution;

/** Entropies, in nats. Those of the density are undefined where some units never fail. */
public final class Entropies {
    private final Expectations expectations;

    public Entropies(Distribution distribution) {
        this(Expectations.under(distribution));
    }

    Entropies(Expectations expectations) {
        this.expectations = expectations;
    }

    /** −∫ f ln f. */
    public double shannon() {
        if (expectations.centred().mass() < 1) {
            return Double.NaN;
        }
        return expectations
                .of(new Integrand(point -> 0, point -> -expectations.logPdf(point)))
                .value();
    }

    /** ln(∫ f<sup>order</sup>)/(1 − order); Shannon's at order 1. */
    public double renyi(double order) {
        Arguments.require(order > 0 && Double.isFinite(order), "An entropy's order must be above 0", order);
        double excess = order - 1;
        if (excess == 0 || expectations.centred().mass() < 1) {
            return shannon();
        }
        if (excess < 0
                && !(expectations.upper().allows(-excess / order, 1)
                        && expectations.lower().allows(-excess / order, 1))) {
            return Double.POSITIVE_INFINITY;
        }
        if (Math.abs(excess) < 1e-4) {
            // The integral is nearly 1, so its difference from 1 is what must be integrated.
            Integrand difference = new Integrand(point -> Math.max(0, excess * expectations.logPdf(point)), point -> {
                double exponent = excess * expectations.logPdf(point);
                return Math.copySign(Math.expm1(-Math.abs(exponent)), exponent);
            });
            return -Math.log1p(expectations.of(difference).value()) / excess;
        }
        return -expectations
                        .of(Integrand.exp(point -> excess * expectations.logPdf(point)))
                        .log()
                / excess;
    }

    /** (1 − ∫ f<sup>order</sup>)/(order − 1); Shannon's at order 1. */
    public double tsallis(double order) {
        double renyi = renyi(order);
        double tsallis = order == 1 ? renyi : Math.expm1((1 - order) * renyi) / (1 - order);
        return Double.isInfinite(tsallis) && Double.isFinite(renyi) ? Double.NaN : tsallis;
    }

    /** −∫ F ln F. */
    public double cumulative() {
        return byParts(point -> 1 + point.logCdf());
    }

    /** −∫ S ln S. */
    public double cumulativeResidual() {
        return byParts(point -> -1 - point.logSurvival());
    }

    /** By parts each is E[(X − median)·weight], which is finite when the mean is. */
    private double byParts(ToDoubleFunction<QuantilePoint> weight) {
        if (!expectations.hasMean()) {
            return Double.POSITIVE_INFINITY;
        }
        return expectations
                .of(Integrand.power(expectations.centred().quantile(0.5), 1).times(weight))
                .value();
    }
}
