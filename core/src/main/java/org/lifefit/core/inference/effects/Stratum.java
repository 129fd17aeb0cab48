package org.lifefit.core.inference.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Regression;

/**
 * Units that a regression gives the same life, or nearly, with the curve of their own data.
 *
 * @param members a few design rows that stand for the units; one where they all have the same
 * @param level whether they all do
 */
public record Stratum(List<double[]> members, boolean level, Empirical curve) {
    /** The conditions that a plot can tell apart by colour. */
    private static final int MOST_LEVELS = 8;

    private static final int BANDS = 4;
    private static final int MEMBERS = 24;

    /** The share failed at which units are put in order: low enough for a limited population to reach it. */
    private static final double ORDERING_SHARE = 0.01;

    /** A stratum for each condition, or for each quarter of the failures if there are many; the shortest lives first. */
    public static List<Stratum> of(List<Observation> rows, Estimate estimate, double confidence) {
        Regression regression = estimate.parameterisation().at(estimate.theta());
        Map<double[], List<Observation>> alike = new TreeMap<>(Arrays::compare);
        rows.forEach(row -> alike.computeIfAbsent(row.covariates(), first -> new ArrayList<>())
                .add(row));
        List<List<Observation>> levels = alike.entrySet().stream()
                .map(each -> Map.entry(regression.of(each.getKey()).quantile(ORDERING_SHARE), each.getValue()))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
        if (levels.size() <= MOST_LEVELS) {
            return levels.stream()
                    .map(each -> new Stratum(List.of(each.get(0).covariates()), true, Empirical.of(each, confidence)))
                    .toList();
        }
        double all = failures(rows);
        double before = 0;
        Map<Integer, List<Observation>> bands = new TreeMap<>();
        for (List<Observation> each : levels) {
            bands.computeIfAbsent(Math.min(BANDS - 1, (int) (BANDS * before / all)), first -> new ArrayList<>())
                    .addAll(each);
            before += failures(each);
        }
        return bands.values().stream()
                .map(each -> new Stratum(members(each), false, Empirical.of(each, confidence)))
                .toList();
    }

    private static double failures(List<Observation> rows) {
        return rows.stream()
                .filter(Observation::failed)
                .mapToDouble(Observation::count)
                .sum();
    }

    /** At even quantiles of the units. */
    private static List<double[]> members(List<Observation> ordered) {
        double units = ordered.stream().mapToDouble(Observation::count).sum();
        List<double[]> members = new ArrayList<>();
        double seen = 0;
        for (Observation row : ordered) {
            seen += row.count();
            while (members.size() + 0.5 < MEMBERS * seen / units) {
                members.add(row.covariates());
            }
        }
        return members;
    }

    /** The fitted share of its units that fails by each time. */
    public double[] failed(Estimate estimate, double[] times) {
        Regression regression = estimate.parameterisation().at(estimate.theta());
        List<Distribution> lives = members.stream().map(regression::of).toList();
        return Arrays.stream(times)
                .map(time -> lives.stream()
                        .mapToDouble(life -> life.cdf(time))
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
