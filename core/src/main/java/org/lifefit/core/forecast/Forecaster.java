package org.lifefit.core.forecast;

import java.util.List;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Estimate;

/** The fits to one data set that a forecast rests on, with their weights. Not safe for use by several threads. */
public final class Forecaster {
    final List<Risk> risks;
    final double[] weights;
    final double horizon;

    /** The estimates are usable, and the weights add up to 1. */
    public Forecaster(List<Estimate> estimates, double[] weights, double horizon) {
        checkHorizon(horizon);
        this.risks = estimates.stream().map(Risk::new).toList();
        this.weights = weights;
        this.horizon = horizon;
    }

    /** Refuses a horizon that is not a positive number. */
    public static void checkHorizon(double horizon) {
        if (!(horizon > 0 && horizon < Double.POSITIVE_INFINITY)) {
            throw new BadInputException("The horizon must be a positive time, not " + horizon + ".");
        }
    }

    /** A unit's chance of failing within the horizon: the weighted median over the models. NaN if they give none. */
    public double chance(RunningUnit unit) {
        return median(chances(unit));
    }

    double[] chances(RunningUnit unit) {
        double[] chances = new double[weights.length];
        for (int m = 0; m < chances.length; m++) {
            chances[m] = risks.get(m).chance(unit, horizon);
        }
        return chances;
    }

    double median(double[] chances) {
        double median = Double.NaN;
        for (double chance : chances) {
            double below = 0;
            for (int m = 0; m < chances.length; m++) {
                below += chances[m] <= chance ? weights[m] : 0;
            }
            median = below >= 0.5 && !(chance >= median) ? chance : median;
        }
        return median;
    }

    /** Whether the data determine that chance, under most of the weight. */
    public boolean determined(RunningUnit unit) {
        double open = 0;
        for (int m = 0; m < weights.length; m++) {
            open += risks.get(m).determined(unit, horizon) ? 0 : weights[m];
        }
        return open <= 0.5;
    }
}
