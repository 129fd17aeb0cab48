package org.lifefit.jobs.ml;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Determinacy;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.Regression;

/** What a fit says of one design row. A value that the data do not determine is null, or NaN within a vector. */
record Scorer(Regression regression, Determinacy determinacy) implements Serializable {
    /** The whole life of such a unit. */
    Distribution life(Vector design) {
        Distribution life = regression.of(design.toArray());
        if (LifeLink.saturated(life)) {
            throw new BadInputException(
                    "The covariates " + design + " multiply life by a factor that is out of range.");
        }
        return life;
    }

    @Nullable
    Double median(@Nullable Vector design) {
        return design == null || !determinacy.quantile(design.toArray(), 0.5)
                ? null
                : life(design).quantile(0.5);
    }

    @Nullable
    Vector quantiles(@Nullable Vector design, double[] shares) {
        return design == null
                ? null
                : Vectors.dense(Arrays.stream(shares)
                        .map(share -> determinacy.quantile(design.toArray(), share)
                                ? life(design).quantile(share)
                                : Double.NaN)
                        .toArray());
    }

    @Nullable
    Double survival(@Nullable Double age, @Nullable Vector design) {
        return age == null || age.isNaN() || design == null || !determinacy.at(design.toArray(), age)
                ? null
                : life(design).survival(age);
    }

    /** The hazard is a slope, which needs more than the curve at one age. */
    @Nullable
    Double hazard(@Nullable Double age, @Nullable Vector design) {
        return age == null || age.isNaN() || design == null || !determinacy.curve(design.toArray())
                ? null
                : life(design).hazard(age);
    }
}
