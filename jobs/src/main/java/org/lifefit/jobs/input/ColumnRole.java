package org.lifefit.jobs.input;

import java.util.Locale;

/** What a column can stand for. Each has a setting of the same name. */
public enum ColumnRole {
    TIME,
    EVENT,
    /** The opposite of {@link #EVENT}: true for a unit that is still running. */
    CENSORED,
    LOWER,
    UPPER,
    ENTRY,
    COUNT,
    START,
    END,
    /** The age that a unit has now, or would have had it lasted. It is never found by name. */
    AGE_NOW,
    /** The age by which a unit had to fail to be in the data. It is never found by name. */
    RIGHT_TRUNCATION,
    /** What tells the rows of one unit from those of another. It is never found by name. */
    ID,
    /** The cause of a failure. It is never found by name. */
    MODE;

    /** The setting's key, and the column's name by default. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
