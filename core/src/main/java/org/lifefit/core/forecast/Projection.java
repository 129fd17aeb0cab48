package org.lifefit.core.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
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
 * @param modes the same for each mode of failure, where the failures are divided so
 */
public record Projection(
        double units,
        double chances,
        double arbitrary,
        List<FutureFailures> cumulative,
        List<FutureFailures> within,
        List<Projection> modes)
        implements Serializable {
    /** With more than this share of the expected failures arbitrary, their number is no estimate. */
    private static final double NEGLIGIBLE = 0.01;

    /** Enough to settle a table whose margins nearly hold already. */
    private static final int FITTING_ROUNDS = 50;

    /** No units. */
    public static Projection none(int periods) {
        List<FutureFailures> nothing = Collections.nCopies(periods, FutureFailures.NONE);
        return new Projection(0, 0, 0, nothing, nothing, List.of());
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
        boolean open = fleet.arbitrary > 0 || first.leavesOpen(typical);
        List<FutureFailures> all = forecaster.weights.length > 1 || (open && fitted != null)
                ? new ProfiledForecast(forecaster, fleet, typical, ends).of(fitted, seed)
                : byDeltaMethod(forecaster, fleet, typical, ends, open);
        return of(fleet, all, List.of());
    }

    /**
     * The same for a forecaster that has modes, with the failures of each.
     *
     * @param fitted the data of each mode that has a fit, in order
     */
    public static Projection ofModes(
            Forecaster forecaster, Fleet fleet, List<SummaryPoints> fitted, double[] ends, long seed) {
        if (fleet.units == 0) {
            return none(ends.length);
        }
        Iterator<List<FutureFailures>> counts =
                new SeriesForecast(forecaster, fleet, ends).of(fitted, seed).iterator();
        List<Projection> modes = new ArrayList<>();
        for (int[] mode : forecaster.modes) {
            modes.add(mode.length == 0 ? none(ends.length) : of(fleet, counts.next(), List.of()));
        }
        return of(fleet, counts.next(), List.copyOf(modes));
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
                        ? byDeltaMethod(forecaster, fleet, typical, ends, true)
                        : new PooledForecast(forecaster, borrowings, fleet, typical, ends).of(seed),
                List.of());
    }

    /** From the counts by the end of each period, and then within each. */
    private static Projection of(Fleet fleet, List<FutureFailures> all, List<Projection> modes) {
        int periods = all.size() / 2;
        return new Projection(
                fleet.units,
                fleet.chances,
                fleet.arbitrary,
                List.copyOf(all.subList(0, periods)),
                List.copyOf(all.subList(periods, all.size())),
                modes);
    }

    /** The whole horizon is summed over all units, and the periods over the typical ones. */
    private static List<FutureFailures> byDeltaMethod(
            Forecaster forecaster, Fleet fleet, List<Block> typical, double[] ends, boolean open) {
        Risk risk = forecaster.risks.get(0);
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
        PeriodShares shares = new PeriodShares(risk, forecaster.failures(risk.estimate, typical), ends);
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
                sums(within, other.within),
                modes.isEmpty() || other.modes.isEmpty()
                        ? (modes.isEmpty() ? other.modes : modes)
                        : IntStream.range(0, modes.size())
                                .mapToObj(j -> modes.get(j).plus(other.modes.get(j)))
                                .toList());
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

    /**
     * For each mode, the failures to expect within each period. Medians do not add up, so the whole count is divided among
     * the modes in the ratio of theirs by the horizon, and then each mode's among the periods, until both sums hold
     * (Deming and Stephan's iterative proportional fitting).
     */
    public double[][] expectedByMode() {
        int periods = within.size();
        double[] wholes = IntStream.range(0, periods)
                .mapToDouble(k -> Math.max(0, expected(k) - (k == 0 ? 0 : expected(k - 1))))
                .toArray();
        double[] own = modes.stream()
                .mapToDouble(mode -> mode.whole().expected() + Double.MIN_NORMAL)
                .toArray();
        double scale = expected(periods - 1) / Arrays.stream(own).sum();
        double[][] cells = modes.stream()
                .map(mode -> mode.within.stream()
                        .mapToDouble(count -> mode.units == 0 ? 0 : count.expected() + Double.MIN_NORMAL)
                        .toArray())
                .toArray(double[][]::new);
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            for (int j = 0; j < cells.length; j++) {
                double sum = Arrays.stream(cells[j]).sum();
                for (int k = 0; k < periods && sum > 0; k++) {
                    cells[j][k] = cells[j][k] / sum * own[j] * scale;
                }
            }
            for (int k = 0; k < periods; k++) {
                int period = k;
                double sum =
                        Arrays.stream(cells).mapToDouble(mode -> mode[period]).sum();
                for (double[] mode : cells) {
                    mode[k] = sum == 0 ? 0 : mode[k] / sum * wholes[k];
                }
            }
        }
        return cells;
    }
}
