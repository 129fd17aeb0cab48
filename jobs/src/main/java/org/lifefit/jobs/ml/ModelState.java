package org.lifefit.jobs.ml;

import java.io.Serializable;
import org.lifefit.jobs.fit.FittedLife;

/**
 * All that a model knows besides its parameters.
 *
 */
record ModelState(LifetimeSummary summary, DesignRows design, FittedLife life) implements Serializable {
    Scorer scorer() {
        return new Scorer(life.regression(), life.determinacy());
    }
}
