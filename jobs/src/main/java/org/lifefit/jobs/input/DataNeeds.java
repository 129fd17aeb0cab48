package org.lifefit.jobs.input;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs of its data.
 *
 * @param saved for a fleet whose risk is wanted, the covariates of the fit; null when fitting
 * @param allowNegative whether times of 0 and below make sense
 * @param rewind null for the data as they are now
 */
record DataNeeds(
        List<String> by,
        Predictors predictors,
        @Nullable Covariates saved,
        boolean allowNegative,
        @Nullable Rewind rewind) {
    List<String> covariates() {
        return predictors.columns();
    }

    /** The columns of the groups and the covariates. */
    List<String> used() {
        return Stream.concat(by.stream(), covariates().stream()).toList();
    }

    /** In a fleet, a row that does not say otherwise is still running. */
    boolean fleet() {
        return saved != null;
    }
}
