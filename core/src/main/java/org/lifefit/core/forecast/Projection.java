package org.lifefit.core.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.inference.pooling.Borrowing;

/**
 * A fleet's failures, period by period up to the horizon.
 *
 * @param chances the sum of the units' own chances of failing by the horizon
 * @param arbitrary the part of that sum that the data do not determine
 * @param cumulative by the end of each period
 * @param within in each period
 */
public record Projection(
        double units, double chances, double arbitrary, List<FutureFailures> cumulative, List<FutureFailures> within)
        implements Serializable {
    /** With more than this share of the expected failures arbitrary, their number is no estimate. */
    private static final double NEGLIGIBLE = 0.01;

    /** No units. */
    public static Projection none(int periods) {
        List<FutureFailures> nothing = Collections.nCopies(periods, FutureFailures.NONE);
        return new Projection(0, 0, 0, nothing, nothing);
    }

    /**
     * One model that determines the fleet's curves gives its interval by the delta method. Otherwise it comes from the
     * profile likelihood of the expected count under each model, or from its covariance where there is no likelihood.
     *
     * @param fitted the data of the fits; null if they were not kept, or the method was not maximum likelihood
     * @param ends the time ahead at which each period ends; the last is the horizon
     * @param seed differs between fleets that will be added up
     */
    public static Projection of(
            Forecaster forecaster, Fleet fleet, @Nullable SummaryPoints fitted, double[] ends, long seed) {
        if (fleet.units == 0) {
            return none(ends.length);
        }
        List<Block> typical = fleet.typicalUnits();
        Risk first = forecaster.risks.get(0);
        boolean open = fleet.arbitrary > 0
                || typical.stream()
                        .anyMatch(block -> IntStream.range(0, block.rows())
                                .anyMatch(i -> !first.determinacy.curve(block.covariatesOf(i))));
        List<FutureFailures> all = forecaster.weights.length > 1 || (open && fitted != null)
                ? new ProfiledForecast(forecaster, fleet, typical, ends).of(fitted, seed)
                : byDeltaMethod(first, fleet, typical, ends, open);
        return of(fleet, all);
    }

    /**
     * For one of some pooled groups, with the error of each of its fits. Its sum with the others allows for what they share.
     *
     * @param seed is not negative, and differs between the groups
     */
    public static Projection pooled(
            Forecaster forecaster, List<Borrowing> borrowings, Fleet fleet, double[] ends, long seed) {
        if (fleet.units == 0) {
            return none(ends.length);
        }
        List<Block> typical = fleet.typicalUnits();
        // The loadings leave out what the data leave open, so they cannot bound a count that depends on it.
        return of(
                fleet,
                fleet.arbitrary > NEGLIGIBLE * fleet.chances
                        ? byDeltaMethod(forecaster.risks.get(0), fleet, typical, ends, true)
                        : new PooledForecast(forecaster, borrowings, fleet, typical, ends).of(seed));
    }

    /** From the counts by the end of each period, and then within each. */
    private static Projection of(Fleet fleet, List<FutureFailures> all) {
        int periods = all.size() / 2;
        return new Projection(
                fleet.units,
                fleet.chances,
                fleet.arbitrary,
                List.copyOf(all.subList(0, periods)),
                List.copyOf(all.subList(periods, all.size())));
    }

    /** The whole horizon is summed over all units, and the periods over the typical ones. */
    private static List<FutureFailures> byDeltaMethod(
            Risk risk, Fleet fleet, List<Block> typical, double[] ends, boolean open) {
        Forecast whole = new Forecast(
                fleet.units,
                fleet.expected[0],
                fleet.chanceVariance[0],
                open ? Double.NaN : risk.delta().variance(fleet.gradient));
        List<FutureFailures> all =
                new ArrayList<>(Collections.nCopies(2 * ends.length, new FutureFailures(whole, null)));
        if (ends.length == 1) {
            return all;
        }
        PeriodShares shares = new PeriodShares(
                risk, new ExpectedFailures(risk.estimate.parameterisation(), typical, ends[ends.length - 1]), ends);
        double[] fitted = shares.at(risk.estimate.theta());
        for (int k = 0; k < all.size(); k++) {
            double expected = whole.expected() * fitted[k];
            double variance = whole.estimateVariance() * shares.relativeVariance(k) * fitted[k] * fitted[k];
            if (k != ends.length - 1) {
                all.set(
                        k,
                        new FutureFailures(
                                new Forecast(
                                        fleet.units,
                                        expected,
                                        whole.evenness() * expected * (1 - expected / fleet.units),
                                        variance),
                                null));
            }
        }
        return all;
    }

    /** Together with units under another fit. */
    public Projection plus(Projection other) {
        return new Projection(
                units + other.units,
                chances + other.chances,
                arbitrary + other.arbitrary,
                sums(cumulative, other.cumulative),
                sums(within, other.within));
    }

    private static List<FutureFailures> sums(List<FutureFailures> some, List<FutureFailures> others) {
        return IntStream.range(0, some.size())
                .mapToObj(k -> some.get(k).plus(others.get(k)))
                .toList();
    }

    /** Over the whole horizon. */
    public FutureFailures whole() {
        return cumulative.get(cumulative.size() - 1);
    }

    /** The failures to expect by the end of a period, counted from 0; NaN if the data leave that open. */
    public double expected(int period) {
        return arbitrary > NEGLIGIBLE * chances
                ? Double.NaN
                : cumulative.get(period).expected();
    }
}
