package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.Splines;
import org.lifefit.core.properties.Moments;
import org.lifefit.core.properties.Shape;

/** Draws how skewness and kurtosis change as one parameter moves. */
public final class ShapeCharts {
    private static final int POINTS = 21;

    /** How far a parameter moves each way on its unconstrained scale: for a positive one, a factor of five. */
    private static final double REACH = Math.log(5);

    private ShapeCharts() {}

    /**
     * A chart of skewness and one of kurtosis, with a line for each fully specified model.
     *
     * @param fromMoments false for Bowley's and Moors's measures, which exist for heavy tails too
     */
    public static List<Chart> along(String parameter, Map<String, Model> models, boolean fromMoments) {
        List<Series> skewness = new ArrayList<>();
        List<Series> kurtosis = new ArrayList<>();
        boolean logarithmic = true;
        for (Map.Entry<String, Model> named : models.entrySet()) {
            double[] values = values(named.getValue(), parameter);
            List<ShapeMeasures> measures = Arrays.stream(values)
                    .parallel()
                    .mapToObj(value -> measures(named.getValue(), parameter, value, fromMoments))
                    .toList();
            double[] skews =
                    measures.stream().mapToDouble(ShapeMeasures::skewness).toArray();
            double[] peaks =
                    measures.stream().mapToDouble(ShapeMeasures::kurtosis).toArray();
            skewness.add(new Series(named.getKey(), Series.Style.LINE, skewness.size(), values, skews));
            kurtosis.add(new Series(named.getKey(), Series.Style.LINE, kurtosis.size(), values, peaks));
            logarithmic &= values[0] > 0 && values[POINTS - 1] > 10 * values[0];
        }
        Axis across = logarithmic ? Axis.log(parameter) : Axis.linear(parameter);
        String skew = fromMoments ? "Skewness" : "Bowley's skewness";
        String peak = fromMoments ? "Kurtosis" : "Moors's kurtosis";
        return List.of(
                new Chart(skew, "", across, Axis.linear(skew), skewness),
                new Chart(peak, "", across, Axis.log(peak), kurtosis));
    }

    private static double[] values(Model model, String parameter) {
        Range range = model.released().free().stream()
                .filter(free -> free.name().equals(parameter))
                .findFirst()
                .orElseThrow()
                .range();
        double centre = range.unconstrain(ModelLabels.value(model, parameter));
        double from = Double.isFinite(centre) ? centre - REACH : -3;
        double to = Double.isFinite(centre) ? centre + REACH : 3;
        return Arrays.stream(AxisPoints.even(from, to, POINTS))
                .map(range::constrain)
                .toArray();
    }

    /** A spline that falls is no distribution, and leaves a gap in the line. */
    private static ShapeMeasures measures(Model model, String parameter, double value, boolean fromMoments) {
        Model released = model.released();
        double[] values = released.free().stream()
                .mapToDouble(free -> free.name().equals(parameter) ? value : ModelLabels.value(model, free.name()))
                .toArray();
        return Splines.rise(released, values)
                ? measures(released.at(values), fromMoments)
                : new ShapeMeasures(Double.NaN, Double.NaN);
    }

    private record ShapeMeasures(double skewness, double kurtosis) {}

    private static ShapeMeasures measures(Distribution distribution, boolean fromMoments) {
        if (fromMoments) {
            Moments moments = new Moments(distribution);
            return new ShapeMeasures(moments.skewness(), moments.kurtosis());
        }
        Shape shape = new Shape(distribution);
        return new ShapeMeasures(shape.bowleySkewness(), shape.moorsKurtosis());
    }
}
