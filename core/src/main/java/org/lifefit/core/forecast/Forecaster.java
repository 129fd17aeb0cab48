package org.lifefit.core.forecast;

import java.util.List;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.fit.Estimate;

/** The fits to one data set that a forecast rests on, with their weights. Not safe for use by several threads. */
public final class Forecaster {
    /** With more than this share of a unit's chance arbitrary, it has none of its own. */
    private static final double NEGLIGIBLE = 0.01;

    final List<Risk> risks;
    final double[] weights;
    final double horizon;
    final Cover cover;

    /** For each mode of failure, the places of its models. Without modes, the whole unit is the only one. */
    final int[][] modes;

    /** The estimates are usable, and the weights add up to 1. */
    public Forecaster(List<Estimate> estimates, double[] weights, double horizon) {
        this(estimates, weights, new int[][] {IntStream.range(0, weights.length).toArray()}, horizon);
    }

    /** For independent modes, each with the places of its estimates, whose weights add up to 1. A mode with none never fails. */
    public Forecaster(List<Estimate> estimates, double[] weights, int[][] modes, double horizon) {
        this(estimates.stream().map(Risk::new).toList(), weights, modes, horizon, Cover.WHOLE_LIFE);
    }

    private Forecaster(List<Risk> risks, double[] weights, int[][] modes, double horizon, Cover cover) {
        checkHorizon(horizon);
        this.risks = risks;
        this.weights = weights;
        this.modes = modes;
        this.horizon = horizon;
        this.cover = cover;
    }

    /** The same, counting only the failures that are covered. */
    public Forecaster within(Cover counted) {
        return new Forecaster(risks, weights, modes, horizon, counted);
    }

    /** How long the unit is at risk, within the horizon. */
    double exposure(RunningUnit unit) {
        return cover.exposure(unit.age(), horizon);
    }

    /** The failures to expect of these units under an estimate. */
    ExpectedFailures failures(Estimate estimate, List<Block> units) {
        return new ExpectedFailures(estimate.parameterisation(), units, horizon, cover);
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
            chances[m] = risks.get(m).chance(cover.started(unit), exposure(unit));
        }
        return chances;
    }

    /** The chance of failing by any mode, each having its median. */
    double median(double[] chances) {
        double any = 0;
        for (int[] mode : modes) {
            any += (1 - any) * median(chances, mode);
        }
        return any;
    }

    private double median(double[] chances, int[] mode) {
        double median = mode.length == 0 ? 0 : Double.NaN;
        for (int candidate : mode) {
            double chance = chances[candidate];
            double below = 0;
            for (int m : mode) {
                below += chances[m] <= chance ? weights[m] : 0;
            }
            median = below >= 0.5 && !(chance >= median) ? chance : median;
        }
        return median;
    }

    /** Whether the data determine that chance, under most of the weight, but for modes that add next to nothing to it. */
    public boolean determined(RunningUnit unit) {
        for (int[] mode : modes) {
            double open = 0;
            for (int m : mode) {
                open += risks.get(m).determined(cover.started(unit), exposure(unit)) ? 0 : weights[m];
            }
            if (open > 0.5 && !negligible(mode, chances(unit))) {
                return false;
            }
        }
        return true;
    }

    private boolean negligible(int[] mode, double[] chances) {
        return median(chances, mode) < NEGLIGIBLE * median(chances);
    }
}
