package org.lifefit.core.regression;

import java.io.Serializable;
import java.util.List;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Distribution;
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

    /** What the predictor acts on, such as {@code life}. Links with the same target are equal. */
    String target();

    /** What the effect of a term is reported as. */
    default String effectName(String term) {
        return "effect." + target() + "~" + term;
    }

    Formula apply(Formula base, Expr predictor);

    Family apply(Family base, double predictor);
}
