package org.lifefit.core.forecast;

import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Course;
import org.lifefit.core.regression.Regression;

/**
 * A unit whose future is wanted. It keeps its last covariates.
 *
 * @param course how it came to them, if they changed
 */
public record RunningUnit(
        double age, double[] covariates, @Nullable Course course) {
    /** One whose covariates never changed. */
    public RunningUnit(double age, double[] covariates) {
        this(age, covariates, null);
    }

    /** Its place on the curve of its last covariates. */
    double ageUnder(Regression life) {
        return life.equivalentAge(age, course);
    }
}
