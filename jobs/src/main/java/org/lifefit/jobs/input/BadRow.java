package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.Iterators;

/**
 * A row that cannot be used: where it is, and why.
 *
 * @param column empty for a fault of the whole row
 */
record BadRow(String file, long row, String column, String value, String reason, BadCell.Advice advice)
        implements Serializable {

    /** The bad rows under a cursor. While one is current, so is its row in the cursor. */
    static Iterator<BadRow> all(RowSchema schema, RowCursor rows) {
        RowParser parser = new RowParser(schema, rows);
        return Iterators.batches(() -> {
            while (rows.next()) {
                BadCell bad = parser.read();
                if (bad != null) {
                    String column = bad.column == null ? "" : schema.columns().get(bad.column);
                    String value = bad.column == null ? "" : rows.text(bad.column);
                    return List.of(new BadRow(rows.file(), rows.row(), column, value, bad.reason, bad.advice));
                }
            }
            return List.of();
        });
    }

    /** The same, numbered past the rows that earlier cursors covered in each file. */
    BadRow after(Map<String, Long> earlier) {
        return new BadRow(file, row + earlier.getOrDefault(file, 0L), column, value, reason, advice);
    }

    String describe() {
        String shown = value.isEmpty() ? "the cell" : Labels.quoted(value);
        return file + ", row " + row
                + (column.isEmpty() ? " " : ", column " + Labels.quoted(column) + ": " + shown + " ")
                + reason + ".";
    }
}
