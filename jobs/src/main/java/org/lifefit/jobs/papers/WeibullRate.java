package org.lifefit.jobs.papers;

import java.util.function.ToDoubleFunction;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.bounds.DeltaMethod;

/** Some papers write the Weibull as H = rate·x^shape. This converts between that rate and the catalogue's scale. */
final class WeibullRate {
    static final String NAME = "weibull.rate";
    static final String SHAPE = "weibull.shape";
    static final String SCALE = "weibull.scale";

    private WeibullRate() {}

    static double scale(double shape, double rate) {
        return Math.pow(rate, -1 / shape);
    }

    /** The estimate, and its standard error by the delta method. */
    static RowComparison.OurEstimate of(Fit fit) {
        Estimate estimate = fit.estimate();
        int shape = estimate.names().indexOf(SHAPE);
        int scale = estimate.names().indexOf(SCALE);
        ToDoubleFunction<double[]> rate = values -> Math.pow(values[scale], -values[shape]);
        DeltaMethod<double[]> delta = new DeltaMethod<>(estimate, estimate.parameterisation()::values);
        boolean identified = estimate.identified()[shape] && estimate.identified()[scale];
        return new RowComparison.OurEstimate(
                rate.applyAsDouble(estimate.values()),
                identified ? Math.sqrt(delta.variance(delta.gradient(rate))) : Double.NaN);
    }
}
