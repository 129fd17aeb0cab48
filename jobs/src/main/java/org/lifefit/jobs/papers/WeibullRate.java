package org.lifefit.jobs.papers;

import java.util.List;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ParameterEstimate;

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
        List<String> names =
                fit.parameters().stream().map(ParameterEstimate::name).toList();
        int i = names.indexOf(SHAPE);
        int j = names.indexOf(SCALE);
        double shape = fit.parameters().get(i).estimate();
        double scale = fit.parameters().get(j).estimate();
        double byShape = Math.log(scale);
        double byScale = shape / scale;
        double[][] covariance = fit.covariance();
        double relativeVariance = byShape * byShape * covariance[i][i]
                + 2 * byShape * byScale * covariance[i][j]
                + byScale * byScale * covariance[j][j];
        double rate = Math.pow(scale, -shape);
        return new RowComparison.OurEstimate(rate, rate * Math.sqrt(relativeVariance));
    }
}
