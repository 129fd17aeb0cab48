package org.lifefit.core.inference.checks;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Spells;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.empirical.Steps;
import org.lifefit.core.inference.empirical.TurnbullVariances;
import org.lifefit.core.model.Distribution;

/** Says whether any model stands against the rows of a summary, and if none does, where the heaviest misses. */
public final class Adequacy {
    /**
     * A sample's rows are each counted as so much less than one. They are drawn with unequal weights, and the failures
     * and the survivors apart, which makes a cell's deviance vary more than that of as many real rows would.
     */
    private static final double SAMPLE_DISCOUNT = 3;

    private final List<Observation> rows;
    private final Summary summary;
    private final Coarseness rounding;

    /** Takes the rows of the summary. */
    public Adequacy(List<Observation> rows, Summary summary, Coarseness rounding) {
        // With covariates, the ages of a unit's stages depend on the fit.
        this.rows = summary.staged() && rows.get(0).covariates().length == 0
                ? Observation.gather(Spells.of(Observation.source(rows)))
                : rows;
        this.summary = summary;
        this.rounding = rounding;
    }

    private boolean hasCovariates() {
        return rows.get(0).covariates().length > 0;
    }

    /** True if one of the usable estimates stands, false if all are contradicted, and null if that cannot be told. */
    public @Nullable Boolean of(List<Estimate> estimates) {
        if (hasCovariates() && rounding.coarse()) {
            return null; // Residuals would show the rounding, with no one step to allow for.
        }
        LackOfFit shared = hasCovariates() ? null : new LackOfFit(rows, rounding.step());
        boolean untested = false;
        for (Estimate estimate : estimates) {
            Boolean stands = shared != null
                    ? shared.stands(estimate, estimate.distribution())
                    : new LackOfFit(residuals(estimate), 0).stands(estimate, Residuals.EXPECTED);
            if (Boolean.TRUE.equals(stands)) {
                return true;
            }
            untested |= stands == null;
        }
        return untested ? null : Boolean.FALSE;
    }

    private List<Observation> residuals(Estimate estimate) {
        List<Observation> residuals = Residuals.of(rows, estimate);
        if (summary.lossless()) {
            return residuals;
        }
        double worth = rows.stream().filter(Observation::failed).count() / summary.failures() / SAMPLE_DISCOUNT;
        return residuals.stream()
                .map(row ->
                        new Observation(row.lower(), row.upper(), row.entry(), row.count() * worth, row.covariates()))
                .toList();
    }

    /** Where the heaviest model misses. The life is that model's, for the units that the answers are for */
    public Misfit misfit(Estimate heaviest, Distribution life, List<Question> questions, double level) {
        Empirical.Estimator estimator = Empirical.Estimator.of(summary);
        if (hasCovariates()) {
            List<Observation> residuals = residuals(heaviest);
            Steps curve = estimator.steps(Observation.source(residuals));
            List<Misfit.Gap> gaps = new LackOfFit(residuals, 0)
                    .gaps(Residuals.EXPECTED, curve).stream()
                            .map(gap -> new Misfit.Gap(Residuals.age(life, gap.age()), gap.observed(), gap.fitted()))
                            .toList();
            double start = curve.start() > 0 ? Residuals.age(life, curve.start()) : curve.start();
            return new Misfit(heaviest.model(), gaps, estimator, start, !summary.lossless(), true, List.of());
        }
        Steps curve = estimator.steps(Source.of(summary.blocks()));
        if (estimator == Empirical.Estimator.TURNBULL) {
            curve = TurnbullVariances.added(curve, rows);
        }
        return new Misfit(
                heaviest.model(),
                new LackOfFit(rows, rounding.step()).gaps(life, curve),
                estimator,
                curve.start(),
                !summary.lossless(),
                false,
                new EmpiricalAnswers(curve, !summary.lossless(), level).to(questions));
    }
}
