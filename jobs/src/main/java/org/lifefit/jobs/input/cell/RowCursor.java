package org.lifefit.jobs.input.cell;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A cursor over rows. Columns are numbered in the order in which they were asked for. */
public interface RowCursor extends AutoCloseable {
    /** How the fault of a row that adds up the others begins. */
    String TOTALS = "looks like a row of totals: ";

    /** Moves to the next row, if there is one. */
    boolean next();

    /** Whether the cell is stored as a number or a boolean, so that {@link #number} reads no text. */
    boolean storedAsNumber(int column);

    /** The number in the cell, or NaN. */
    double number(int column);

    /** The number in a part of the cell's text, read as the cell's own would be. */
    double number(int column, String part);

    /** For a cell that is stored as a date or time, the seconds since 1970 in UTC; otherwise NaN. */
    double seconds(int column);

    /** The cell as trimmed text, empty where it holds nothing. */
    String text(int column);

    /** The cell as a value for a Spark row. */
    @Nullable
    Object original(int column);

    /** What is wrong with the row as a whole, if anything. */
    @Nullable
    String fault();

    /** The file that the row is in. */
    String file();

    /** The row's number, from 1, within the split of its file that this cursor covers. */
    long row();

    /** Once every row is read: how many row numbers the cursor used up in each file. */
    Map<String, Long> extents();

    @Override
    void close();
}
