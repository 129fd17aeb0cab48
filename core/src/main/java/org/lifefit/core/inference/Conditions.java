package org.lifefit.core.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;

/**
 * Where questions are answered.
 *
 * @param covariates a value for every covariate, in order
 * @param reach the age beyond which the data say little; minus infinity if the covariates are far from any observed
 */
record Conditions(Map<String, Double> covariates, double reach) {
    /** How far past the data is far, as a share of their range. */
    private static final double MARGIN = 0.5;

    /** Gives each covariate its stated value, or 0. */
    static Map<String, Double> complete(List<String> names, Map<String, Double> stated) {
        for (String name : new TreeSet<>(stated.keySet())) {
            if (!names.contains(name)) {
                throw new BadInputException("'" + name + "' is given a value, but it is not a covariate of the fit."
                        + Names.suggestion(name, names));
            }
        }
        Map<String, Double> all = new LinkedHashMap<>();
        names.forEach(name -> all.put(name, stated.getOrDefault(name, 0.0)));
        return Collections.unmodifiableMap(all);
    }

    static Conditions of(Summary summary, Map<String, Double> covariates) {
        int column = 0;
        for (double value : covariates.values()) {
            if (far(summary, column++, value)) {
                return new Conditions(covariates, Double.NEGATIVE_INFINITY);
            }
        }
        return new Conditions(covariates, summary.max() + MARGIN * (summary.max() - summary.min()));
    }

    private static boolean far(Summary summary, int column, double value) {
        DoubleSummaryStatistics seen = summary.blocks().stream()
                .flatMapToDouble(block -> Arrays.stream(block.covariates()[column]))
                .summaryStatistics();
        double margin = MARGIN * (seen.getMax() - seen.getMin());
        return value < seen.getMin() - margin || value > seen.getMax() + margin;
    }

    /** The values in the order of the estimate's effects. */
    static double[] values(Estimate estimate, Map<String, Double> covariates) {
        return estimate.effects().stream()
                .mapToDouble(name -> covariates.getOrDefault(name, 0.0))
                .toArray();
    }
}
