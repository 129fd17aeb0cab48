package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lifefit.core.forecast.FutureFailures;
import org.lifefit.core.forecast.Projection;

/** The forecast for some running units, and how many of them each caveat applies to. */
public record Outlook(Projection projection, Map<Caveat, Double> caveats) implements Serializable {
    /** What is reported of a count: NaN where there is none. */
    public record Figures(double expected, double lower, double upper) implements Serializable {}

    double units(Caveat caveat) {
        return caveats.getOrDefault(caveat, 0.0);
    }

    double running() {
        return projection.units() + units(Caveat.WITHOUT_FORECAST);
    }

    /** Whether there are units and not one of them has a forecast. */
    boolean failed() {
        return projection.units() == 0 && running() > 0;
    }

    Figures whole(double level) {
        return by(projection.cumulative().size() - 1, level);
    }

    /** By the end of a period, counted from 0. */
    Figures by(int period, double level) {
        return figures(projection.expected(period), projection.cumulative().get(period), level);
    }

    Figures within(int period, double level) {
        return figures(
                Math.max(0, projection.expected(period) - (period == 0 ? 0 : projection.expected(period - 1))),
                projection.within().get(period),
                level);
    }

    /** Each mode's failures within the horizon. */
    List<Figures> modes(double level) {
        double[][] expected = projection.expectedByMode();
        return IntStream.range(0, expected.length)
                .mapToObj(j -> figures(
                        Arrays.stream(expected[j]).sum(),
                        projection.modes().get(j).whole(),
                        level))
                .toList();
    }

    /** The same, period by period. */
    List<List<Period>> modePeriods(double[] ends, double level) {
        double[][] expected = projection.expectedByMode();
        return IntStream.range(0, expected.length)
                .mapToObj(j -> IntStream.range(0, ends.length)
                        .mapToObj(k -> new Period(
                                k == 0 ? 0 : ends[k - 1],
                                ends[k],
                                figures(
                                        expected[j][k],
                                        projection.modes().get(j).within().get(k),
                                        level),
                                figures(
                                        Arrays.stream(expected[j], 0, k + 1).sum(),
                                        projection.modes().get(j).cumulative().get(k),
                                        level)))
                        .toList())
                .toList();
    }

    private Figures figures(double expected, FutureFailures count, double level) {
        boolean unknown = running() > 0 && units(Caveat.WITHOUT_UNCERTAINTY) == projection.units();
        double[] interval = unknown ? new double[] {Double.NaN, Double.NaN} : count.interval(level);
        return new Figures(failed() ? Double.NaN : expected, interval[0], interval[1]);
    }

    /** Together with units under another fit. */
    Outlook plus(Outlook other) {
        Map<Caveat, Double> sums = new EnumMap<>(Caveat.class);
        for (Caveat caveat : Caveat.values()) {
            sums.put(caveat, units(caveat) + other.units(caveat));
        }
        return new Outlook(projection.plus(other.projection), sums);
    }

    List<String> warnings() {
        return Arrays.stream(Caveat.values())
                .filter(caveat -> units(caveat) > 0)
                .map(caveat -> caveat.warning(units(caveat), running()))
                .toList();
    }
}
