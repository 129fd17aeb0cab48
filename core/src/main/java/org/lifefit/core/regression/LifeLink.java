package org.lifefit.core.regression;

import java.util.Optional;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/** Accelerated failure time: the lifetime is multiplied by exp(predictor). */
public record LifeLink() implements Link {
    /** Beyond this the factor stops changing, as {@link Expr#exp} does on the tape. */
    static final double LARGEST_LOG_FACTOR = 660;

    /** Whether a unit's factor is too far from 1 to be held, so that its life is only a limit. */
    public static boolean saturated(Distribution life) {
        return Math.abs(Math.log(life.factor())) > LARGEST_LOG_FACTOR - 1;
    }

    @Override
    public String target() {
        return "life";
    }

    @Override
    public String effectName(String term) {
        return "effect." + term;
    }

    @Override
    public Optional<String> ratio(Model model) {
        return Optional.of("time ratio");
    }

    @Override
    public Formula apply(Model model, Formula base, Expr predictor) {
        return (point, theta) -> base.at(point.slowed(predictor), theta);
    }

    @Override
    public Family apply(Model model, Family base, double predictor) {
        double factor = Link.factor(predictor);
        return theta -> base.at(theta).scaled(factor);
    }
}
