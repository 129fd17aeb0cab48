package org.lifefit.core.properties;

import java.util.List;
import org.lifefit.core.model.Distribution;

/** An x and a distribution's functions there, in the order of {@link #NAMES}. */
public record FunctionValues(List<Double> values) {
    public static final List<String> NAMES = List.of(
            "x",
            "pdf",
            "cdf",
            "survival",
            "hazard",
            "reversedHazard",
            "cumulativeHazard",
            "logPdf",
            "logCdf",
            "logSurvival");

    static FunctionValues of(Distribution distribution, double x) {
        return new FunctionValues(List.of(
                x,
                distribution.pdf(x),
                distribution.cdf(x),
                distribution.survival(x),
                distribution.hazard(x),
                distribution.reversedHazard(x),
                distribution.cumulativeHazard(x),
                distribution.logPdf(x),
                distribution.logCdf(x),
                distribution.logSurvival(x)));
    }
}
