package org.lifefit.core.inference.modes;

import java.util.Comparator;
import java.util.List;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.regression.Effect;

/** One mode, analysed with the others as censoring. */
public record ModeFit(String mode, Analyst analyst, Analysis analysis, Conclusion conclusion) {
    double failures() {
        return analysis.summary().failures();
    }

    boolean fitted() {
        return !conclusion.weights().isEmpty();
    }

    /** The estimates that have weight, heaviest first. */
    List<Estimate> weighted() {
        return analysis.fits().stream()
                .map(Fit::estimate)
                .filter(estimate -> conclusion.weight(estimate.model()) > 0)
                .distinct()
                .sorted(Comparator.comparingDouble(estimate -> -conclusion.weight(estimate.model())))
                .toList();
    }

    /** For a mode that is {@link #fitted}. */
    ModeEvidence evidence() {
        List<Estimate> estimates = weighted();
        return new ModeEvidence(
                estimates.stream().map(analyst::surface).toList(),
                estimates.stream()
                        .mapToDouble(each -> conclusion.weight(each.model()))
                        .toArray(),
                Effect.row(estimates.get(0).parameterisation().design(), conclusion.covariateValues()));
    }
}
