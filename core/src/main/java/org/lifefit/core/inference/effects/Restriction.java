package org.lifefit.core.inference.effects;

import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Lbfgs;
import org.lifefit.core.optim.Minimum;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.regression.Effect;

/**
 * The greatest likelihood of all rows with one term held at 0, for data too large to fit again for each term. It is
 * found on the corrected summary, and a pass then corrects that again where it ended, until nothing is left to gain.
 */
final class Restriction {
    private static final int MOST_PASSES = 6;

    /** Log-likelihood, and a share of all that the term gains. Neither changes what a p-value says. */
    private static final double SETTLED = 1e-3;

    private static final double SETTLED_SHARE = 1e-3;

    /** Log-likelihood left to gain along each coordinate alone. It is far below the above, since they may be correlated. */
    private static final double LEVEL = 1e-6;

    private final Estimate full;
    private final Hessian curvature;
    private final double[] freedom;
    private LikelihoodSurface surface;
    private Minimum best;
    private boolean settled;

    /** For a regular estimate and its surface. */
    Restriction(LikelihoodSurface surface, Effect term) {
        this.surface = surface;
        this.full = surface.estimate();
        double[] start = surface.coordinates().point(full.theta());
        ScaledHessian hessian = surface.curvature(start);
        this.curvature = hessian.matrix();
        this.freedom = hessian.lengths().clone();
        List<Effect> effects = full.parameterisation().effects();
        for (int j = start.length - effects.size(); j < start.length; j++) {
            if (term.sibling(effects.get(j - start.length + effects.size()))) {
                start[j] = 0;
                freedom[j] = 0;
            }
        }
        this.best = descend(start);
    }

    private Minimum descend(double[] start) {
        return Lbfgs.minimise(surface.coordinates().of(surface), start, freedom, SETTLED / 100, 500);
    }

    /** Runs the passes, which all share. */
    static void settle(List<Restriction> all, Fitter fitter) {
        List<Restriction> open = all;
        for (int pass = 0; pass < MOST_PASSES && !open.isEmpty(); pass++) {
            Iterator<Evaluation> exact = fitter.evaluate(open.stream()
                            .map(each -> new LossPass.Site(
                                    each.full.parameterisation(),
                                    each.surface.coordinates().theta(each.best.point())))
                            .toList())
                    .iterator();
            open = open.stream().filter(each -> each.correct(exact.next())).toList();
        }
    }

    /** Returns whether another pass is worth making. */
    private boolean correct(Evaluation exact) {
        if (!exact.finite()) {
            return false;
        }
        surface = surface.shiftedTo(exact);
        best = descend(best.point());
        // What the summary says is left to gain is itself right to a tenth or better.
        settled = (best.converged() || level())
                && (exact.value() - best.value()) / 10
                        < SETTLED + SETTLED_SHARE * (best.value() + full.logLikelihood());
        return !settled;
    }

    /** A descent that starts at the optimum finds no step that rounding does not hide, and so does not claim to have converged. */
    private boolean level() {
        double[] gradient =
                Evaluation.of(surface.coordinates().of(surface), best.point()).gradient();
        return IntStream.range(0, gradient.length)
                .allMatch(j -> freedom[j] == 0 || gradient[j] * gradient[j] < 2 * LEVEL * curvature.diagonal(j));
    }

    /** Nothing if it did not settle. */
    OptionalDouble logLikelihood() {
        return settled ? OptionalDouble.of(-best.value()) : OptionalDouble.empty();
    }
}
