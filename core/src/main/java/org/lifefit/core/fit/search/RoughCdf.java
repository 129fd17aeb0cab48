package org.lifefit.core.fit.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.loss.LossTerm;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Spread;
import org.lifefit.core.optim.Vectors;

/**
 * A rough cdf of the data, for start values only: Kaplan–Meier, with each inexact failure put in its interval's middle.
 * It ignores right truncation, and all but the last stage of a course.
 *
 * @param shares the share that has failed by the middle of each step
 * @param steps the height of each step
 * @param failures the units in each step
 */
public record RoughCdf(double[] times, double[] shares, double[] steps, double[] failures) implements Serializable {
    private static final double LOGISTIC_DEVIATION = 1.81;

    /** By how many the units at risk fall at a time, and how many of those have failed. */
    private record RiskChange(double time, double fall, double failed) {}

    /** Each row's times are divided by the factor that its covariates give. */
    static RoughCdf of(List<Block> points, ToDoubleFunction<double[]> factorOf) {
        List<RiskChange> exits = new ArrayList<>();
        for (Block block : points) {
            boolean limits = block.kind() == Kind.LIMIT;
            boolean entries = block.kind().truncation();
            for (int i = 0; i < block.rows() && !limits; i++) {
                double factor = factorOf.applyAsDouble(block.covariatesOf(i));
                double time = block.kind() == Kind.LEFT && block.times()[i] > 0
                        ? block.times()[i] / 2
                        : entries ? block.times()[i] : (block.times()[i] + block.upper(i)) / 2;
                exits.add(new RiskChange(
                        time / factor,
                        entries ? -block.count(i) : block.count(i),
                        block.kind().failed() ? block.count(i) : 0));
                if (block.entry(i) > 0) {
                    exits.add(new RiskChange(block.entry(i) / factor, -block.count(i), 0));
                }
            }
        }
        exits.sort(Comparator.comparingDouble(RiskChange::time));
        double atRisk = 0;
        for (RiskChange exit : exits) {
            atRisk += exit.fall;
        }
        double[] times = new double[exits.size() + 1];
        double[] shares = new double[times.length];
        double[] steps = new double[times.length];
        double[] failures = new double[times.length];
        double survival = 1;
        int size = 0;
        for (RiskChange exit : exits) {
            if (exit.failed > 0) {
                double step = survival * exit.failed / (Math.max(atRisk, exit.failed) + 0.2);
                times[size] = exit.time;
                shares[size] = Math.min(1 - 1e-12, 1 - survival + step / 2);
                failures[size] = exit.failed;
                steps[size++] = step;
                survival -= step;
            }
            atRisk -= exit.fall;
        }
        double last = exits.get(exits.size() - 1).time;
        if (size == 0) {
            // With no failures, all that is known is that the cdf is still low at the end.
            return new RoughCdf(new double[] {last}, new double[] {0.1}, new double[] {0.1}, new double[1]);
        }
        if (last > times[size - 1] && survival > 0.1) {
            // Survivors long after the last failure show that the cdf is not steep.
            times[size] = last;
            steps[size] = Math.min(steps[size - 1], survival / 2);
            shares[size] = 1 - survival + steps[size] / 2;
            size++;
        }
        return new RoughCdf(
                Arrays.copyOf(times, size),
                Arrays.copyOf(shares, size),
                Arrays.copyOf(steps, size),
                Arrays.copyOf(failures, size));
    }

    /** The steps from one share of the total rise to another, as a distribution of their own. */
    RoughCdf window(double from, double to) {
        double total = Arrays.stream(steps).sum();
        int first = (int)
                Arrays.stream(shares).filter(share -> share <= from * total).count();
        int end =
                (int) Arrays.stream(shares).filter(share -> share < to * total).count();
        return end - first < 2 ? this : slice(first, end, from * total, (to - from) * total);
    }

    /** Some of the steps, with shares counted from {@code below} and as parts of {@code whole}. */
    RoughCdf slice(int first, int end, double below, double whole) {
        return new RoughCdf(
                Arrays.copyOfRange(times, first, end),
                Arrays.stream(shares, first, end)
                        .map(share -> Math.min(1 - 1e-12, (share - below) / whole))
                        .toArray(),
                Arrays.copyOfRange(steps, first, end),
                Arrays.copyOfRange(failures, first, end));
    }

    /** The share that has failed before a step, or after the last. */
    double before(int step) {
        return step < times.length ? shares[step] - steps[step] / 2 : shares[step - 1] + steps[step - 1] / 2;
    }

    /** From straight lines through the times, and their logs, against the log odds. */
    Spread spread() {
        double[] logOdds = new double[times.length];
        double[] logs = new double[times.length];
        double size = Vectors.largest(times) > 0 ? Vectors.largest(times) : 1;
        for (int i = 0; i < times.length; i++) {
            logOdds[i] = logOdds(i);
            logs[i] = Math.log(times[i] > 0 ? times[i] : size);
        }
        double width = deviation(logOdds, 1);
        double slope = deviation(times, size) / width;
        double logSlope = deviation(logs, 1) / width;
        slope = slope > 1e-13 * size && Double.isFinite(slope) ? slope : size / 2;
        logSlope = logSlope > 1e-13 && Double.isFinite(logSlope) ? Math.min(logSlope, 10) : 0.5;
        double toMedian = -mean(logOdds);
        return new Spread(
                mean(times) + toMedian * slope,
                LOGISTIC_DEVIATION * slope,
                Math.exp(mean(logs) + toMedian * logSlope),
                LOGISTIC_DEVIATION * logSlope);
    }

    /** A loss that is small where a model passes near eight of its points, and well behaved however far off it is. */
    LocalLoss match(KernelChoice choice, double[] covariates) {
        int[] picked = IntStream.range(0, 8)
                .map(i -> Math.round(i * (times.length - 1) / 7f))
                .distinct()
                .toArray();
        return LocalLoss.of(
                choice,
                LossTerm.MATCH,
                Arrays.stream(picked).mapToDouble(i -> times[i]).toArray(),
                Arrays.stream(picked).mapToDouble(this::logOdds).toArray(),
                covariates);
    }

    private double logOdds(int i) {
        return Math.log(shares[i] / (1 - shares[i]));
    }

    private double mean(double[] values) {
        double total = 0;
        for (double step : steps) {
            total += step;
        }
        return Vectors.dot(values, steps) / total;
    }

    private double deviation(double[] values, double unit) {
        double mean = mean(values);
        double[] squares = new double[values.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = ((values[i] - mean) / unit) * ((values[i] - mean) / unit);
        }
        return unit * Math.sqrt(mean(squares));
    }
}
