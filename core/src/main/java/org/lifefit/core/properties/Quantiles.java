package org.lifefit.core.properties;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.properties.QuantilePoint.PowerLaw;

/** The quantile function over all log-odds, remembered, and continued as a power law where a double runs out. */
final class Quantiles {
    private static final double LOG_STEP = 40;
    private static final int MAX_REMEMBERED = 50_000;

    private final Distribution distribution;
    private final PowerLaw lower;
    private final PowerLaw upper;
    private final Map<Double, QuantilePoint> known = new ConcurrentHashMap<>();

    Quantiles(Distribution distribution, double logScale) {
        this.distribution = distribution;
        this.upper = edge(distribution::logSurvival, logScale, 1, 1);
        this.lower = distribution.model().realLine()
                ? edge(distribution::logCdf, logScale, 1, -1)
                : edge(distribution::logCdf, logScale, -1, 1);
    }

    /** The edge at large or small |x|, as the direction is 1 or −1, on the side of 0 that the sign gives. */
    private PowerLaw edge(DoubleUnaryOperator logTail, double logScale, int direction, int sign) {
        double span = TailDecay.span(size -> logTail.applyAsDouble(sign * size), logScale, direction);
        double x = sign * Math.exp(logScale + direction * span);
        double step = direction * Math.min(LOG_STEP, span / 4);
        double last = logTail.applyAsDouble(x);
        double before = logTail.applyAsDouble(x * Math.exp(-step));
        double earlier = logTail.applyAsDouble(x * Math.exp(-2 * step));
        double index = (last - before) / step;
        double drift = Math.abs((before - earlier) / step / index - 1);
        return new PowerLaw(x, distribution.logOdds(x), last, index, drift);
    }

    QuantilePoint at(double logOdds) {
        if (known.size() > MAX_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(logOdds, this::find);
    }

    private QuantilePoint find(double logOdds) {
        double logCdf = QuantilePoint.logCdfAt(logOdds);
        double logSurvival = QuantilePoint.logCdfAt(-logOdds);
        if (logOdds > upper.logOdds() && distribution.mass() == 1) {
            return beyond(upper, logSurvival, logCdf, logSurvival);
        }
        if (logOdds < lower.logOdds()) {
            return beyond(lower, logCdf, logCdf, logSurvival);
        }
        double x = distribution.quantileAtLogOdds(logOdds);
        return new QuantilePoint(logCdf, logSurvival, x, Math.log(Math.abs(x)), null, 0);
    }

    private static QuantilePoint beyond(PowerLaw edge, double logTail, double logCdf, double logSurvival) {
        double distance = (logTail - edge.logTail()) / edge.index();
        double logAbsX = Math.log(Math.abs(edge.x())) + distance;
        double reach = Math.abs(distance);
        double doubt = edge.drift() < 1e-13 ? 0 : Math.min(1, edge.drift() * reach * (1 + reach / LOG_STEP));
        double x = Math.copySign(Math.exp(logAbsX), edge.x());
        return new QuantilePoint(logCdf, logSurvival, x, logAbsX, edge, doubt);
    }

    double logPdf(QuantilePoint point) {
        PowerLaw law = point.powerLaw();
        if (law == null) {
            return distribution.logPdf(point.x());
        }
        double logTail = point.x() >= upper.x() ? point.logSurvival() : point.logCdf();
        return Math.log(Math.abs(law.index())) + logTail - point.logAbsX();
    }
}
