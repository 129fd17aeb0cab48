package org.lifefit.jobs.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The points at which a curve is drawn. */
final class AxisPoints {
    private static final int POINTS = 160;

    private AxisPoints() {}

    /** Evenly spaced along an axis whose ends are set. */
    static double[] along(Axis axis) {
        double from = axis.min().orElseThrow();
        double to = axis.max().orElseThrow();
        return axis.scale() == Axis.Scale.LINEAR
                ? even(from, to, POINTS)
                : Arrays.stream(even(Math.log(from), Math.log(to), POINTS))
                        .map(Math::exp)
                        .toArray();
    }

    static double[] even(double from, double to, int points) {
        return IntStream.range(0, points)
                .mapToDouble(i -> from + (to - from) * i / (points - 1))
                .toArray();
    }

    /** At most so many of the items, evenly spread and with both ends. */
    static <T> List<T> thinned(List<T> items, int most) {
        return items.size() <= most
                ? items
                : IntStream.range(0, most)
                        .mapToObj(i -> items.get(i * (items.size() - 1) / (most - 1)))
                        .toList();
    }

    /** A time axis over the range: logarithmic where the typical value would be lost at one end of a linear one. */
    static Axis time(double from, double typical, double to) {
        if (from > 0 && to > 30 * typical) {
            return Axis.log("Time").between(from, to);
        }
        double width = to > from ? to - from : Math.max(Math.abs(to), Double.MIN_NORMAL);
        double start = from >= 0 && from <= width ? 0 : from - 0.03 * width;
        return Axis.linear("Time").between(start, to + 0.03 * width);
    }
}
