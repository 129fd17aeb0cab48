package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.checks.Coarseness;
import org.lifefit.core.inference.empirical.Observation;

/**
 * What data that hold only the units failed so far can show. They give the shape of the curve up to their limits, but
 * its height only if it has begun to level off by then .
 */
final class RightTruncation {
    static final String OPEN_SCALE =
            "These right-truncated data cannot determine the scale: they fit about as well if the failures seen are any small share of those to come. So life has no upper bound, and only the likelihood-ratio bounds mean much. The number of units still running would settle it.";

    private static final String ALL_FAIL =
            "Right-truncated data cannot show a share of units that never fails, so the answers are for those that fail sooner or later.";

    private RightTruncation() {}

    /** Whether the data are right-truncated, and the likelihood ratio puts no upper bound on the median life. */
    static boolean leavesScaleOpen(Estimate estimate, Fitter fitter, double level, Map<String, Double> covariates) {
        if (!fitter.summary().rightTruncated() || !estimate.usable() || estimate.theta().length == 0) {
            return false;
        }
        return new Profiles(estimate, fitter, level)
                .answers(List.of(Question.life(0.5)), covariates).values().stream()
                        .anyMatch(bounds -> !Double.isFinite(bounds[1]));
    }

    /** The answer with what these data cannot show. It is not checked against them, since the checks take no limits. */
    static Conclusion qualified(Conclusion answer, Analysis analysis) {
        Summary summary = analysis.summary();
        List<Block> exact = summary.blocks().stream()
                .filter(block -> block.kind() == Kind.EXACT)
                .toList();
        List<String> warnings = new ArrayList<>();
        Coarseness.of(Observation.gather(Source.of(exact))).warning().ifPresent(warnings::add);
        double open = analysis.fits().stream()
                .filter(fit -> fit.warnings().contains(OPEN_SCALE))
                .mapToDouble(fit -> answer.weight(fit.estimate().model()))
                .sum();
        // The upper bounds are gone once the open fits outweigh a tail.
        if (open > (1 - analysis.settings().level()) / 2) {
            warnings.add(OPEN_SCALE);
        }
        if (summary.allRightTruncated()) {
            warnings.add(ALL_FAIL);
        }
        warnings.addAll(answer.warnings());
        return new Conclusion(answer.weights(), answer.answers(), answer.covariateValues(), List.copyOf(warnings));
    }
}
