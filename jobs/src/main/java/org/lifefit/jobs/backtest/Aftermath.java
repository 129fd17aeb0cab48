package org.lifefit.jobs.backtest;

import java.io.Serializable;
import java.util.Arrays;
import org.lifefit.jobs.input.Fate;

/** What became of some units that were running at the earlier date, added up as they are read. */
final class Aftermath implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Units that left unfailed before the horizon, and the time that they were forecast for but not watched. */
    double withdrawn;

    double unwatched;

    /** Failures found after the earlier date that may have come before it. */
    double foundLate;

    /** Failures of units that the forecast does not count. They are in no other figure. */
    double unforecast;

    private final double[] ends;

    /** The failures within each period, and then those by the end of each. */
    private final double[] least;

    private final double[] most;

    Aftermath(double[] ends) {
        this.ends = ends;
        this.least = new double[2 * ends.length];
        this.most = new double[2 * ends.length];
    }

    /** Adds alike units that are not known to have outlived the horizon. */
    void add(Fate fate, double count, boolean forecast) {
        double horizon = ends[ends.length - 1];
        if (!forecast) {
            unforecast += fate.failed() ? count : 0;
        } else if (!fate.failed()) {
            withdrawn += count;
            unwatched += count * (horizon - fate.from());
        } else {
            foundLate += fate.outlived(0) ? 0 : count;
            for (int k = 0; k < ends.length; k++) {
                addFailure(k, fate, count, k == 0 ? 0 : ends[k - 1], ends[k]);
                addFailure(ends.length + k, fate, count, 0, ends[k]);
            }
        }
    }

    private void addFailure(int stretch, Fate fate, double count, double from, double to) {
        least[stretch] += fate.outlived(from) && fate.failedBy(to) ? count : 0;
        most[stretch] += fate.failedBy(from) || fate.outlived(to) ? 0 : count;
    }

    /** Takes in more units, and returns this. */
    Aftermath merge(Aftermath other) {
        withdrawn += other.withdrawn;
        unwatched += other.unwatched;
        foundLate += other.foundLate;
        unforecast += other.unforecast;
        Arrays.setAll(least, k -> least[k] + other.least[k]);
        Arrays.setAll(most, k -> most[k] + other.most[k]);
        return this;
    }

    ActualCount within(int period) {
        return new ActualCount(least[period], most[period]);
    }

    /** By the end of a period, counted from 0. */
    ActualCount by(int period) {
        return within(ends.length + period);
    }

    ActualCount whole() {
        return by(ends.length - 1);
    }
}
