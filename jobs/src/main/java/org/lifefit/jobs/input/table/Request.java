package org.lifefit.jobs.input.table;

import java.io.Serializable;

import org.lifefit.jobs.input.cell.Vocabulary;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.Dates;
import org.lifefit.jobs.input.cell.Numbers;
import org.lifefit.jobs.input.file.FileOptions;
import org.lifefit.jobs.input.file.Wanted;

/**
 * Which table to open, and how.
 *
 * @param location a file, folder or glob, or {@code table:NAME}
 * @param where a Spark SQL condition on its rows
 * @param dates how to read the dates that the condition names, if the user said
 */
public record Request(
        String location,
        Wanted wanted,
        FileOptions options,
        @Nullable String where,
        @Nullable Dates dates) implements Serializable {
Vocabulary words() {
return options.words();
}

    /** The style of numbers in a column that Spark stores as text. */
    Numbers numbers() {
        return Objects.requireNonNullElse(options.decimal(), Numbers.PLAIN);
    }
}
