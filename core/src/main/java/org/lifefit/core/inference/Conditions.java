package org.lifefit.core.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.data.Spells;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.model.Splines;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/**
 * Where questions are answered.
 *
 * @param covariates a value for every covariate, in order
 * @param reach the age beyond which the data say little; minus infinity if the covariates are far from any observed
 */
record Conditions(Map<String, Double> covariates, double reach) {
    /** How far past the data is far, as a share of their range. */
    private static final double MARGIN = 0.5;

    /** Refuses a value for something that is no covariate. */
    static void check(List<Effect> design, Map<String, Double> stated) {
        Set<String> names = Effect.values(design, new double[design.size()]).keySet();
        for (String name : new TreeSet<>(stated.keySet())) {
            if (!names.contains(name)) {
                throw new BadInputException("'" + name + "' is given a value, but it is not a covariate of the fit."
                        + Names.suggestion(name, names));
            }
        }
    }

    /** Gives each covariate its stated value, or else 0, or its centre where a fit could not hold the life at 0. */
    static Conditions of(Summary summary, List<Effect> design, Map<String, Double> stated, List<Estimate> estimates) {
        double[] origin = estimates.stream()
                .map(Estimate::parameterisation)
                .filter(parameters -> parameters.centred() && !Splines.anyFree(parameters.model()))
                .map(Parameterisation::origin)
                .findFirst()
                .orElse(new double[design.size()]);
        Map<String, Double> all = Effect.values(design, origin);
        all.replaceAll(stated::getOrDefault);
        Map<String, Double> covariates = Collections.unmodifiableMap(all);
        double[] row = Effect.row(design, covariates);
        for (int column = 0; column < origin.length; column++) {
            if (!design.get(column).indexed() && far(summary, column, row[column])) {
                return new Conditions(covariates, Double.NEGATIVE_INFINITY);
            }
        }
        return new Conditions(covariates, summary.max() + MARGIN * (summary.max() - summary.min()));
    }

    private static boolean far(Summary summary, int column, double value) {
        DoubleSummaryStatistics seen = Spells.of(summary.blocks()).stream()
                .flatMapToDouble(block -> Arrays.stream(block.covariates()[column]))
                .summaryStatistics();
        double margin = MARGIN * (seen.getMax() - seen.getMin());
        return value < seen.getMin() - margin || value > seen.getMax() + margin;
    }

    /** The values in the order of the design. */
    static double[] values(Estimate estimate, Map<String, Double> covariates) {
        return Effect.row(estimate.parameterisation().design(), covariates);
    }
}
