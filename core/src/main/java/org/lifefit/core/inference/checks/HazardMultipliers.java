package org.lifefit.core.inference.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.optim.Vectors;

/**
 * The alternative in which a model's hazard is multiplied by a free factor in each cell of ages. Where failure ages are
 * exact, a factor is the cell's observed failures over its expected, and the likelihood ratio is their Poisson deviance.
 * Failures in intervals are shared among the cells by EM.
 */
final class HazardMultipliers {
    /** A cumulative hazard that stands for any greater one. */
    private static final double CERTAIN = 1e9;

    /** Stopping early only understates the deviance. */
    private static final int ITERATIONS = 200;

    /** Log-likelihood gained in a step. */
    private static final double SETTLED = 0.002;

    /** Units that failed in an interval, over which the model has these hazards in the cells from {@code first} on. */
    private record Straddle(int first, double[] hazards, double count) {}

    private final double[] ends;

    /** The model's cumulative hazard at each end. */
    private final double[] cumulative;

    private final double[] observed;

    /** The model's hazard over the ages that units are known to have lived through. */
    private final double[] expected;

    private final List<Straddle> straddles = new ArrayList<>();

    /** The factors that fit best, and twice the log-likelihood that they gain. */
    record Departure(double[] factors, double deviance) {}

    HazardMultipliers(List<Observation> rows, double[] ends, Distribution model) {
        this.ends = ends;
        cumulative = Arrays.stream(ends).map(age -> hazard(model, age)).toArray();
        observed = new double[ends.length];
        expected = new double[ends.length];
        for (Observation row : rows) {
            double from = hazard(model, row.lower());
            double entered = row.entry() > 0 ? hazard(model, row.entry()) : 0;
            for (int k = cell(row.lower()); k >= 0; k--) {
                expected[k] += row.count() * within(k, entered, from);
            }
            if (row.lower() == row.upper()) {
                observed[cell(row.upper())] += row.count();
            } else if (row.failed()) {
                double to = hazard(model, row.upper());
                int first = cell(row.lower());
                double[] hazards = new double[cell(row.upper()) - first + 1];
                Arrays.setAll(hazards, k -> within(first + k, from, to));
                straddles.add(new Straddle(first, hazards, row.count()));
            }
        }
    }

    static double hazard(Distribution model, double age) {
        return Math.min(CERTAIN, -model.logSurvival(age));
    }

    private int cell(double age) {
        int found = Arrays.binarySearch(ends, age);
        return found >= 0 ? found : -found - 1;
    }

    /** The part of a range of cumulative hazard that lies in a cell. */
    private double within(int cell, double from, double to) {
        return Math.max(0, Math.min(to, cumulative[cell]) - Math.max(from, cell == 0 ? 0 : cumulative[cell - 1]));
    }

    /** The hazard from one cumulative hazard of the model to each end, once multiplied. */
    double[] accumulated(double[] factors, double from) {
        double[] sums = new double[ends.length];
        for (int k = 0; k < sums.length; k++) {
            sums[k] = (k == 0 ? 0 : sums[k - 1]) + factors[k] * within(k, from, CERTAIN);
        }
        return sums;
    }

    /** The factors of the other cells stay at 1. */
    Departure fit(boolean[] free) {
        double[] factors = Vectors.filled(ends.length, 1);
        double[] exposure = expected.clone();
        for (Straddle straddle : straddles) {
            for (int k = 0; k < straddle.hazards.length; k++) {
                exposure[straddle.first + k] += straddle.count * straddle.hazards[k];
            }
        }
        double[] failures = new double[ends.length];
        double start = logLikelihood(factors, failures);
        double best = start;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            for (int k = 0; k < factors.length; k++) {
                factors[k] = free[k] && exposure[k] > 0 ? failures[k] / exposure[k] : 1;
            }
            double previous = best;
            best = logLikelihood(factors, failures);
            if (!(best - previous > SETTLED)) {
                break;
            }
        }
        return new Departure(factors, 2 * (best - start));
    }

    /** Also fills in each cell's events, were a failure the first event of a Poisson process. */
    private double logLikelihood(double[] factors, double[] events) {
        double sum = 0;
        for (int k = 0; k < factors.length; k++) {
            events[k] = observed[k];
            sum += (observed[k] > 0 ? observed[k] * Math.log(factors[k]) : 0) - factors[k] * expected[k];
        }
        for (Straddle straddle : straddles) {
            double hazard = 0;
            for (int k = 0; k < straddle.hazards.length; k++) {
                hazard += factors[straddle.first + k] * straddle.hazards[k];
            }
            double chance = Math.max(Double.MIN_NORMAL, -Math.expm1(-hazard));
            sum += straddle.count * Math.log(chance);
            for (int k = 0; k < straddle.hazards.length; k++) {
                events[straddle.first + k] +=
                        straddle.count * factors[straddle.first + k] * straddle.hazards[k] / chance;
            }
        }
        return sum;
    }
}
