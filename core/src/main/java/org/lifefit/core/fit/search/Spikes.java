package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.LogValues;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Pairing;
import org.lifefit.core.model.Spread;
import org.lifefit.core.regression.Regression;

/**
 * Finds a density that towers over a few failures, where the likelihood says nothing of the population. The rule looks
 * at the fitted density alone, so it is the same for a mixture, competing risks and a threshold.
 */
final class Spikes {
    /** Where the curve is looked at, in gaps from a failure. */
    private static final double[] OFFSETS = {-0.5, -1e-3, 0, 1e-3, 0.5};

    /** A failure's time as it was observed, and without its unit's factor on life. */
    private record Failure(double observed, double time, double units, Distribution life) {}

    private Spikes() {}

    /** Whether the model has a part that can settle on a few failures and leave the others to the rest. */
    static boolean canCluster(Landscape landscape) {
        return landscape.hasThreshold() || paired(landscape.parameters().model());
    }

    private static boolean paired(Model model) {
        return model.part().pairing() != Pairing.NONE || model.inner().stream().anyMatch(Spikes::paired);
    }

    static Optional<Spike> find(Landscape landscape, double[] theta) {
        Method method = landscape.problem().method();
        List<Failure> failures = failures(landscape, theta);
        BiFunction<double[], IntUnaryOperator, LogValues> life =
                landscape.parameters().onlyScalesLife()
                        ? (times, owner) ->
                                landscape.parameters().baseline(theta).logValues(times)
                        : (times, owner) -> ownCurves(failures, times, owner);
        boolean unbounded = method == Method.MLE || method == Method.MPS;
        return (unbounded ? onOneTime(landscape, life, failures) : Optional.<Spike>empty())
                .or(() -> canCluster(landscape) ? onCluster(landscape, life, failures) : Optional.empty());
    }

    /** Each time under the curve of the failure that it lies beside, without that unit's factor on life. */
    private static LogValues ownCurves(List<Failure> failures, double[] times, IntUnaryOperator owner) {
        LogValues logs = new LogValues(new double[times.length], new double[times.length], new double[times.length]);
        for (int k = 0; k < times.length; k++) {
            Distribution life = failures.get(owner.applyAsInt(k)).life;
            logs.pdf()[k] = life.logPdf(times[k] * life.factor()) + Math.log(life.factor());
            logs.cdf()[k] = life.logCdf(times[k] * life.factor());
            logs.survival()[k] = Math.log1p(-Math.exp(logs.cdf()[k]));
        }
        return logs;
    }

    /** A narrow bump in the density of log life, over a few failures that are a minority. Every small sample has such optima. */
    private static Optional<Spike> onCluster(
            Landscape landscape, BiFunction<double[], IntUnaryOperator, LogValues> life, List<Failure> failures) {
        boolean logged = !landscape.parameters().model().realLine();
        Spread spread = landscape.problem().spread();
        double reach = Tolerances.CLUSTER_REACH * (logged ? spread.logDeviation() : spread.deviation());
        // Each failure, and then the points on either side of it.
        int count = failures.size();
        double[] times = new double[3 * count];
        for (int k = 0; k < times.length; k++) {
            double offset = k < count ? 0 : k < 2 * count ? -reach : reach;
            times[k] = logged ? failures.get(k % count).time * Math.exp(offset) : failures.get(k % count).time + offset;
        }
        double[] heights = life.apply(times, k -> k % count).pdf();
        Arrays.setAll(heights, k -> heights[k] + (logged ? Math.log(times[k]) : 0));
        for (int i = 0; i < count; i++) {
            double foot = heights[i] - Tolerances.CLUSTER_HEIGHT;
            if (heights[count + i] < foot && heights[2 * count + i] < foot) {
                double from = times[count + i];
                double to = times[2 * count + i];
                double units = IntStream.range(0, count)
                        .filter(k -> times[k] > from && times[k] < to && heights[k] > foot)
                        .mapToDouble(k -> failures.get(k).units)
                        .sum();
                if (units
                        < Math.min(
                                Tolerances.SPIKE_UNITS
                                        + Tolerances.ALIGNED_UNITS
                                                * landscape
                                                        .parameters()
                                                        .effects()
                                                        .size(),
                                landscape.problem().failures() / 2)) {
                    return Optional.of(new Spike(failures.get(i).observed));
                }
            }
        }
        return Optional.empty();
    }

    /** The narrowest case, open to any model: on one time, however many failed at it, the density has no limit. */
    private static Optional<Spike> onOneTime(
            Landscape landscape, BiFunction<double[], IntUnaryOperator, LogValues> life, List<Failure> failures) {
        double[] gaps =
                gaps(landscape, failures.stream().mapToDouble(Failure::time).toArray());
        double[] times = new double[OFFSETS.length * gaps.length];
        Arrays.setAll(
                times,
                k -> failures.get(k / OFFSETS.length).time + OFFSETS[k % OFFSETS.length] * gaps[k / OFFSETS.length]);
        LogValues logs = life.apply(times, k -> k / OFFSETS.length);
        return IntStream.range(0, gaps.length)
                .filter(i -> isSpike(logs, OFFSETS.length * i, gaps[i]))
                .mapToObj(i -> new Spike(failures.get(i).observed))
                .findFirst();
    }

    /** The exact failures, in ascending order. */
    private static List<Failure> failures(Landscape landscape, double[] theta) {
        Regression life = landscape.parameters().at(theta);
        List<Failure> failures = new ArrayList<>();
        for (Block block : landscape.problem().points()) {
            for (int i = 0; block.kind() == Kind.EXACT && i < block.rows(); i++) {
                Distribution own = life.of(block.covariatesOf(i));
                double age = life.equivalentAge(block.times()[i], block.course(i));
                failures.add(new Failure(block.times()[i], age / own.factor(), block.count(i), own));
            }
        }
        failures.sort(Comparator.comparingDouble(Failure::time));
        return failures;
    }

    /** The distance from each sorted time to the nearest that differs from it. */
    private static double[] gaps(Landscape landscape, double[] sorted) {
        // Covariates can line several failures up on one point, to within rounding.
        double rounding = landscape.parameters().design().isEmpty() ? 0 : 1e-6;
        boolean realLine = landscape.parameters().model().realLine();
        double[] gaps = new double[sorted.length];
        for (int i = 0, from = 0, to = 0; i < sorted.length; i++) {
            while (sorted[from] < sorted[i] - rounding * sorted[i]) {
                from++;
            }
            while (to < sorted.length && sorted[to] <= sorted[i] + rounding * sorted[i]) {
                to++;
            }
            double gap = realLine ? landscape.problem().spread().deviation() : sorted[i];
            gap = from > 0 ? Math.min(gap, sorted[i] - sorted[from - 1]) : gap;
            gaps[i] = to < sorted.length ? Math.min(gap, sorted[to] - sorted[i]) : gap;
        }
        return gaps;
    }

    /** A spike can be narrower than the rounding of its own position; it then shows as a jump of the cdf. */
    private static boolean isSpike(LogValues logs, int at, double gap) {
        double height = logs.pdf()[at + 2];
        if (!(height < Math.max(logs.pdf()[at], logs.pdf()[at + 4]) + Tolerances.SPIKE_HEIGHT)
                && height + Math.log(gap) > 0) {
            return true;
        }
        double jump = Math.exp(logs.cdf()[at + 3]) - Math.exp(logs.cdf()[at + 1]);
        return jump > Tolerances.SPIKE_JUMP && jump > 0.5 * (Math.exp(logs.cdf()[at + 4]) - Math.exp(logs.cdf()[at]));
    }
}
