package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.lifefit.core.model.Distribution;

/** Moments over one side of a point, which is measured from the origin of the expectations. */
record PartialMoments(Expectations expectations, Distribution distribution) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** Past these log-odds a life is too close to the age for their difference to be accurate. */
    private static final double REMOTE = 1e4;

    double below(int order, double x) {
        if (!expectations.lower().allows(order, 1)) {
            return order % 2 == 0 ? INFINITE : -INFINITE;
        }
        double split = distribution.mass() < 1 ? Math.min(x, distribution.quantile(distribution.mass() / 2)) : x;
        double logOdds = distribution.logOdds(split);
        double body = expectations
                .between(Integrand.power(-expectations.origin(), order), -INFINITE, logOdds)
                .value();
        return split < x ? body + overDensity(order, split, x) : body;
    }

    /** Where some units never fail the log-odds level off, so the upper half is integrated over ln x instead. */
    private double overDensity(int order, double from, double to) {
        double unit = distribution.quantile(0.51 * distribution.mass()) - from;
        double end = Math.log1p((to - from) / unit);
        if (!Double.isFinite(end)) {
            return Double.NaN;
        }
        Quadrature quadrature = new Quadrature(Quadrature.LEGENDRE, u -> {
            double x = from + unit * Math.expm1(u);
            double life = x + expectations.origin();
            double size = Math.exp(order * Math.log(Math.abs(life)) + distribution.logPdf(x) + u + Math.log(unit));
            return new Quadrature.IntegrandValue(life < 0 && order % 2 != 0 ? -size : size, 0);
        });
        double[] cuts = DoubleStream.concat(
                        DoubleStream.iterate(0, u -> u < end, u -> u + 1),
                        DoubleStream.concat(Arrays.stream(Landmarks.of(distribution)), DoubleStream.of(to))
                                .filter(x -> from < x && x <= to)
                                .map(x -> Math.log1p((x - from) / unit)))
                .sorted()
                .toArray();
        for (int i = 1; i < cuts.length; i++) {
            quadrature.cover(cuts[i - 1], cuts[i]);
        }
        return quadrature.integrate();
    }

    /** E[(X − centre)^order | X > x]. */
    double above(double centre, int order, double x) {
        if (Double.isNaN(x) || x == INFINITE) {
            return Double.NaN;
        }
        if (!expectations.upper().allows(order, 1)) {
            return INFINITE;
        }
        double logOdds = distribution.logOdds(x);
        if (logOdds > REMOTE) {
            return logOdds == INFINITE
                    ? Math.pow(x - centre, order)
                    : remote(logOdds, life -> Math.pow(life - centre, order));
        }
        return expectations
                .between(Integrand.power(centre, order), logOdds, INFINITE)
                .timesExp(-distribution.logSurvival(x))
                .value();
    }

    double residual(double age) {
        double logOdds = distribution.logOdds(age);
        if (age == -INFINITE || !expectations.upper().allows(1, 1)) {
            return age < INFINITE ? INFINITE : Double.NaN;
        }
        return logOdds > REMOTE
                ? remote(logOdds, life -> 1 / distribution.hazard(life))
                : TailAreas.residual(distribution, age).orElseGet(() -> above(age, 1, age));
    }

    /** Far out the excess log-odds are exponential and g barely changes, so two Gauss-Laguerre points suffice. */
    private double remote(double logOdds, DoubleUnaryOperator g) {
        double near = 2 - Math.sqrt(2);
        double far = 2 + Math.sqrt(2);
        double value = far / 4 * g.applyAsDouble(distribution.quantileAtLogOdds(logOdds + near))
                + near / 4 * g.applyAsDouble(distribution.quantileAtLogOdds(logOdds + far));
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
