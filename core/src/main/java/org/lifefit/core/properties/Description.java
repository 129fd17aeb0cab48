package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/**
 * The usual properties of one fully specified model.
 *
 * @param properties the moments, quantile measures and entropies, by name
 * @param points the functions at the points that were asked for
 * @param curve the functions over a grid; may be empty
 */
public record Description(
        Model model,
        Map<String, Double> properties,
        List<Double> modes,
        HazardShape hazardShape,
        List<FunctionValues> points,
        List<FunctionValues> curve) {

    public static Description of(Distribution distribution, double[] points, double[] grid) {
        Expectations expectations = Expectations.under(distribution);
        Moments moments = new Moments(expectations);
        Entropies entropies = new Entropies(expectations);
        Shape shape = new Shape(distribution);
        Map<String, Double> properties = new LinkedHashMap<>();
        properties.put("mean", moments.mean());
        properties.put("variance", moments.variance());
        properties.put("skewness", moments.skewness());
        properties.put("kurtosis", moments.kurtosis());
        properties.put("median", shape.median());
        properties.put("bowleySkewness", shape.bowleySkewness());
        properties.put("moorsKurtosis", shape.moorsKurtosis());
        properties.put("shannonEntropy", entropies.shannon());
        properties.put("cumulativeEntropy", entropies.cumulative());
        properties.put("cumulativeResidualEntropy", entropies.cumulativeResidual());
        return new Description(
                distribution.model(),
                Collections.unmodifiableMap(properties),
                shape.modes(),
                shape.hazardShape(),
                at(distribution, points),
                at(distribution, grid));
    }

    private static List<FunctionValues> at(Distribution distribution, double[] points) {
        return Arrays.stream(points)
                .mapToObj(x -> FunctionValues.of(distribution, x))
                .toList();
    }
}
