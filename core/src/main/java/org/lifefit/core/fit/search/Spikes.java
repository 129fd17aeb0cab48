package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.LogValues;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Pairing;
import org.lifefit.core.regression.Regression;

/** Finds a density that has collapsed onto a few failures, where the likelihood says nothing of the population. */
final class Spikes {
    /** Where the curve is looked at, in gaps from a failure. */
    private static final double[] OFFSETS = {-0.5, -1e-3, 0, 1e-3, 0.5};

    /** A failure's time as it was observed, and as it would be for a unit whose covariates change nothing. */
    private record Failure(double observed, double time) {}

    private Spikes() {}

    /** Where one model of a mixture has shrunk onto a few chance neighbours. Every small sample has such optima. */
    static Optional<Spike> onCluster(Landscape landscape, double[] theta) {
        if (landscape.parameters().model().part().pairing() != Pairing.MIXTURE) {
            return Optional.empty();
        }
        Model fitted = landscape.parameters().baseline(theta).model();
        double share = List.copyOf(fitted.fixed().values()).get(fitted.fixed().size() - 1);
        double units = Math.min(share, 1 - share) * landscape.problem().units();
        if (units < 0.5 || units > Tolerances.CLUSTER_UNITS) {
            return Optional.empty();
        }
        Distribution small = fitted.inner().get(share < 0.5 ? 0 : 1).distribution();
        Distribution large = fitted.inner().get(share < 0.5 ? 1 : 0).distribution();
        double covered = large.cdf(small.quantile(0.75)) - large.cdf(small.quantile(0.25));
        double usual = Math.min(
                large.quantile(0.75) - large.quantile(0.25),
                fitted.realLine() ? Double.POSITIVE_INFINITY : 2 * small.quantile(0.5));
        boolean narrow = covered < Tolerances.CLUSTER_COVER
                && small.quantile(0.75) - small.quantile(0.25) < Tolerances.CLUSTER_WIDTH * usual;
        return narrow ? Optional.of(new Spike(small.quantile(0.5))) : Optional.empty();
    }

    /** Where the density towers over its values halfway to the next failure, so that it can grow without limit. */
    static Optional<Spike> onOneFailure(Landscape landscape, double[] theta) {
        Method method = landscape.problem().method();
        if (method != Method.MLE && method != Method.MPS) {
            return Optional.empty();
        }
        List<Failure> failures = failures(landscape, theta);
        double[] gaps =
                gaps(landscape, failures.stream().mapToDouble(Failure::time).toArray());
        double[] times = new double[OFFSETS.length * gaps.length];
        Arrays.setAll(
                times,
                k -> failures.get(k / OFFSETS.length).time + OFFSETS[k % OFFSETS.length] * gaps[k / OFFSETS.length]);
        LogValues logs = landscape.parameters().baseline(theta).logValues(times);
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
                failures.add(new Failure(
                        block.times()[i],
                        block.times()[i] / life.of(block.covariatesOf(i)).factor()));
            }
        }
        failures.sort(Comparator.comparingDouble(Failure::time));
        return failures;
    }

    /** The distance from each sorted time to the nearest that differs from it. */
    private static double[] gaps(Landscape landscape, double[] sorted) {
        // Covariates can line several failures up on one point, to within rounding.
        double rounding = landscape.parameters().effects().isEmpty() ? 0 : 1e-6;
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
