package org.lifefit.core.model;

import java.util.Arrays;
import java.util.List;

/** The baselines of Royston and Parmar, in which a transform of the cdf is a {@link NaturalSpline} in log time. */
final class SplineBaselines implements PartProvider {
    /** The transform of the cdf that is a spline, with its median and standard deviation over the units. */
    enum SplineScale {
        HAZARD("spline-hazard", "ln H", -0.3665, 1.28),
        ODDS("spline-odds", "ln(F/S)", 0, 1.81),
        NORMAL("spline-normal", "Phi^-1(F)", 0, 1);

        final String key;
        final String symbol;
        final double median;
        final double deviation;

        SplineScale(String key, String symbol, double median, double deviation) {
            this.key = key;
            this.symbol = symbol;
            this.median = median;
            this.deviation = deviation;
        }

        Curve curve(Ramp spline) {
            return switch (this) {
                case HAZARD -> Curve.ofLogCumulativeHazard(spline);
                case ODDS -> Curve.ofLogOdds(spline);
                case NORMAL -> Curve.ofProbit(spline);
            };
        }
    }

    /** One bend: the least that sets a spline apart from the Weibull, log-logistic and lognormal. */
    private static final int USUAL_KNOTS = 1;

    @Override
    public List<Part> parts() {
        return Arrays.stream(SplineScale.values())
                .map(scale -> new Spline(scale, USUAL_KNOTS, new double[0]).part())
                .toList();
    }
}
