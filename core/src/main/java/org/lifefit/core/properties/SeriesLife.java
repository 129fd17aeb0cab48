package org.lifefit.core.properties;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Roots;

/** The life of a unit that fails when the first of some independent, positive lives ends, so that their hazards add. */
public record SeriesLife(List<Distribution> modes) {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** Cumulative hazards that cut a life into smooth pieces. Too few units lie beyond either end to show in a share. */
    private static final double[] LEVELS = {
        1e-9, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2.2, 3, 4.5, 7, 11, 18, 27
    };

    /** Steps to a piece, with which a share is right to about six digits. */
    private static final int SHARE_STEPS = 64;

    /** The log of the longest time that is integrated over, near the end of the doubles. */
    private static final double LOG_LONGEST = 690;

    public double cumulativeHazard(double age) {
        double sum = 0;
        for (Distribution mode : modes) {
            sum += mode.cumulativeHazard(age);
        }
        return sum;
    }

    public double survival(double age) {
        return Math.exp(-cumulativeHazard(age));
    }

    /** The share of units that ever fail. */
    public double mass() {
        return -Math.expm1(-cumulativeHazard(INFINITE));
    }

    /** The time by which this share has failed; infinite if so many never do. */
    public double quantile(double share) {
        return share >= mass() ? INFINITE : timeUntil(0, -Math.log1p(-share));
    }

    /** How long after the age it takes to gather so much more hazard. */
    private double timeUntil(double age, double hazard) {
        double target = cumulativeHazard(age) + hazard;
        return Roots.lastWhere(ahead -> cumulativeHazard(age + ahead) < target);
    }

    /** Ascending times after an age, which span the failures that are still to come, with so many steps to each piece. */
    public double[] timesAhead(double age, int steps) {
        double failing = -Math.expm1(cumulativeHazard(age) - cumulativeHazard(INFINITE));
        double[] logs = Arrays.stream(LEVELS)
                .map(level -> Math.log(timeUntil(age, -Math.log1p(failing * Math.expm1(-level)))))
                .filter(log -> Math.abs(log) < LOG_LONGEST)
                .distinct()
                .sorted()
                .toArray();
        return IntStream.rangeClosed(0, steps * (logs.length - 1))
                .mapToDouble(i -> i % steps == 0
                        ? logs[i / steps]
                        : logs[i / steps] + (logs[i / steps + 1] - logs[i / steps]) * (i % steps) / steps)
                .map(Math::exp)
                .toArray();
    }

    /** E[X − age | X &gt; age]; NaN if no unit reaches the age, or the integral does not settle. */
    public double meanResidualLife(double age) {
        double before = cumulativeHazard(age);
        if (!Double.isFinite(before)) {
            return Double.NaN;
        }
        double index = modes.stream()
                .filter(mode -> mode.mass() == 1)
                .mapToDouble(
                        mode -> TailDecay.upper(mode, TailDecay.logScale(mode)).index())
                .sum();
        if (!new TailDecay(index, 0).allows(1, 1)) {
            return INFINITE;
        }
        double[] cuts = Arrays.stream(timesAhead(age, 1)).map(Math::log).toArray();
        if (cuts.length == 0) {
            return Double.NaN;
        }
        DoubleUnaryOperator area = log -> Math.exp(log + before - cumulativeHazard(age + Math.exp(log)));
        Quadrature quadrature =
                new Quadrature(Quadrature.LEGENDRE, log -> new Quadrature.IntegrandValue(area.applyAsDouble(log), 0));
        for (int i = 1; i < cuts.length; i++) {
            quadrature.cover(cuts[i - 1], cuts[i]);
        }
        double end = cuts[cuts.length - 1];
        for (double width = 0.25; end < LOG_LONGEST && area.applyAsDouble(end) > 0; width *= 2) {
            double next = Math.min(LOG_LONGEST, end + width);
            quadrature.cover(end, next);
            end = next;
        }
        // All but a billionth outlive the first cut, and what is left beyond the last falls as a power.
        return Math.exp(cuts[0]) + quadrature.integrate() + area.applyAsDouble(end) / (index - 1);
    }

    /** Each mode's share of the new units that ever fail. */
    public double[] shares() {
        double[] times = timesAhead(0, SHARE_STEPS);
        return shares(modes.stream().map(mode -> steps(mode, 0, times)).toArray(double[][]::new));
    }

    /** The same from each mode's hazard in successive steps, within which the hazards are taken to keep their ratios. */
    public static double[] shares(double[][] steps) {
        double[] failed = new double[steps.length];
        double running = 1;
        for (int k = 0; k < steps[0].length; k++) {
            double hazard = 0;
            for (double[] mode : steps) {
                hazard += mode[k];
            }
            double failing = -running * Math.expm1(-hazard);
            for (int j = 0; j < steps.length && hazard > 0; j++) {
                failed[j] += failing * steps[j][k] / hazard;
            }
            running -= failing;
        }
        double all = Arrays.stream(failed).sum();
        return Arrays.stream(failed).map(each -> each / all).toArray();
    }

    /**
     * The hazard that a unit of this age gathers between successive times ahead. It is finite even where the life has
     * ended, so that hazards can be added and compared.
     */
    public static double[] steps(Distribution life, double age, double[] timesAhead) {
        double[] steps = new double[timesAhead.length];
        double before = life.cumulativeHazard(age);
        for (int k = 0; k < steps.length; k++) {
            double after = life.cumulativeHazard(age + timesAhead[k]);
            steps[k] = after - before < LOG_LONGEST ? Math.max(0, after - before) : LOG_LONGEST;
            before = after;
        }
        return steps;
    }
}
