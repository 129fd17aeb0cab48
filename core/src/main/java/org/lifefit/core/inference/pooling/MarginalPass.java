package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Parameterisation;

/**
 * One trip over the groups, for any number of models: minus the marginal log-likelihood at a site of each, and its
 * gradient there and at the sites beside it.
 */
record MarginalPass(List<Stencil> stencils, boolean coarse) implements Workers.Task<PoolMember, double[]> {
    /** A site, followed by others very close to it. */
    record Stencil(Parameterisation parameters, Rescaling rescaling, List<double[]> sites) implements Serializable {
        /** The loss, and then each gradient. */
        int length() {
            return 1 + sites.size() * sites.get(0).length;
        }
    }

    /** For each stencil, its sums. */
    List<double[]> run(PoolMembers members) {
        double[] all = members.sum(length(), this);
        List<double[]> sums = new ArrayList<>();
        int at = 0;
        for (Stencil stencil : stencils) {
            sums.add(Arrays.copyOfRange(all, at, at + stencil.length()));
            at += stencil.length();
        }
        return sums;
    }

    private int length() {
        return stencils.stream().mapToInt(Stencil::length).sum();
    }

    @Override
    public double[] apply(PoolMember member) {
        double[] terms = new double[length()];
        int at = 0;
        for (Stencil stencil : stencils) {
            Objective loss = (coarse ? member.coarse() : member.fine()).objective(stencil.parameters);
            ShiftPosterior posterior = ShiftPosterior.of(loss, stencil.rescaling, stencil.sites.get(0));
            terms[at] = -posterior.logLikelihood();
            for (int s = 0; s < stencil.sites.size() && posterior.settled(); s++) {
                double[] gradient = (s == 0 ? posterior : posterior.beside(stencil.sites.get(s))).gradient();
                System.arraycopy(gradient, 0, terms, at + 1 + s * gradient.length, gradient.length);
            }
            at += stencil.length();
        }
        return terms;
    }
}
