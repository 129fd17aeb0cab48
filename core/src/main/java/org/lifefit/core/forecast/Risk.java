package org.lifefit.core.forecast;

import org.lifefit.core.BadInputException;
import org.lifefit.core.inference.bounds.DeltaMethod;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/** The chance that a unit now running fails within a horizon: 1 − S(age + horizon) / S(age), under a fitted model. */
public final class Risk {
    private final double horizon;
    private final int free;
    private final Regression fitted;
    private final DeltaMethod<Regression> delta;
    private final int dimension;

    /** Prepares one fit for many units. The covariance is that of θ, or NaN. */
    public Risk(Parameterisation parameters, double[] theta, double[][] covariance, double horizon) {
        checkHorizon(horizon);
        this.horizon = horizon;
        this.free = parameters.model().free().size();
        this.fitted = parameters.at(theta);
        this.delta = new DeltaMethod<>(theta, covariance, parameters::at);
        this.dimension = theta.length;
    }

    /** Refuses a horizon that is not a positive number. */
    public static void checkHorizon(double horizon) {
        if (!(horizon > 0 && horizon < Double.POSITIVE_INFINITY)) {
            throw new BadInputException("The horizon must be a positive time, not " + horizon + ".");
        }
    }

    /** The chance for one unit; NaN where the model says that no unit reaches this age. */
    public double chance(double age, double[] covariates) {
        return chance(fitted.of(covariates), age);
    }

    private double chance(Distribution life, double age) {
        return Math.max(0, -Math.expm1(life.logSurvival(age + horizon) - life.logSurvival(age)));
    }

    /** The derivative of a unit's chance in θ_j. The effect of a covariate that is 0 has none. */
    double derivative(int j, double age, double[] covariates) {
        return j >= free && covariates[j - free] == 0
                ? 0
                : delta.derivative(j, life -> chance(life.of(covariates), age));
    }

    int dimension() {
        return dimension;
    }

    /** The variance of a function of θ that has this gradient; NaN if not known. */
    double variance(double[] gradient) {
        return delta.variance(gradient);
    }
}
