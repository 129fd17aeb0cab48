package org.lifefit.core.properties;

import java.util.OptionalDouble;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.lifefit.core.model.Distribution;

/** The moments of a distribution and what is built from them. Calls on one instance share their quantiles. */
public final class Moments {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private final Expectations expectations;
    private final PartialMoments partial;
    private final double origin;

    public Moments(Distribution distribution) {
        this(Expectations.under(distribution));
    }

    Moments(Expectations expectations) {
        this.expectations = expectations;
        this.partial = new PartialMoments(expectations, expectations.centred());
        this.origin = expectations.origin();
    }

    public double mean() {
        OptionalDouble byAreas =
                expectations.hasMean() ? TailAreas.mean(expectations.centred()) : OptionalDouble.empty();
        return origin + byAreas.orElseGet(this::centredMean);
    }

    private double centredMean() {
        return expectations.moment(0, 1, 0, 0).value();
    }

    public double variance() {
        return central(2);
    }

    /** Undefined where the variance is infinite. */
    public double skewness() {
        return standardised(3);
    }

    /** 3 for a normal distribution; undefined where the variance is infinite. */
    public double kurtosis() {
        return standardised(4);
    }

    private double standardised(int order) {
        double logVariance = aboutMean(2).log();
        return Double.isFinite(logVariance)
                ? aboutMean(order).timesExp(-logVariance * order / 2).value()
                : Double.NaN;
    }

    /** E X<sup>order</sup>. The order may be fractional or negative for a distribution of positive values. */
    public double raw(double order) {
        return probabilityWeighted(order, 0, 0);
    }

    /** E (X − mean)<sup>order</sup>. Without a finite mean, even orders are infinite and odd ones undefined. */
    public double central(int order) {
        Arguments.order(order);
        return order == 1 ? 0 * centredMean() + 0.0 : aboutMean(order).value();
    }

    private Integral aboutMean(int order) {
        double mean = centredMean();
        if (!Double.isFinite(mean)) {
            return order % 2 == 0 && !expectations.hasMean() ? Integral.of(INFINITE) : Integral.UNDEFINED;
        }
        return expectations.moment(mean, order, 0, 0);
    }

    /** Cumulants of high order are differences of large moments, and have those moments' absolute error. */
    public double cumulant(int order) {
        Arguments.order(order);
        double[] central = new double[order + 1];
        double[] cumulants = new double[order + 1];
        for (int n = 2; n <= order; n++) {
            central[n] = central(n);
            cumulants[n] = central[n];
            for (int k = 2; k <= n - 2; k++) {
                cumulants[n] -=
                        CombinatoricsUtils.binomialCoefficientDouble(n - 1, k - 1) * cumulants[k] * central[n - k];
            }
        }
        return order == 1 ? mean() : cumulants[order];
    }

    /** E[X<sup>order</sup>·F(X)<sup>cdfPower</sup>·S(X)<sup>survivalPower</sup>]. */
    public double probabilityWeighted(double order, double cdfPower, double survivalPower) {
        Arguments.require(Double.isFinite(order), "An order must be finite", order);
        for (double power : new double[] {cdfPower, survivalPower}) {
            Arguments.require(power >= 0 && power < INFINITE, "The powers of F and S must be 0 or more", power);
        }
        return expectations.moment(-origin, order, cdfPower, survivalPower).value();
    }

    /** Hosking's λ: the mean, half the mean difference, and so on. They exist whenever the mean does. */
    public double lMoment(int order) {
        Arguments.order(order);
        if (order == 1) {
            return mean();
        }
        if (!expectations.hasMean()) {
            return expectations.divergence(1, order % 2 == 0 ? 1 : -1, 0, 0);
        }
        return expectations
                .of(Integrand.power(expectations.centred().quantile(0.5), 1)
                        .times(point -> Quadrature.legendre(order - 1, 2 * Math.exp(point.logCdf()) - 1)))
                .value();
    }

    /** E exp(tX). */
    public double generatingFunction(double t) {
        Arguments.require(Double.isFinite(t), "The generating function needs a finite argument", t);
        if (!expectations.upper().allowsExponential(t) || !expectations.lower().allowsExponential(-t)) {
            return INFINITE;
        }
        return t == 0
                ? 1
                : expectations
                        .of(Integrand.exp(point -> t * point.x()))
                        .timesExp(t * origin)
                        .value();
    }

    /** E[X<sup>order</sup>; X ≤ x]: the integral of x<sup>order</sup>·f up to x. */
    public double incomplete(int order, double x) {
        Arguments.order(order);
        return x == INFINITE && expectations.centred().mass() == 1 ? raw(order) : partial.below(order, x - origin);
    }

    /** E[X<sup>order</sup> | X &gt; x]. */
    public double conditional(int order, double x) {
        Arguments.order(order);
        return x == -INFINITE ? raw(order) : partial.above(-origin, order, x - origin);
    }

    /** E[X − age | X &gt; age]. */
    public double meanResidualLife(double age) {
        return partial.residual(age - origin);
    }

    /** The share of the mean that the shortest-lived share p accounts for; undefined without a positive, finite mean. */
    public double lorenz(double p) {
        Arguments.require(p >= 0 && p <= 1, "A probability must be from 0 to 1", p);
        double mean = mean();
        if (!(mean > 0 && mean < INFINITE)) {
            return Double.NaN;
        }
        return expectations
                        .between(Integrand.power(-origin, 1), -INFINITE, Math.log(p / (1 - p)))
                        .value()
                / mean;
    }

    /** The Lorenz curve divided by p. */
    public double bonferroni(double p) {
        return lorenz(p) / p;
    }
}
