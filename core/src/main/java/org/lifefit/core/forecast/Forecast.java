package org.lifefit.core.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The number of failures to come, by the delta method: the log odds of the mean chance is normal.
 *
 * @param chanceVariance the variance that would remain if the parameters were known
 * @param estimateVariance the variance of {@code expected} that comes from estimating them; NaN if not known
 */
public record Forecast(double units, double expected, double chanceVariance, double estimateVariance)
        implements Serializable {
    /** The normal is integrated over this many standard deviations each way. */
    private static final double REACH = 5.5;

    private static final double FINEST_STEP = 0.01;
    private static final double COARSEST_STEP = 0.75;

    /** No units. */
    public static final Forecast NONE = new Forecast(0, 0, 0, 0);

    /** This forecast together with one that rests on other data. */
    public Forecast plus(Forecast other) {
        return new Forecast(
                units + other.units,
                expected + other.expected,
                chanceVariance + other.chanceVariance,
                estimateVariance + other.estimateVariance);
    }

    /** The same forecast as if its parameters were known. */
    public Forecast chanceOnly() {
        return new Forecast(units, expected, chanceVariance, 0);
    }

    /** The ends of an equal-tailed prediction interval, both included; NaN where a variance is not known. */
    public double[] interval(double level) {
        if (!Double.isFinite(estimateVariance)) {
            return new double[] {Double.NaN, Double.NaN};
        }
        return certain()
                ? new double[] {expected, expected}
                : new FailureCount(units, evenness(), atoms(COARSEST_STEP)).interval(level);
    }

    private boolean certain() {
        return expected <= 0 || expected >= units;
    }

    private double evenVariance() {
        return expected * (1 - expected / units);
    }

    double evenness() {
        return certain() ? 1 : Math.min(1, chanceVariance / evenVariance());
    }

    /** The numbers that may be expected, no further apart than this many standard errors. */
    List<Scenarios.Atom> atoms(double coarsest) {
        if (certain()) {
            return List.of(new Scenarios.Atom(expected, 1));
        }
        double spread = Math.sqrt(estimateVariance) / evenVariance();
        // They must lie closer than the binomial is wide, which is least at the top of the range.
        double top = Math.min(units / 4, evenVariance() * Math.exp(3 * spread));
        double step =
                Math.max(FINEST_STEP, Math.min(coarsest, spread > 0 ? Math.sqrt(evenness() / top) / spread : coarsest));
        int half = (int) Math.ceil(REACH / step);
        return IntStream.rangeClosed(-half, half)
                .mapToDouble(i -> i * step)
                .mapToObj(z -> new Scenarios.Atom(
                        units / (1 + (units / expected - 1) * Math.exp(-spread * z)),
                        step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI)))
                .toList();
    }
}
