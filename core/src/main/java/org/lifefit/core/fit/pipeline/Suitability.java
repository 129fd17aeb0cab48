package org.lifefit.core.fit.pipeline;

import java.util.List;
import java.util.Optional;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Parameterisation;

/** Whether a method and a model can be used on a data set at all. */
final class Suitability {
    private Suitability() {}

    /** Refuses what the user should change. */
    static void check(Summary data, List<Model> models, Method method, List<Effect> effects) {
        if (method != Method.MLE && !data.complete()) {
            throw new BadInputException("The method " + method.key() + " needs a complete sample, but these data are "
                    + (data.units() > data.units(Kind.EXACT) ? "censored" : "truncated") + ". Use mle.");
        }
        if (method != Method.MLE && !effects.isEmpty()) {
            throw new BadInputException("The method " + method.key() + " cannot take covariates. Use mle.");
        }
        boolean scalesLife = effects.stream().anyMatch(effect -> effect.link() instanceof LifeLink);
        for (Model model : scalesLife ? models : List.<Model>of()) {
            if (model.realLine()) {
                throw new BadInputException("Covariates multiply a positive life, but " + model
                        + " is on the real line. Use a model such as lognormal or weibull.");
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
        return Optional.empty();
    }
}
