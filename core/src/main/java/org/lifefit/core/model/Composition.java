package org.lifefit.core.model;

import java.util.List;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Part.Trait;

/** Refuses a composition that is not a distribution. */
final class Composition {
    private Composition() {}

    static void check(Part part, List<Model> inner) {
        if (inner.size() != part.operands()) {
            String example = part.operands() == 1
                    ? "weibull"
                    : part.has(Trait.REAL_T) ? "normal, weibull" : "weibull, lognormal";
            throw new BadInputException(part + " takes " + (part.operands() == 1 ? "one model" : "two models")
                    + ", as in " + part + "(" + example + "), but was given " + inner.size() + ".");
        }
        if (part.has(Trait.POSITIVE_T) && inner.get(0).realLine()) {
            throw new BadInputException(part + " needs a first model of positive values, but " + inner.get(0)
                    + " is on the real line. For such a model use tx-logit or tx-log-hazard.");
        }
        if (part.has(Trait.REAL_T) && !inner.get(0).realLine()) {
            throw new BadInputException(part + " needs a first model on the real line, such as normal, but "
                    + inner.get(0) + " has only positive values. For such a model use tx-odds or tx-hazard.");
        }
        if (part.transforms() && Splines.unplaced(inner.get(0)).findAny().isPresent()) {
            throw new BadInputException("The first model of " + part + " never sees the data's times, so they cannot"
                    + " place the knots of " + inner.get(0) + ". Give them, as in knot0=0.1, knot1=1, knot2=10.");
        }
        if (part.has(Trait.REVERSED) && inner.get(0).defective()) {
            throw new BadInputException(
                    part + " cannot take a limited first model: its units that never fail would fail before any time.");
        }
    }
}
