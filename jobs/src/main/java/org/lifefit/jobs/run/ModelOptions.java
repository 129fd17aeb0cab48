package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Method;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.input.Predictors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which models to fit. */
public final class ModelOptions {
    private static final String ALL = "all";

    @Option(
            names = "--model",
            paramLabel = "EXPR",
            description =
                    "A model, such as weibull or 'exow(weibull)'; repeatable. 'all' is every generator over the usual baselines. Default: a useful set.")
    private List<String> expressions = new ArrayList<>();

    @Mixin
    private DefineOptions define = new DefineOptions();

    /** The models in the order given. A built-in set holds only the models that the effects can act on, and the method estimate. */
    public List<Model> models(Predictors predictors, Method method) {
        Predicate<Model> suitable = model -> !predictors.scaleLife() || !model.realLine();
        Predicate<Model> wanted = suitable.and(predictors::suit).and(method::suits);
        if (expressions.isEmpty()) {
            define.checkUsed(List.of());
            predictors.checkTargets(Catalogue.defaults());
            return Catalogue.defaults().stream().filter(wanted).toList();
        }
        List<Model> models = new ArrayList<>();
        for (String expression : expressions) {
            if (expression.equalsIgnoreCase(ALL)) {
                Catalogue.all().stream()
                        .filter(wanted)
                        .filter(model -> !models.contains(model))
                        .forEach(models::add);
            } else {
                models.addAll(define.grid(expression));
            }
        }
        for (Model model : models) {
            method.check(model);
            if (!suitable.test(model)) {
                throw new BadInputException(
                        "--covariate, or an --effect on life, scales life, so it needs a model of positive values, which "
                                + model + " is not.");
            }
        }
        define.checkUsed(models);
        predictors.checkTargets(models.isEmpty() ? Catalogue.all() : models);
        return models;
    }

    /** Whether the user named a model for which a negative value is no mistake. */
    public boolean allowNegative() {
        return expressions.stream()
                .filter(expression -> !expression.equalsIgnoreCase(ALL))
                .flatMap(expression -> define.grid(expression).stream())
                .anyMatch(Model::realLine);
    }
}
