package org.lifefit.core.inference.effects;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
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

    /** For one of the fitter's usable maximum-likelihood estimates, the test of each term that it could be fitted without. */
    public static List<TermTest> of(Fitter fitter, Estimate full) {
        List<Effect> terms = terms(full);
        Map<Effect, TermTest> tests = new HashMap<>();
        if (!fitter.summary().lossless() && full.status() == Status.CONVERGED) {
            LikelihoodSurface surface = fitter.surface(full);
            List<Restriction> restrictions =
                    terms.stream().map(term -> new Restriction(surface, term)).toList();
            Restriction.settle(restrictions, fitter);
            for (int t = 0; t < terms.size(); t++) {
                Effect term = terms.get(t);
                restrictions.get(t).logLikelihood().stream()
                        .mapToObj(reduced -> of(term, full, reduced, full.identifiable()))
                        .flatMap(Optional::stream)
                        .forEach(test -> tests.put(term, test));
            }
        }
        List<Effect> rest =
                terms.stream().filter(term -> !tests.containsKey(term)).toList();
        Iterator<Estimate> refits = fitter.fitReduced(
                        rest.stream().map(full.parameterisation()::without).toList())
                .iterator();
        for (Effect term : rest) {
            Estimate reduced = refits.next();
            if (reduced.usable()) {
                of(term, full, reduced.logLikelihood(), full.identifiable() - reduced.identifiable())
                        .ifPresent(test -> tests.put(term, test));
            }
        }
        return terms.stream().filter(tests::containsKey).map(tests::get).toList();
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

    /** A term that others repeat loses fewer identifiable parameters than it has columns, and no term loses more. */
    private static Optional<TermTest> of(Effect term, Estimate full, double reduced, int mostLost) {
        double gain = full.logLikelihood() - reduced;
        if (!(gain > -SHORTFALL)) {
            return Optional.empty();
        }
        long columns =
                full.parameterisation().effects().stream().filter(term::sibling).count();
        int freedom = (int) Math.max(0, Math.min(columns, mostLost));
        return Optional.of(new TermTest(
                term.link().target(),
                term.source(),
                2 * Math.max(0, gain),
                freedom,
                freedom == 0 ? Double.NaN : Gamma.regularizedGammaQ(freedom / 2.0, Math.max(0, gain))));
    }
}
