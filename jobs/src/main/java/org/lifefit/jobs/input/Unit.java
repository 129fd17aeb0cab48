package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One good row, with both its original cells and what was read from them.
 *
 * @param cells the original columns, as values for a Spark row
 * @param lower the life is above this, or equal to it if {@code upper} is too
 * @param covariates as {@link Covariates} encodes them
 * @param fate what became of it, where the data were taken back to an earlier date
 */
public record Unit(
        @Nullable Object[] cells,
        List<String> group,
        double lower,
        double upper,
        double count,
        double[] covariates,
        @Nullable Fate fate)
        implements Serializable {
    /** Whether it is still running, at the age {@code lower}. */
    public boolean running() {
        return upper == Double.POSITIVE_INFINITY;
    }
}
