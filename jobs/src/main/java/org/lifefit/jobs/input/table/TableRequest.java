package org.lifefit.jobs.input.table;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.file.FileOptions;
import org.lifefit.jobs.input.file.WantedNames;

/**
 * Which table to open, and how.
 *
 * @param location a file, folder or glob, or {@code table:NAME}
 * @param where a Spark SQL condition on its rows
 * @param dates how to read the dates that the condition names, if the user said
 */
public record TableRequest(
        String location,
        WantedNames wanted,
        FileOptions options,
        @Nullable String where,
        @Nullable DateStyle dates) implements Serializable {
    Vocabulary words() {
        return options.words();
    }

    /** The style of numbers in a column that Spark stores as text. */
    NumberStyle numbers() {
        return Objects.requireNonNullElse(options.decimal(), NumberStyle.PLAIN);
    }
}
