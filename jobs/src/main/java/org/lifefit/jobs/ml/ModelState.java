package org.lifefit.jobs.ml;

import java.io.Serializable;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.core.regression.Regression;

/** All that a model knows besides its parameters. */
record ModelState(LifetimeSummary summary, DesignRows design, double[] effects) implements Serializable {
    Regression regression() {
        return new Parameterisation(summary.fitted(), Effect.onLife(design.terms()), 0).at(effects);
    }
}
