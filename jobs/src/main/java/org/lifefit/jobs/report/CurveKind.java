package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/** The functions of time that describe a distribution, and their charts. */
public enum CurveKind {
    DENSITY("Density", Distribution::pdf),
    CDF("Share failed", Distribution::cdf),
    SURVIVAL("Share surviving", Distribution::survival),
    HAZARD("Hazard", Distribution::hazard),
    REVERSED_HAZARD("Reversed hazard", Distribution::reversedHazard),
    CUMULATIVE_HAZARD("Cumulative hazard", Distribution::cumulativeHazard);

    private static final double TAIL = 0.002;

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker")
    private final ToDoubleBiFunction<Distribution, Double> function;

    CurveKind(String title, ToDoubleBiFunction<Distribution, Double> function) {
        this.title = title;
        this.function = function;
    }

    String title() {
        return title;
    }

    /** This function of each named model, over the times at which nearly all their units fail. */
    public Chart chart(Map<String, Model> specified) {
        Map<String, Distribution> models = new LinkedHashMap<>();
        specified.forEach((name, model) -> models.put(name, model.distribution()));
        double[] low = quantiles(models, TAIL);
        double[] high = quantiles(models, 1 - 5 * TAIL);
        double[] medians = quantiles(models, 0.5);
        if (low.length == 0 || medians.length == 0 || high.length == 0) {
            return new Chart(title, "", Axis.linear("Time"), Axis.linear(title), List.of());
        }
        Axis time = AxisPoints.time(low[0], medians[medians.length / 2], high[(high.length * 2) / 3]);
        List<Series> lines = lines(models, time);
        return new Chart(title, "", time, axis(lines, 0), lines);
    }

    private static double[] quantiles(Map<String, Distribution> models, double share) {
        return models.values().stream()
                .mapToDouble(model -> model.quantile(share * model.mass()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** A line for each named distribution, coloured in the map's order. */
    List<Series> lines(Map<String, Distribution> models, Axis time) {
        List<Series> lines = new ArrayList<>();
        models.forEach((name, model) -> lines.add(line(name, lines.size(), model, time)));
        return lines;
    }

    Series line(String name, int colour, Distribution model, Axis time) {
        double[] grid = AxisPoints.along(time);
        double[] heights =
                Arrays.stream(grid).map(x -> function.applyAsDouble(model, x)).toArray();
        return new Series(name, Series.Style.LINE, colour, grid, heights);
    }

    /**
     * An upright axis for the lines. A line that runs off to infinity is cut, so that the rest stay readable.
     *
     * @param needed a height that must be in view
     */
    Axis axis(List<Series> lines, double needed) {
        if (this == CDF || this == SURVIVAL) {
            return Axis.linear(title).between(0, 1);
        }
        double[] heights = lines.stream()
                .flatMapToDouble(line -> Arrays.stream(line.y()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        Axis axis = Axis.linear(title).from(0);
        if (heights.length == 0) {
            return axis;
        }
        double usual = heights[(int) ((this == DENSITY ? 0.95 : 0.85) * heights.length)];
        double peak = lines.stream().flatMapToDouble(line -> peaks(line.y())).reduce(needed, Math::max);
        double cut = Math.max(1.1 * peak, 2.5 * usual);
        return cut > 0 && cut < heights[heights.length - 1] ? axis.between(0, cut) : axis;
    }

    /** Tops that a line is seen to rise to; the first point may lie outside the support, and is passed over. */
    private static DoubleStream peaks(double[] y) {
        return IntStream.range(2, y.length - 1)
                .filter(i -> y[i - 1] > 0 && y[i] > y[i - 1] && y[i] > y[i + 1])
                .mapToDouble(i -> y[i])
                .filter(Double::isFinite);
    }
}
