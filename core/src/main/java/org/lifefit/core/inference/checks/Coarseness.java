package org.lifefit.core.inference.checks;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import org.lifefit.core.inference.empirical.Observation;

/**
 * The grid that the ages at failure lie on.
 *
 * @param step its spacing, or 0 if there is none
 * @param coarse whether reading the ages as exact could bias an answer
 */
public record Coarseness(double step, boolean coarse) {
    private static final Coarseness NONE = new Coarseness(0, false);

    /** Of a step. Twelfths that were written with three decimals are still on their grid. */
    private static final double OFF_GRID = 0.02;

    /** Failures for each distinct age. With fewer ties, a common divisor may be chance. */
    private static final double TIES = 1.5;

    private static final int FEWEST_AGES = 3;
    private static final int FEWEST_FAILURES = 10;

    /** Steps to the median failure. With no more, the half step that rounding up adds is 5% of the median. */
    private static final double STEPS_TO_MEDIAN = 10;

    /** Steps between the quartiles. With fewer, rounding adds 4% or more to the variance. */
    private static final double STEPS_IN_SPREAD = 2;

    public static Coarseness of(List<Observation> rows) {
        NavigableMap<Double, Double> failures = Ages.tally(rows, Ages::exact);
        double total = Ages.units(failures.values());
        if (failures.size() < FEWEST_AGES || total < Math.max(FEWEST_FAILURES, TIES * failures.size())) {
            return NONE;
        }
        double[] gaps = new double[failures.size() - 1];
        double step = Double.POSITIVE_INFINITY;
        double age = failures.firstKey();
        int next = 0;
        for (double later : failures.tailMap(age, false).keySet()) {
            gaps[next++] = later - age;
            step = Math.min(step, later - age);
            age = later;
        }
        for (double gap : gaps) {
            if (Math.abs(gap - step * Math.rint(gap / step)) > OFF_GRID * step) {
                return NONE;
            }
        }
        double spread = quantile(failures, 0.75 * total) - quantile(failures, 0.25 * total);
        return new Coarseness(
                step,
                Math.rint(Math.abs(quantile(failures, total / 2)) / step) <= STEPS_TO_MEDIAN
                        || Math.rint(spread / step) < STEPS_IN_SPREAD);
    }

    private static double quantile(NavigableMap<Double, Double> failures, double rank) {
        double seen = 0;
        for (Map.Entry<Double, Double> each : failures.entrySet()) {
            seen += each.getValue();
            if (seen >= rank) {
                return each.getKey();
            }
        }
        return failures.lastKey();
    }

    /** It names the command line's options, so it is for the conclusion alone. */
    public Optional<String> warning() {
        if (!coarse) {
            return Optional.empty();
        }
        String size = Ages.words(step, 6);
        return Optional.of(
                "The ages at failure come in steps of " + size + ", which is coarse enough to bias the answer."
                        + " If they were rounded, read them as intervals with --resolution " + size
                        + " and --rounded up, down or nearest.");
    }
}
