package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Course;
import org.lifefit.core.forecast.RunningUnit;

/**
 * One good row, with both its original cells and what was read from them.
 *
 * @param cells the original columns, as values for a Spark row
 * @param lower the life is above this, or equal to it if {@code upper} is too
 * @param covariates as {@link Covariates} encodes them
 * @param course how it came to those covariates, if they changed
 * @param fate what became of it, where the data were taken back to an earlier date
 */
public record Unit(
        @Nullable Object[] cells,
        List<String> group,
        double lower,
        double upper,
        double count,
        double[] covariates,
        @Nullable Course course,
        @Nullable Fate fate)
        implements Serializable {
    /** Without covariates, gaps in a unit's past say nothing of its future. */
    static Unit of(@Nullable Object[] cells, ParsedRow row, @Nullable Fate fate) {
        return new Unit(
                cells,
                row.group(),
                row.lower,
                row.upper,
                row.count,
                row.covariates.clone(),
                row.covariates.length == 0 ? null : row.course,
                fate);
    }

    /** Whether it is still running, at the age {@code lower}. */
    public boolean running() {
        return upper == Double.POSITIVE_INFINITY;
    }

    /** For a forecast, if it is {@link #running}. */
    public RunningUnit now() {
        return new RunningUnit(lower, covariates, course);
    }
}
