package org.lifefit.jobs.input.file;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file that are not blank, in order. */
interface Lines extends AutoCloseable {
    /** The next row, or null at the end. */
    @Nullable
    Line next();

    /** How many lines have been read, blank ones included. */
    long consumed();

    @Override
    void close();

    /** The next rows, up to a limit on rows and one on cells. */
    default List<Line> take(int limit) {
        return take(limit, 1_000_000, new ArrayList<>());
    }

    /** The same, into an empty list that keeps them if reading fails. */
    default List<Line> take(int limit, int mostCells, List<Line> taken) {
        long cells = 0;
        for (Line line = next(); line != null; line = next()) {
            taken.add(line);
            cells += line.cells().length;
            if (taken.size() == limit || cells > mostCells) {
                break;
            }
        }
        return taken;
    }
}
