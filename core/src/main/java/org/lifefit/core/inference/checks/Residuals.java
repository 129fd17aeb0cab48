package org.lifefit.core.inference.checks;

import java.util.ArrayList;
import java.util.List;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.empirical.EquivalentAges;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Regression;

/**
 * Cox-Snell residuals: each age becomes the unit's own fitted cumulative hazard. If the model is right they are a sample
 * of the unit exponential, censored and truncated as the rows were, whatever the covariates.
 */
public final class Residuals {
    /** What the residuals should follow. */
    public static final Distribution EXPECTED =
            Model.parse("exponential(rate=1)").distribution();

    private Residuals() {}

    /** For a usable estimate. They have no covariates, and a unit with a course gives one for each stage. */
    public static List<Observation> of(List<Observation> rows, Estimate estimate) {
        Regression regression = estimate.parameterisation().at(estimate.theta());
        List<Observation> residuals = new ArrayList<>();
        for (Observation row : EquivalentAges.of(rows, estimate)) {
            Distribution life = regression.of(row.covariates());
            double entry = row.entry() > 0 ? residual(life, row.entry()) : 0;
            double lower = residual(life, row.lower());
            // A model may tell the ends of an interval apart by less than rounding.
            double upper =
                    row.lower() == row.upper() ? lower : Math.max(Math.nextUp(lower), residual(life, row.upper()));
            residuals.add(
                    new Observation(lower, upper, Math.min(entry, Math.nextDown(upper)), row.count(), new double[0]));
        }
        return residuals;
    }

    private static double residual(Distribution life, double age) {
        return Double.isInfinite(age) ? age : Math.max(Double.MIN_NORMAL, HazardMultipliers.hazard(life, age));
    }

    /** The age of a unit with this life at which its cumulative hazard is the residual. */
    public static double age(Distribution life, double residual) {
        return life.quantileAtLogOdds(residual + Math.log(-Math.expm1(-residual)));
    }
}
