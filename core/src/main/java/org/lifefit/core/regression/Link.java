package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Point;

/**
 * How a linear predictor, the sum of effects times covariates, changes a lifetime. A link says so twice, as a formula
 * for the tape and in numbers for the answers, and a contract test holds the two equal.
 */
public interface Link extends Serializable {
    /** A unit's curve at a point, given the model's free parameters on the unconstrained scale. */
    interface Formula {
        Curve at(Point point, List<Expr> theta);
    }

    /** A unit's distribution, given the same. */
    interface Family extends Serializable {
        Distribution at(double[] theta);
    }

    /** The link for the left side of a formula. Any name but those of the whole curve is a parameter's. */
    static Link named(String target) {
        return Stream.<Link>of(new LifeLink(), new HazardLink(), new OddsLink())
                .filter(link -> link.target().equalsIgnoreCase(target))
                .findFirst()
                .orElseGet(() -> new ParameterLink(target));
    }

    /** A factor whose log is the predictor. Past e^±660 it stops changing, as {@link Expr#exp} does on the tape. */
    static double factor(double predictor) {
        return Math.exp(Math.max(-LifeLink.LARGEST_LOG_FACTOR, Math.min(LifeLink.LARGEST_LOG_FACTOR, predictor)));
    }

    /** What the predictor acts on, such as {@code life}. Links with the same target are equal. */
    String target();

    /** What the effect of a term is reported as. */
    default String effectName(String term) {
        return "effect." + target() + "~" + term;
    }

    /** Whether the model has what it acts on. */
    default boolean actsOn(Model model) {
        return true;
    }

    /** The place among the model's free parameters of the one to whose θ the predictor is added, if it is. */
    default OptionalInt parameter(Model model) {
        return OptionalInt.empty();
    }

    /** What exp(effect) is, such as a hazard ratio; nothing where the effect itself is a shift of the target. */
    Optional<String> ratio(Model model);

    Formula apply(Model model, Formula base, Expr predictor);

    Family apply(Model model, Family base, double predictor);
}
