package org.lifefit.jobs.input.table;

import java.util.List;
import org.lifefit.jobs.input.cell.RowCursor;

/** A table that this JVM reads by itself. */
public interface LocalRows extends InputTable {
    /** A cursor over all of it. */
    RowCursor open(List<String> columns);

    @Override
    default void require(String column) {}

    @Override
    default <T> T fold(List<String> columns, TableScan<T> fold) {
        try (RowCursor rows = open(columns)) {
            return fold.scan(rows);
        }
    }
}
