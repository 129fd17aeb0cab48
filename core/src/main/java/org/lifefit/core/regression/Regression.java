package org.lifefit.core.regression;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Course;
import org.lifefit.core.model.Distribution;

/** A lifetime that depends on covariates, with a value for every parameter and effect. Thread-safe. */
@FunctionalInterface
public interface Regression extends Serializable {
    /** The life of a unit with these covariates, one for each column of the design. */
    Distribution of(double[] covariates);

    /**
     * The age at which a unit that always had this one's last covariates has used as much of its life. It is the unit's
     * own age unless a covariate that acts on life has changed.
     */
    default double equivalentAge(double age, @Nullable Course course) {
        if (course == null) {
            return age;
        }
        int last = course.stages() - 1;
        double factor = of(course.covariates(last)).factor();
        double equivalent = age - course.since(last);
        for (int k = 0; k < last; k++) {
            equivalent += (course.to(k) - course.since(k))
                    * (factor / of(course.covariates(k)).factor());
        }
        return equivalent;
    }
}
