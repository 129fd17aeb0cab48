package org.lifefit.core.fit.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.FreeSpline;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.Splines;
import org.lifefit.core.model.Spread;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Parameterisation;

/** Whether a method and a model can be used on a data set at all. */
final class Suitability {
    /** Any ordinary data, from which to take a model's start values. */
    private static final Spread TRIAL = new Spread(2, 1.5, 2, 0.8);

    /** The relative error of a ratio of two cdfs, with room to spare. */
    private static final double ROUNDING = 1e-9;

    private Suitability() {}

    /** Refuses what the user should change. */
    static void check(Summary data, List<Model> models, Method method, List<Effect> effects) {
        models.forEach(method::check);
        if (method.rankRegression() && !MedianRanks.suit(data)) {
            throw new BadInputException("The method " + method.key()
                    + " needs failures at known ages, and suspensions, but these data "
                    + (data.truncated() ? "are truncated" : "have failures in intervals") + ". Use mle.");
        }
        if (method != Method.MLE && !method.rankRegression() && !data.complete()) {
            throw new BadInputException("The method " + method.key() + " needs a complete sample, but these data are "
                    + (data.units() > data.units(Kind.EXACT) ? "censored" : "truncated") + ". Use mle.");
        }
        if (method != Method.MLE && !effects.isEmpty()) {
            throw new BadInputException("The method " + method.key() + " cannot take covariates. Use mle.");
        }
        models.forEach(model -> effects.forEach(effect -> checkSplines(model, effect)));
        boolean scalesLife = effects.stream().anyMatch(effect -> effect.link() instanceof LifeLink);
        for (Model model : scalesLife ? models : List.<Model>of()) {
            if (model.realLine()) {
                throw new BadInputException("Covariates multiply a positive life, but " + model
                        + " is on the real line. Use a model such as lognormal or weibull.");
            }
        }
    }

    /** Only a spline's level can differ freely between units. */
    private static void checkSplines(Model model, Effect effect) {
        int target = effect.link().parameter(model).orElse(-1);
        for (FreeSpline spline : Splines.free(model)) {
            if (target > spline.first() && target < spline.end()) {
                throw new BadInputException("An effect on " + effect.link().target()
                        + " could make the hazard of some units negative. Put it on life, hazard, odds or "
                        + spline.name() + ".gamma0, or fit the groups apart.");
            }
        }
    }

    /** Why this model can have no fit, if so. */
    static Optional<String> objection(Summary data, Parameterisation parameters, boolean weibayes) {
        Model model = parameters.model();
        if (data.failures() == 0
                && !(weibayes && parameters.size() == 1 && model.free().size() == 1 && data.max() > 0)) {
            return Optional.of("No unit has failed, so there is nothing to estimate a lifetime from."
                    + (weibayes
                            ? " A model with one free parameter, such as weibull(shape=2), gives a lower bound."
                            : ""));
        }
        if (data.min() <= 0 && !model.realLine()) {
            return Optional.of(
                    "Some times are 0 or negative, which this model cannot give. Use one on the real line, such as normal.");
        }
        return data.allRightTruncated() && Splines.unplaced(model).findAny().isEmpty()
                ? multiplier(model)
                        .map(name -> "These data hold only units that failed by their limits, so they say nothing of "
                                + name + ", the share that ever fails. Fix it, or add the units still running.")
                : Optional.empty();
    }

    /** The free parameter that only multiplies the cdf, and so cancels from every right-truncated row. */
    private static Optional<String> multiplier(Model model) {
        double[] values = model.free().stream()
                .mapToDouble(parameter -> parameter.start(TRIAL))
                .toArray();
        Distribution before = Splines.mayDip(model, values);
        for (int j = 0; j < values.length && before.mass() < 1; j++) {
            Range range = model.free().get(j).range();
            double[] moved = values.clone();
            moved[j] = range.constrain(range.unconstrain(values[j]) - 1);
            Distribution after = Splines.mayDip(model, moved);
            double factor = after.mass() / before.mass();
            if (factor != 1
                    && DoubleStream.of(0.1, 0.5, 0.9)
                            .map(share -> before.quantile(share * before.mass()))
                            .allMatch(time -> Math.abs(after.cdf(time) / before.cdf(time) / factor - 1) < ROUNDING)) {
                return Optional.of(model.free().get(j).name());
            }
        }
        return Optional.empty();
    }
}
