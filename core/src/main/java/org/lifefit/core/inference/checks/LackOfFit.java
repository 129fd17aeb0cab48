package org.lifefit.core.inference.checks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.empirical.Steps;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.optim.Vectors;

/** Tests fitted models against rows without covariates, or residuals, by the failures observed and expected in cells of ages. */
final class LackOfFit {
    private static final double FALSE_ALARMS = 0.01;

    /** To call a model adequate. Two cells can contradict one, but hardly support it. */
    private static final int FEWEST_CELLS = 3;

    /** A share of the cumulative hazard, or of a B-life, by which a model may be out and still serve. */
    private static final double TOLERATED = 0.1;

    /** A share of the cumulative hazard that is tolerated even where the curve is so flat that it moves a B-life. */
    private static final double SLIGHT = 0.03;

    private final List<Observation> rows;
    private final double[] ends;
    private final double step;
    private final double start;

    /** The step is that to which the ages may have been rounded, or 0. */
    LackOfFit(List<Observation> rows, double step) {
        this.rows = rows;
        ends = AgeCells.ends(rows);
        this.step = step;
        start = rows.stream().mapToDouble(Observation::entry).min().orElse(0);
    }

    /** Whether the rows leave standing the distribution that the estimate gives them; null if that cannot be told. */
    @Nullable
    Boolean stands(Estimate estimate, Distribution model) {
        if (ends.length >= 2 && contradicted(estimate, model)) {
            return false;
        }
        int shapes =
                estimate.identifiable() - estimate.parameterisation().effects().size();
        return ends.length >= Math.max(FEWEST_CELLS, shapes + 1) ? Boolean.TRUE : null;
    }

    /** A cell with a tolerable gap at both ends counts for no more than chance would give it. */
    private boolean contradicted(Estimate estimate, Distribution model) {
        HazardMultipliers multipliers = new HazardMultipliers(rows, ends, model);
        HazardMultipliers.Departure all = multipliers.fit(everyCell());
        if (!significant(all.deviance(), estimate)) {
            return false;
        }
        double[] seen = multipliers.accumulated(all.factors(), atStart(model));
        boolean[] matters = new boolean[ends.length];
        int held = 0;
        for (int k = 0; k < ends.length; k++) {
            matters[k] = !tolerable(model, ends[k], seen[k]) || (k > 0 && !tolerable(model, ends[k - 1], seen[k - 1]));
            held += matters[k] ? 0 : 1;
        }
        return significant(multipliers.fit(matters).deviance() + held, estimate);
    }

    private boolean[] everyCell() {
        boolean[] all = new boolean[ends.length];
        Arrays.fill(all, true);
        return all;
    }

    /**
     * Maximum likelihood on the ungrouped rows takes between none and all of its parameters' degrees of freedom
     * (Chernoff and Lehmann 1954). The scale takes a whole one, and up to two shapes are given a half each.
     */
    private boolean significant(double deviance, Estimate estimate) {
        int fitted = estimate.method() == Method.MLE
                ? Math.min(
                        3,
                        Math.max(
                                0,
                                estimate.identifiable()
                                        - estimate.parameterisation().effects().size()))
                : 0;
        double freedom = Math.max(1, ends.length - (fitted == 0 ? 0 : (1 + fitted) / 2.0));
        return deviance > freedom
                && (Double.isInfinite(deviance) || Gamma.regularizedGammaQ(freedom / 2, deviance / 2) < FALSE_ALARMS);
    }

    /** Rounded ages may be out by half a step either way. */
    private boolean tolerable(Distribution model, double age, double seen) {
        double stretch = hazard(model, age + TOLERATED * Math.abs(age)) / hazard(model, age);
        double factor = Math.max(1 + SLIGHT, Math.min(1 + TOLERATED, stretch));
        return seen >= hazard(model, age - step / 2) / factor && seen <= hazard(model, age + step / 2) * factor;
    }

    private double atStart(Distribution model) {
        return start > 0 ? HazardMultipliers.hazard(model, start) : 0;
    }

    private double hazard(Distribution model, double age) {
        return Math.max(0, HazardMultipliers.hazard(model, age) - atStart(model));
    }

    /** The data's curve beside a model's at the end of each cell. A curve that ran out early gives way to the cells'. */
    List<Misfit.Gap> gaps(Distribution model, Steps curve) {
        HazardMultipliers multipliers = new HazardMultipliers(rows, ends, model);
        double[] seen = multipliers.accumulated(multipliers.fit(everyCell()).factors(), atStart(model));
        double[] fitted = multipliers.accumulated(Vectors.filled(ends.length, 1), atStart(model));
        return IntStream.range(0, ends.length)
                .mapToObj(k -> new Misfit.Gap(
                        ends[k],
                        curve.exhausted() ? -Math.expm1(-seen[k]) : 1 - curve.survival(ends[k]),
                        -Math.expm1(-fitted[k])))
                .toList();
    }
}
