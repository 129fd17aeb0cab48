package org.lifefit.core.data;

/**
 * What a row says about a lifetime. A row holds that the life is above {@code lower} and at most {@code upper}, or equal
 * to both, and that the unit was watched from the age {@code entry}. The rules for such rows are all here.
 */
public enum Kind {
    /** Failed at the time. */
    EXACT,
    /** Still running at the time. */
    RIGHT,
    /** Failed at or before the time. */
    LEFT,
    /** Failed after the time, and at or before the upper end. */
    INTERVAL,
    /** Still running at age 0, which tells a model of positive lifetimes nothing. */
    UNUSED,
    /** First watched at the time. Only a summary has such rows: it keeps entry ages apart from the rest. */
    ENTRY,
    /** In the data only if it failed by the time. It too is kept apart by a summary. */
    LIMIT,
    /** Both of those: first watched at the time, and in the data only if it failed by the upper end. */
    WINDOW;

    /** The kind of a row that {@link #boundsLife} and {@link #canEnter} accept. */
    public static Kind of(double lower, double upper, double entry) {
        if (lower == upper) {
            return EXACT;
        }
        if (upper == Double.POSITIVE_INFINITY) {
            return lower == 0 ? UNUSED : RIGHT;
        }
        return entry == 0 && (lower == 0 || lower == Double.NEGATIVE_INFINITY) ? LEFT : INTERVAL;
    }

    /** Whether the ends are in order, and at least one is finite. */
    public static boolean boundsLife(double lower, double upper) {
        return lower <= upper && (Double.isFinite(lower) || Double.isFinite(upper));
    }

    /** Whether a unit that was first watched at this age could have given the row. */
    public static boolean canEnter(double lower, double upper, double entry) {
        return entry == 0 || (entry > 0 && entry <= lastSeen(lower, upper) && (entry < upper || lower == upper));
    }

    /** Whether a unit that had to fail by this age, to be in the data at all, could have given the row. */
    public static boolean canPrecede(double lower, double upper, double entry, double limit) {
        return (lower == upper ? lower <= limit : lower < limit) && (entry == 0 || entry < limit);
    }

    /** The age at which the unit was last looked at. */
    public static double lastSeen(double lower, double upper) {
        return upper == Double.POSITIVE_INFINITY ? lower : upper;
    }

    /** Whether the unit is known to have failed. */
    public boolean failed() {
        return this == EXACT || this == LEFT || this == INTERVAL;
    }

    /** Whether the row stands for a truncation, and not for units. */
    public boolean truncation() {
        return this == ENTRY || this == LIMIT || this == WINDOW;
    }

    /** Whether the row has an upper end besides its time. */
    boolean twoEnded() {
        return this == INTERVAL || this == WINDOW;
    }
}
