package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.optim.Vectors;

/**
 * Says what a fit on a ridge or an edge determines. Where parameters only merge, the curve is the same all along a flat
 * direction. Where the data are too thin, it is not, and its value at the estimate is arbitrary. Thread-safe.
 */
public final class Determinacy implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The step of a central difference along a direction of unit length. */
    private static final double STEP = 1e-4;

    /**
     * The change in ln H for a unit of length that counts as movement. What the data leave open changes by about 1; a
     * curve that is settling on a limit changes by a thousandth of that, or less.
     */
    private static final double MOVEMENT = 0.02;

    /** The shares, of the units that ever fail, at which a whole curve is examined. */
    private static final double[] SHARES = {0.01, 0.1, 0.5, 0.9, 0.99};

    private final Regression fitted;
    private final List<Regression> ahead = new ArrayList<>();
    private final List<Regression> behind = new ArrayList<>();

    /** The directions are those in θ along which the likelihood is flat. */
    public Determinacy(Parameterisation parameters, double[] theta, List<double[]> flat) {
        fitted = parameters.at(theta);
        for (double[] direction : flat) {
            ahead.add(parameters.at(Vectors.plus(theta, STEP, direction)));
            behind.add(parameters.at(Vectors.plus(theta, -STEP, direction)));
        }
    }

    /** Whether the data determine the share of such units that fails by this time. */
    public boolean at(double[] covariates, double time) {
        return ahead.isEmpty() || of(life -> logCumulativeHazard(life.of(covariates), time));
    }

    /** Whether they determine something that is on the scale of a log. */
    public boolean of(ToDoubleFunction<Regression> quantity) {
        return IntStream.range(0, ahead.size())
                .noneMatch(i -> Math.abs(quantity.applyAsDouble(ahead.get(i)) - quantity.applyAsDouble(behind.get(i)))
                        > 2 * STEP * MOVEMENT);
    }

    /** Whether they determine the time by which this share has failed. */
    public boolean quantile(double[] covariates, double share) {
        return ahead.isEmpty() || at(covariates, fitted.of(covariates).quantile(share));
    }

    /** Whether they determine the whole curve of such a unit. */
    public boolean curve(double[] covariates) {
        return ahead.isEmpty()
                || Arrays.stream(SHARES)
                        .allMatch(share -> quantile(
                                covariates, share * fitted.of(covariates).mass()));
    }

    /** ln H, which keeps its digits where H itself is too small to hold. */
    public static double logCumulativeHazard(Distribution life, double time) {
        double hazard = life.cumulativeHazard(time);
        return hazard < Double.MIN_NORMAL ? life.logCdf(time) : Math.log(hazard);
    }
}
