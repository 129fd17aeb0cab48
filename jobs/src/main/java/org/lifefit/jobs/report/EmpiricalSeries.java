package org.lifefit.jobs.report;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.jobs.report.Series.Style;

/**
 * The data's side of each chart, read off the empirical curve.
 *
 * @param entered the share that survives to the earliest entry, by which a curve of late entrants is scaled; else 1
 */
record EmpiricalSeries(Empirical curve, double entered) {
    private static final int HAZARD_STEPS = 10;
    private static final int MOST_LOG_BINS = 20;

    double[] times() {
        return curve.times();
    }

    /** Turnbull's estimate says by which times it has fallen, but not where in between. */
    private boolean knownOnlyAtTimes() {
        return curve.estimator() == Empirical.Estimator.TURNBULL;
    }

    /** The plotting position of each time: the share failed half way up its step. */
    double[] failed() {
        double[] before = knownOnlyAtTimes() ? curve.survival() : curve.before();
        return IntStream.range(0, before.length)
                .mapToDouble(i -> 1 - entered * (before[i] + curve.survival()[i]) / 2)
                .toArray();
    }

    /** The curve from one time to another, with each survival passed through the function. */
    Series steps(double from, double to, DoubleUnaryOperator fromSurvival) {
        String name = curve.estimator().label();
        DoubleUnaryOperator shown = survival -> fromSurvival.applyAsDouble(entered * survival);
        if (knownOnlyAtTimes()) {
            return new Series(
                    name,
                    Style.POINTS,
                    times(),
                    Arrays.stream(curve.survival()).map(shown).toArray());
        }
        double[] x = padded(Math.max(from, curve.start()), times(), to);
        double[] y =
                Arrays.stream(padded(1, curve.survival(), last())).map(shown).toArray();
        return new Series(name, Style.STEPS, x, y);
    }

    /** Whether the curve ends so high that an axis from 0 to 1 would squeeze it. */
    boolean fewFailed() {
        return entered * last() > 0.3;
    }

    private double last() {
        return times().length == 0 ? 1 : curve.survival()[times().length - 1];
    }

    private static double[] padded(double first, double[] values, double last) {
        return Stream.of(new double[] {first}, values, new double[] {last})
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    Series histogram() {
        double[] heights = Arrays.stream(curve.histogram().densities())
                .map(height -> entered * height)
                .toArray();
        return new Series("Data", Style.BARS, curve.histogram().edges(), heights);
    }

    /** The histogram of ln t, for positive times up to the given one. */
    Series logHistogram(double longest) {
        int bins = (int) Math.min(MOST_LOG_BINS, 1 + Math.sqrt(2.0 * times().length));
        double from = Math.log(times()[0]);
        double width = (Math.log(longest) - from) / bins;
        double[] heights = new double[bins];
        for (int i = 0; i < times().length; i++) {
            double fall = (i == 0 ? 1 : curve.survival()[i - 1]) - curve.survival()[i];
            heights[Math.min(bins - 1, (int) ((Math.log(times()[i]) - from) / width))] += entered * fall / width;
        }
        double[] edges = IntStream.rangeClosed(0, bins)
                .mapToDouble(k -> Math.exp(from + k * width))
                .toArray();
        return new Series("Data", Style.BARS, edges, heights);
    }

    /** The average hazard over stretches that hold equally many of the curve's steps. */
    Series hazard() {
        double[] times = times();
        double[] failed = failed();
        int steps = Math.min(HAZARD_STEPS, times.length / 4);
        double[] edges = new double[steps + 1];
        double[] rates = new double[steps];
        for (int i = 0; i < steps; i++) {
            int from = i * (times.length - 1) / steps;
            int to = (i + 1) * (times.length - 1) / steps;
            edges[i] = times[from];
            edges[i + 1] = times[to];
            rates[i] = (Math.log1p(-failed[from]) - Math.log1p(-failed[to])) / (times[to] - times[from]);
        }
        return new Series("Data, averaged", Style.BARS, edges, rates);
    }
}
