package org.lifefit.core.study;

import java.io.Serializable;

/** What some replicates made of one parameter or quantile. A number that is not finite counts as missing. */
final class QuantitySums implements Serializable {
    private static final long serialVersionUID = 1L;

    private final PowerSums estimates = PowerSums.forKurtosis();
    private final PowerSums squaredErrors = PowerSums.forVariance();
    private final PowerSums lengths = PowerSums.forVariance();
    private double trueValue = Double.NaN;
    private long replicates;

    /** The intervals that had a true value to hold, and those that held it. */
    private long tried;

    private long hits;

    void add(Outcome.Value value) {
        double truth = finite(value.trueValue());
        double estimate = finite(value.estimate());
        double length = finite(value.upper()) - finite(value.lower());
        replicates++;
        note(truth);
        estimates.add(estimate);
        squaredErrors.add((estimate - truth) * (estimate - truth));
        lengths.add(length);
        if (!Double.isNaN(length) && !Double.isNaN(truth)) {
            tried++;
            hits += value.lower() <= truth && truth <= value.upper() ? 1 : 0;
        }
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** A true quantile may differ in its last digit between the runs of a study. The largest does not depend on their order. */
    private void note(double truth) {
        if (!Double.isNaN(truth)) {
            trueValue = Double.isNaN(trueValue) ? truth : Math.max(trueValue, truth);
        }
    }

    QuantitySums merge(QuantitySums other) {
        replicates += other.replicates;
        note(other.trueValue);
        estimates.merge(other.estimates);
        squaredErrors.merge(other.squaredErrors);
        lengths.merge(other.lengths);
        tried += other.tried;
        hits += other.hits;
        return this;
    }

    long replicates() {
        return replicates;
    }

    double trueValue() {
        return trueValue;
    }

    Performance performance() {
        return Performance.of(
                trueValue,
                estimates.moments(),
                squaredErrors.moments(),
                new ReplicateMoments(tried, (double) hits / tried, Double.NaN, Double.NaN),
                lengths.moments());
    }
}
