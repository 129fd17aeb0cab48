package org.lifefit.core.study;

import java.io.Serializable;

/**
 * How well one quantity was estimated.
 *
 * @param used the replicates with a finite estimate, which are behind the mean, bias, variance and MSE
 * @param intervals the replicates with an interval, which are behind the coverage and length
 */
public record Performance(
        long used,
        long intervals,
        Measure mean,
        Measure bias,
        Measure variance,
        Measure mse,
        Measure coverage,
        Measure length)
        implements Serializable {

    /**
     * Derives the measures from moments over the replicates.
     *
     * @param trueValue NaN where there is none
     * @param hits 1 for an interval that holds the true value, 0 for one that does not
     */
    static Performance of(
            double trueValue,
            ReplicateMoments estimates,
            ReplicateMoments squaredErrors,
            ReplicateMoments hits,
            ReplicateMoments lengths) {
        Measure mean = estimates.average();
        return new Performance(
                estimates.count(),
                lengths.count(),
                mean,
                new Measure(mean.value() - trueValue, Double.isNaN(trueValue) ? Double.NaN : mean.mcse()),
                estimates.spread(),
                squaredErrors.average(),
                hits.share(),
                lengths.average());
    }
}
