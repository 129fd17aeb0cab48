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
    END;

    /** The setting's key, and the column's name by default. */
    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
