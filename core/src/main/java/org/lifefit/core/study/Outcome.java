package org.lifefit.core.study;

import java.util.List;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;

/**
 * What one method made of one sample.
 *
 * @param replicate from 1
 * @param warning why the status is not "converged"; else empty
 * @param parameters one for each free parameter of the fitted model
 * @param quantiles the fitted quantiles at the study's probabilities
 */
public record Outcome(
        Cell cell,
        int replicate,
        Method method,
        Status status,
        String warning,
        List<Value> parameters,
        List<Value> quantiles) {

    /** One estimated quantity. A number that does not exist is NaN. */
    public record Value(String name, double trueValue, double estimate, double se, double lower, double upper) {
        public static Value point(String name, double trueValue, double estimate) {
            return new Value(name, trueValue, estimate, Double.NaN, Double.NaN, Double.NaN);
        }
    }
}
