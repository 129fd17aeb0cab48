package org.lifefit.jobs.input.table;

import java.io.Serializable;
import java.util.List;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;

/** A few rows that were worked out from another table, and are held on the driver. */
public record MemoryTable(
        String name, List<String> columns, List<List<HeldCell>> rows, List<String> notes, List<String> layouts)
        implements LocalRows, Serializable {
    /** A cell's text, and the number in it or NaN. */
    public record HeldCell(String text, double number) implements Serializable {
        public static final HeldCell EMPTY = new HeldCell("", Double.NaN);

        public static HeldCell of(double number) {
            return new HeldCell(Labels.of(number), number);
        }
    }

    @Override
    public List<String> sample(String column) {
        int place = columns.indexOf(column);
        return rows.stream().map(row -> row.get(place).text()).toList();
    }

    @Override
    public RowCursor open(List<String> wanted) {
        return new MemoryCursor(
                this,
                wanted.stream()
                        .mapToInt(column -> Labels.indexOf(columns, column))
                        .toArray());
    }
}
