package org.lifefit.core.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Block;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.pooling.Borrowing;
import org.lifefit.core.optim.Vectors;

/**
 * The failures to come in one of some pooled groups. Scenario i has the same model and the same error in the shared
 * parameters in every group, while each group's own shift is drawn apart, so sums over groups have the right spread.
 *
 * <p>The shared error is linear in the log odds of the mean chance. The group's own follows its posterior, which is
 * skewed: a normal in its place would bias every group the same way, and so the total.
 */
record PooledForecast(
        Forecaster forecaster, List<Borrowing> borrowings, Fleet fleet, List<Block> typical, double[] ends) {
    /** The share of a standard error over which a loading is differenced. */
    private static final double NUDGE = 1e-4;

    /** Log odds that stand for never and for surely. */
    private static final double CERTAIN = 36;

    private static final double[] NORMAL = IntStream.range(0, Scenarios.COUNT)
            .mapToDouble(i -> StandardNormal.quantile((i + 0.5) / Scenarios.COUNT))
            .toArray();

    private static final Map<Integer, double[]> SHARED = new ConcurrentHashMap<>();

    /** The counts by the end of each period, and then within each. */
    List<FutureFailures> of(long seed) {
        int models = forecaster.weights.length;
        double[] own = deviates(seed);
        double[][] means = new double[2 * ends.length][Scenarios.COUNT];
        double[][] centres = new double[means.length][models];
        double evenness = 0;
        double weight = 0;
        for (int m = 0, from = 0; m < models; m++) {
            weight += forecaster.weights[m];
            int to = m == models - 1 ? Scenarios.COUNT : (int) Math.round(weight * Scenarios.COUNT);
            fill(m, own, from, to, means, centres);
            from = to;
            evenness += forecaster.weights[m]
                    * new Forecast(fleet.units, fleet.expected[m], fleet.chanceVariance[m], 0).evenness();
        }
        List<FutureFailures> counts = new ArrayList<>();
        for (int k = 0; k < means.length; k++) {
            counts.add(new FutureFailures(
                    Forecast.NONE, new Scenarios(fleet.units, evenness, means[k], forecaster.median(centres[k]))));
        }
        return counts;
    }

    /** Fills in one model's run of scenarios, and the number that it expects. */
    private void fill(int model, double[] own, int from, int to, double[][] means, double[][] centres) {
        Estimate estimate = forecaster.risks.get(model).estimate;
        Borrowing borrowing = borrowings.get(model);
        ExpectedFailures failures = forecaster.failures(estimate, typical);
        double[] fitted = logOdds(failures, estimate.theta());
        // The typical units are a little off the whole fleet, by much the same at every θ.
        double offset = logOdds(fleet.expected[model]) - fitted[ends.length - 1];
        List<double[]> shifted = Arrays.stream(borrowing.shifts())
                .mapToObj(shift -> logOdds(failures, Vectors.plus(estimate.theta(), shift, borrowing.direction())))
                .toList();
        List<double[]> nudged = borrowing.loadings().stream()
                .map(loading -> logOdds(failures, Vectors.plus(estimate.theta(), NUDGE, loading)))
                .toList();
        for (int k = 0; k < means.length; k++) {
            int count = k;
            double[] values =
                    shifted.stream().mapToDouble(each -> each[count] + offset).toArray();
            for (int j = 0; j < nudged.size(); j++) {
                double slope = (nudged.get(j)[k] - fitted[k]) / NUDGE;
                double[] shared = SHARED.computeIfAbsent(j, index -> deviates(-2L - index));
                for (int i = from; i < to; i++) {
                    means[k][i] += slope * shared[i];
                }
            }
            for (int i = from; i < to; i++) {
                means[k][i] = failures(means[k][i] + Borrowing.at(values, own[i]));
            }
            centres[k][model] = mean(values);
        }
    }

    /** Over the group's own shift, by the trapezoidal rule in its normal deviate. */
    private double mean(double[] values) {
        double[] deviates = Borrowing.deviates();
        double sum = 0;
        double total = 0;
        for (int q = 0; q < values.length; q++) {
            double weight = Math.exp(-deviates[q] * deviates[q] / 2);
            sum += weight * failures(values[q]);
            total += weight;
        }
        return sum / total;
    }

    private static double[] deviates(long seed) {
        return Arrays.stream(Scenarios.order(seed)).mapToDouble(i -> NORMAL[i]).toArray();
    }

    private double[] logOdds(ExpectedFailures failures, double[] theta) {
        return Arrays.stream(PeriodShares.counts(failures, failures.parameters().at(theta), ends))
                .map(this::logOdds)
                .toArray();
    }

    private double logOdds(double failures) {
        return Math.max(-CERTAIN, Math.min(CERTAIN, Math.log(failures / Math.max(0, fleet.units - failures))));
    }

    private double failures(double logOdds) {
        return fleet.units / (1 + Math.exp(-logOdds));
    }
}
