package org.lifefit.core.forecast;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.bounds.DeltaMethod;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Determinacy;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/** The chance that a unit now running fails in some stretch of the time ahead, under one fitted model. */
final class Risk {
    final Estimate estimate;
    final Determinacy determinacy;
    private final Regression fitted;
    private @Nullable DeltaMethod<Regression> delta;

    Risk(Estimate estimate) {
        this.estimate = estimate;
        this.determinacy = estimate.determinacy();
        this.fitted = estimate.parameterisation().at(estimate.theta());
    }

    /** 1 − S(age + horizon) / S(age); NaN where the model says that no unit reaches this age. */
    static double chance(Distribution life, double age, double horizon) {
        return Math.max(0, -Math.expm1(life.logSurvival(age + horizon) - life.logSurvival(age)));
    }

    private static double chance(Regression life, RunningUnit unit, double horizon) {
        return chance(life.of(unit.covariates()), unit.ageUnder(life), horizon);
    }

    double chance(RunningUnit unit, double horizon) {
        return chance(fitted, unit, horizon);
    }

    /** Whether the data leave the curve of any of these units open. */
    boolean leavesOpen(List<Block> units) {
        return units.stream()
                .anyMatch(block ->
                        IntStream.range(0, block.rows()).anyMatch(i -> !determinacy.curve(block.covariatesOf(i))));
    }

    /** Whether the data determine that chance. */
    boolean determined(RunningUnit unit, double horizon) {
        double age = unit.ageUnder(fitted);
        return determinacy.at(unit.covariates(), age + horizon) && determinacy.at(unit.covariates(), age);
    }

    /** Adds so many times the gradient of that chance in θ. */
    void addGradient(RunningUnit unit, double horizon, double count, double[] sum) {
        Parameterisation parameters = estimate.parameterisation();
        for (int j = 0; j < parameters.dense(); j++) {
            sum[j] += count * derivative(j, unit, horizon);
        }
        int level = parameters.levelOf(unit.covariates());
        if (level >= 0) {
            sum[level] += count * derivative(level, unit, horizon);
        }
    }

    /** The effect of a covariate at its origin has none. */
    private double derivative(int j, RunningUnit unit, double horizon) {
        int effect = j - estimate.model().free().size();
        boolean idle = effect >= 0
                && unit.course() == null
                && unit.covariates()[estimate.parameterisation().column(effect)] == 0
                && !estimate.parameterisation().centred();
        return idle ? 0 : delta().derivative(j, life -> chance(life, unit, horizon));
    }

    DeltaMethod<Regression> delta() {
        if (delta == null) {
            delta = new DeltaMethod<>(estimate, estimate.parameterisation()::at);
        }
        return delta;
    }
}
