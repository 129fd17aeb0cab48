package org.lifefit.core.regression;

import java.util.Optional;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Model;

/** Proportional odds: the odds of having failed are multiplied by exp(predictor). */
public record OddsLink() implements Link {
    @Override
    public String target() {
        return "odds";
    }

    @Override
    public Optional<String> ratio(Model model) {
        return Optional.of("odds ratio");
    }

    @Override
    public Formula apply(Model model, Formula base, Expr predictor) {
        return (point, theta) -> Curve.ofLogOdds(base.at(point, theta).logOdds().plus(predictor));
    }

    @Override
    public Family apply(Model model, Family base, double predictor) {
        double factor = Link.factor(predictor);
        return theta -> base.at(theta).withOddsTimes(factor);
    }
}
