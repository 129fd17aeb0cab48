package org.lifefit.core.regression;

import java.util.Optional;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Model;

/** Proportional hazards: the hazard is multiplied by exp(predictor). */
public record HazardLink() implements Link {
    @Override
    public String target() {
        return "hazard";
    }

    @Override
    public Optional<String> ratio(Model model) {
        return Optional.of("hazard ratio");
    }

    @Override
    public Formula apply(Model model, Formula base, Expr predictor) {
        return (point, theta) -> base.at(point, theta).survivalPower(predictor.exp());
    }

    @Override
    public Family apply(Model model, Family base, double predictor) {
        double factor = Link.factor(predictor);
        return theta -> base.at(theta).withHazardTimes(factor);
    }
}
