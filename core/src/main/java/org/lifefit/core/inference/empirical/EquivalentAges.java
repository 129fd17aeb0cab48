package org.lifefit.core.inference.empirical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.lifefit.core.data.Course;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.regression.Regression;

/**
 * Takes units with courses apart under a fit. Each stage becomes a late entrant that always had the stage's covariates,
 * at the ages by which it would have used as much of its life. Those rows have the units' likelihood at that fit.
 */
public final class EquivalentAges {
    private EquivalentAges() {}

    /** For a usable estimate. Rows with no course stay as they are. */
    public static List<Observation> of(List<Observation> rows, Estimate estimate) {
        Regression regression = estimate.parameterisation().at(estimate.theta());
        List<Observation> stages = new ArrayList<>();
        for (Observation row : rows) {
            Course course = row.course();
            if (course == null) {
                stages.add(row);
            } else {
                addStages(row, course, regression, stages);
            }
        }
        return stages;
    }

    private static void addStages(Observation row, Course course, Regression regression, List<Observation> stages) {
        double used = 0;
        for (int k = 0; k < course.stages(); k++) {
            double[] covariates = course.covariates(k);
            double factor = regression.of(covariates).factor();
            double reached = used * factor;
            double since = course.since(k);
            DoubleUnaryOperator equivalent = age -> reached + (age - since);
            boolean last = k == course.stages() - 1;
            double lower = equivalent.applyAsDouble(last ? row.lower() : course.to(k));
            double upper = last ? equivalent.applyAsDouble(row.upper()) : Double.POSITIVE_INFINITY;
            stages.add(new Observation(
                    lower, upper, Math.min(lower, equivalent.applyAsDouble(course.from(k))), row.count(), covariates));
            used = lower / factor;
        }
    }
}
