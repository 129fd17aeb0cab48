package org.lifefit.jobs.input.file;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.Vocabulary;

/**
 * What the user said about how files are written. Whatever is null is worked out from each file.
 *
 * @param list whether every number in the file is one lifetime, however many are on a line
 * @param whole whether one task must read the whole of each file
 * @param words what the user calls these settings and the others
 */
public record FileOptions(
        @Nullable String encoding,
        @Nullable Separator separator,
        @Nullable NumberStyle decimal,
        @Nullable String sheet,
        boolean list,
        boolean whole,
        Vocabulary words)
        implements Serializable {}
