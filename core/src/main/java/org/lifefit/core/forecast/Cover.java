package org.lifefit.core.forecast;

import java.io.Serializable;

/**
 * The part of a unit's life in which a failure counts.
 *
 * @param warranty the age at which it ends; infinite if it never does
 * @param planned whether an age below 0 is that of a unit which enters service so much later
 */
public record Cover(double warranty, boolean planned) implements Serializable {
    public static final Cover WHOLE_LIFE = new Cover(Double.POSITIVE_INFINITY, false);

    /** Whether a unit of this age has yet to enter service. */
    public boolean awaited(double age) {
        return planned && age < 0;
    }

    /** The age from which it is next at risk. */
    double start(double age) {
        return awaited(age) ? 0 : age;
    }

    RunningUnit started(RunningUnit unit) {
        return awaited(unit.age()) ? new RunningUnit(0, unit.covariates()) : unit;
    }

    /** How much of the time ahead it spends in service and under warranty. */
    public double exposure(double age, double ahead) {
        return Math.max(0, Math.min(awaited(age) ? ahead + age : ahead, warranty - start(age)));
    }
}
