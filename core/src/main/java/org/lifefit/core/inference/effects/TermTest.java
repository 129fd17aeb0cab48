package org.lifefit.core.inference.effects;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.regression.Effect;

/**
 * The likelihood-ratio test of one term of a formula, against the same model without it.
 *
 * @param statistic twice the gain in log-likelihood
 * @param pValue NaN where the term adds nothing that the data can identify
 */
public record TermTest(String target, String term, double statistic, int degreesOfFreedom, double pValue)
        implements Serializable {
    /** Log-likelihood. A model that gains more by losing a term was not at its maximum, and has no test. */
    private static final double SHORTFALL = 1e-2;

    /** For each of the fitter's usable maximum-likelihood estimates, the test of each term that it could be refitted without. */
    public static List<List<TermTest>> of(Fitter fitter, List<Estimate> estimates) {
        Iterator<Estimate> reduced = fitter.fitReduced(estimates.stream()
                        .flatMap(full -> terms(full).stream().map(full.parameterisation()::without))
                        .toList())
                .iterator();
        List<List<TermTest>> all = new ArrayList<>();
        for (Estimate full : estimates) {
            List<TermTest> tests = new ArrayList<>();
            terms(full).forEach(term -> of(term, full, reduced.next()).ifPresent(tests::add));
            all.add(List.copyOf(tests));
        }
        return all;
    }

    /** The first effect of each term. */
    private static List<Effect> terms(Estimate estimate) {
        List<Effect> firsts = new ArrayList<>();
        for (Effect effect : estimate.parameterisation().effects()) {
            if (firsts.stream().noneMatch(effect::sibling)) {
                firsts.add(effect);
            }
        }
        return firsts;
    }

    private static Optional<TermTest> of(Effect term, Estimate full, Estimate reduced) {
        double gain = full.logLikelihood() - reduced.logLikelihood();
        if (!reduced.usable() || !(gain > -SHORTFALL)) {
            return Optional.empty();
        }
        int columns = full.theta().length - reduced.theta().length;
        // A term that others repeat has fewer degrees of freedom than columns, and no term has more.
        int freedom = Math.max(0, Math.min(columns, full.identifiable() - reduced.identifiable()));
        return Optional.of(new TermTest(
                term.link().target(),
                term.source(),
                2 * Math.max(0, gain),
                freedom,
                freedom == 0 ? Double.NaN : Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, gain))));
    }
}
