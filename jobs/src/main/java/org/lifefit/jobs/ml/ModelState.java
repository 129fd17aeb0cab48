package org.lifefit.jobs.ml;

import java.io.Serializable;
import java.util.List;
import org.lifefit.core.regression.Determinacy;
import org.lifefit.core.regression.Parameterisation;

/**
 * All that a model knows besides its parameters.
 *
 * @param flat the directions in θ of a ridge or an edge
 */
record ModelState(
        LifetimeSummary summary, DesignRows design, Parameterisation parameters, double[] theta, List<double[]> flat)
        implements Serializable {
    Scorer scorer() {
        return new Scorer(parameters.at(theta), new Determinacy(parameters, theta, flat));
    }
}
