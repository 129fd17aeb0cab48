package org.lifefit.core.properties;

import org.apache.commons.math3.special.Beta;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;

/** The rank-th smallest of a number of independent lives. */
public final class OrderStatistic {
    /** Beyond this the logarithms of the binomial weights are too large to keep eight digits. */
    private static final int MAX_SIZE = 1_000_000;

    private final Distribution distribution;
    private final Expectations expectations;
    private final int before;
    private final int after;
    private final double logBeta;

    public OrderStatistic(Distribution distribution, int rank, int size) {
        if (rank < 1 || rank > size || size > MAX_SIZE) {
            throw new BadInputException("An order statistic needs 1 <= rank <= size <= " + MAX_SIZE + ", not rank "
                    + rank + " of " + size + ".");
        }
        this.distribution = distribution;
        this.expectations = Expectations.under(distribution);
        this.before = rank - 1;
        this.after = size - rank;
        this.logBeta = Beta.logBeta(rank, after + 1);
    }

    public double pdf(double x) {
        double logWeight = (before == 0 ? 0 : before * distribution.logCdf(x))
                + (after == 0 ? 0 : after * distribution.logSurvival(x));
        return logWeight == Double.NEGATIVE_INFINITY ? 0 : Math.exp(distribution.logPdf(x) + logWeight - logBeta);
    }

    public double cdf(double x) {
        double cdf = distribution.cdf(x);
        if (cdf == 0 || cdf == 1) {
            return cdf;
        }
        return Beta.regularizedBeta(cdf, before + 1, after + 1);
    }

    public double mean() {
        return expectations.origin() + about(0, 1);
    }

    public double variance() {
        double mean = about(0, 1);
        return Double.isFinite(mean) ? about(mean, 2) : Math.abs(mean);
    }

    /** The raw moment, as in {@link Moments#raw}. */
    public double moment(double order) {
        Arguments.require(Double.isFinite(order), "An order must be finite", order);
        return about(-expectations.origin(), order);
    }

    private double about(double centre, double order) {
        return expectations
                .moment(centre, order, before, after)
                .timesExp(-logBeta)
                .value();
    }
}
