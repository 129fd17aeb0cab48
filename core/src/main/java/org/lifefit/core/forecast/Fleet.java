package org.lifefit.core.forecast;

import java.io.Serializable;
import java.util.Arrays;

/** Adds up the risks of running units that share one fit. Not safe for use by several threads. */
public final class Fleet implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] gradient;
    private double units;
    private double expected;
    private double chanceVariance;

    /** An empty fleet for units under this risk. */
    public Fleet(Risk risk) {
        this.gradient = new double[risk.dimension()];
    }

    /** Adds alike units and returns true, or returns false where the model gives them no chance. */
    public boolean add(Risk risk, double age, double count, double[] covariates) {
        double chance = risk.chance(age, covariates);
        if (Double.isNaN(chance)) {
            return false;
        }
        units += count;
        expected += count * chance;
        chanceVariance += count * chance * (1 - chance);

        for (int j = 0; j < gradient.length; j++) {
            gradient[j] += count * risk.derivative(j, age, covariates);
        }
        return true;
    }

    /** Takes in more units under the same risk. */
    public void addAll(Fleet other) {
        units += other.units;
        expected += other.expected;
        chanceVariance += other.chanceVariance;
        Arrays.setAll(gradient, j -> gradient[j] + other.gradient[j]);
    }

    /** The failures to come among the units that were added under this risk. */
    public Forecast forecast(Risk risk) {
        return new Forecast(units, expected, chanceVariance, risk.variance(gradient));
    }
}
