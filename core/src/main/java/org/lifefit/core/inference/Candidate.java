package org.lifefit.core.inference;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.fit.Estimate;

/** A usable estimate with its share of the answer. */
public record Candidate(Estimate estimate, double weight) {
    /** A lighter model could move a 95% bound by under a tenth of its tail area. */
    private static final double LIGHTEST = 0.002;

    /** Many models of one likelihood say no more than a few. */
    private static final int MOST = 12;

    /**
     * The estimates that matter, heaviest first, with weights that add up to 1. A weight is exp(ℓ − k·ln(failures)/2):
     * the Bayesian information criterion with the failures as its sample size (Volinsky and Raftery 2000), and never
     * milder than Akaike's.
     *
     * @param survivors whether any unit is still running; if none is, nothing suggests that some never fail
     */
    public static List<Candidate> weigh(List<Estimate> estimates, double failures, boolean survivors) {
        List<Estimate> usable = estimates.stream()
                .filter(estimate -> estimate.usable() && Double.isFinite(estimate.logLikelihood()))
                .distinct()
                .toList();
        List<Estimate> proper = usable.stream()
                .filter(estimate -> survivors || estimate.distribution().mass() == 1)
                .toList();
        double penalty = Math.max(1, Math.log(failures) / 2);
        ToDoubleFunction<Estimate> score = estimate -> estimate.logLikelihood() - penalty * charged(estimate);
        List<Estimate> ordered = (proper.isEmpty() ? usable : proper)
                .stream().sorted(Comparator.comparingDouble(score).reversed()).toList();
        List<Candidate> all = normalised(ordered.stream()
                .map(estimate -> new Candidate(
                        estimate, Math.exp(score.applyAsDouble(estimate) - score.applyAsDouble(ordered.get(0)))))
                .toList());
        return normalised(all.stream()
                .filter(each -> each.weight >= Math.min(LIGHTEST, all.get(0).weight))
                .limit(MOST)
                .toList());
    }

    /**
     * Parameters that only merge count once. One that is free because it bends the curve past the data counts in full:
     * at a discount, its arbitrary bend would often take over the answer.
     */
    private static int charged(Estimate estimate) {
        boolean open = estimate.identifiable() < estimate.theta().length
                && !estimate.determinacy().curve(estimate.parameterisation().origin());
        return open ? estimate.theta().length : estimate.identifiable();
    }

    private static List<Candidate> normalised(List<Candidate> candidates) {
        double total = candidates.stream().mapToDouble(Candidate::weight).sum();
        return candidates.stream()
                .map(each -> new Candidate(each.estimate, each.weight / total))
                .toList();
    }
}
