package org.lifefit.core.regression;

import java.io.Serializable;
import org.lifefit.core.model.Distribution;

/** A lifetime that depends on covariates, with a value for every parameter and effect. Thread-safe. */
@FunctionalInterface
public interface Regression extends Serializable {
    /** The life of a unit with these covariates, one for each column of the design. */
    Distribution of(double[] covariates);
}
