package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.lifefit.core.model.Distribution;

/**
 * Finds where the data hold more failures than one model gives them, which is where a second model belongs. It is a
 * scan statistic (Kulldorff 1997) over runs of consecutive failures of every length.
 */
final class Excesses {
    /** Each length of run is this many times the last. */
    private static final double LENGTHS = 1.25;

    /**
     * The steps from {@code first} up to but excluding {@code end}.
     *
     * @param share of all units, beyond what the model gives them
     * @param deviance half the Poisson deviance of that excess
     */
    record Excess(int first, int end, double share, double deviance) {
        boolean resembles(Excess other) {
            return Math.min(end, other.end) - Math.max(first, other.first)
                    > 0.5 * Math.max(end - first, other.end - other.first);
        }
    }

    private final List<Excess> all = new ArrayList<>();
    private final int steps;

    Excesses(RoughCdf data, Distribution fitted) {
        double[] times = data.times();
        steps = times.length;
        double[] cdf = fitted.logValues(times).cdf();
        double[] expected = new double[steps + 1];
        double[] units = new double[steps + 1];
        for (int i = 0; i < steps; i++) {
            cdf[i] = Math.exp(cdf[i]);
            expected[i] = i == 0 ? 0 : (cdf[i - 1] + cdf[i]) / 2;
            units[i + 1] = units[i] + data.failures()[i];
        }
        expected[steps] = cdf[steps - 1];
        for (int length = 2; length <= 0.7 * steps; length = Math.max(length + 1, (int) (LENGTHS * length))) {
            int stride = Math.max(1, length / 6);
            for (int at = 0; at < steps - length + stride; at += stride) {
                int first = Math.min(at, steps - length);
                int end = first + length;
                double seen = data.before(end) - data.before(first);
                double ratio = Math.max(1e-12, (expected[end] - expected[first]) / seen);
                double count = units[end] - units[first];
                // A short run amid the others could only be a spike.
                if (ratio < 1 && (count > Tolerances.SPIKE_UNITS || first == 0 || end == steps)) {
                    all.add(new Excess(
                            first, end, seen * Math.max(0.5, 1 - ratio), count * (ratio - 1 - Math.log(ratio))));
                }
            }
        }
        all.sort(Comparator.comparingDouble(Excess::deviance).reversed());
    }

    /** The greatest few that differ from each other: anywhere, among the earliest failures, and among the latest. */
    List<Excess> greatest(int anywhere, int atEachEnd) {
        List<Excess> kept = new ArrayList<>();
        keep(kept, atEachEnd, excess -> excess.first == 0);
        keep(kept, atEachEnd, excess -> excess.end == steps);
        keep(kept, anywhere, excess -> true);
        return kept;
    }

    private void keep(List<Excess> kept, int more, Predicate<Excess> wanted) {
        int most = kept.size() + more;
        for (int i = 0; i < all.size() && kept.size() < most; i++) {
            if (wanted.test(all.get(i)) && kept.stream().noneMatch(all.get(i)::resembles)) {
                kept.add(all.get(i));
            }
        }
    }
}
