package org.lifefit.jobs.input.table;

import java.util.List;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.jobs.input.cell.Labels;

/** Rows under named columns, before anything is known of what they mean. */
public interface InputTable {
    /** What to call it in a message. */
    String name();

    List<String> columns();

    /**
     * Checks that a column can be used.
     *
     * @throws BadInputException if a file lacks it, or its type holds no single value
     */
    void require(String column);

    /** Whether the column is stored as numbers or dates, so that no survey of its text is needed. */
    default boolean typed(String column) {
        return false;
    }

    /** The first few cells of a column. Of Parquet, ORC or a table they take a small job. */
    List<String> sample(String column);

    /** What its rows were made from, if not from rows like them. */
    default List<String> layouts() {
        return List.of();
    }

    /** What was assumed in reading it. */
    List<String> notes();

    /** Runs a pass over these columns, with a cursor that knows each row's file and number. */
    <T> T fold(List<String> columns, TableScan<T> fold);

    /**
     * The table's spelling of a column that the user has named.
     *
     * @param purpose ends the sentence which says that there is no such column
     * @param advice follows that, and any guess at what was meant
     */
    default String spelling(String column, String purpose, String advice) {
        int index = Labels.indexOf(columns(), column);
        if (index < 0) {
            throw new BadInputException(name() + " has no column " + Labels.quoted(column) + purpose
                    + Names.suggestion(column, columns()) + advice);
        }
        return columns().get(index);
    }
}
