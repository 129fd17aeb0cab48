package org.lifefit.jobs.input;

import java.io.Serializable;

/**
 * What became of a unit that was running at the earlier date, in time since that date.
 *
 * @param from when it was last known to be running; negative if its failure may have come before the date
 * @param to when it was known to have failed; infinite if it has not
 * @param slack the rounding error in both
 */
public record Fate(double from, double to, double slack) implements Serializable {
    public boolean failed() {
        return to < Double.POSITIVE_INFINITY;
    }

    /** Whether it is known to have failed at or before the time. */
    public boolean failedBy(double time) {
        return to <= time + slack;
    }

    /** Whether it is known to have been running at the time. */
    public boolean outlived(double time) {
        return !failedBy(time) && from >= time - slack;
    }
}
