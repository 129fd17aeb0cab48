package org.lifefit.core.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Range;

/**
 * The predictor is added to one parameter on its unconstrained scale: to the log of a positive one, the logit of a
 * share, and a real one as it is.
 *
 * @param target the parameter's full name, such as {@code weibull.shape}
 */
public record ParameterLink(String target) implements Link {
    @Override
    public boolean actsOn(Model model) {
        return parameter(model).isPresent();
    }

    @Override
    public OptionalInt parameter(Model model) {
        List<Parameter> free = model.free();
        for (int j = 0; j < free.size(); j++) {
            if (free.get(j).name().equals(target)) {
                return OptionalInt.of(j);
            }
        }
        return OptionalInt.empty();
    }

    @Override
    public Optional<String> ratio(Model model) {
        Range range = model.free().get(parameter(model).orElseThrow()).range();
        if (Double.isInfinite(range.lower())) {
            return Optional.empty();
        }
        if (Double.isFinite(range.upper())) {
            boolean share = range.lower() == 0 && range.upper() == 1;
            return Optional.of("odds ratio of " + target + (share ? "" : " within " + range));
        }
        return Optional.of("ratio of " + (range.lower() == 0 ? "" : "ln ") + target);
    }

    @Override
    public Formula apply(Model model, Formula base, Expr predictor) {
        int place = parameter(model).orElseThrow();
        return (point, theta) -> {
            List<Expr> moved = new ArrayList<>(theta);
            moved.set(place, theta.get(place).plus(predictor));
            return base.at(point, moved);
        };
    }

    @Override
    public Family apply(Model model, Family base, double predictor) {
        int place = parameter(model).orElseThrow();
        return theta -> {
            double[] moved = theta.clone();
            moved[place] += predictor;
            return base.at(moved);
        };
    }
}
