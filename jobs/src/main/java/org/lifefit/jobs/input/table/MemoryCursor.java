package org.lifefit.jobs.input.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.RowCursor;

/** A cursor over a {@link MemoryTable}. */
final class MemoryCursor implements RowCursor {
    private final MemoryTable table;
    private final int[] places;
    private int row;

    MemoryCursor(MemoryTable table, int[] places) {
        this.table = table;
        this.places = places;
    }

    @Override
    public boolean next() {
        return ++row <= table.rows().size();
    }

    private MemoryTable.HeldCell cell(int column) {
        return table.rows().get(row - 1).get(places[column]);
    }

    @Override
    public boolean storedAsNumber(int column) {
        return !Double.isNaN(number(column));
    }

    @Override
    public double number(int column) {
        return cell(column).number();
    }

    @Override
    public double number(int column, String part) {
        return NumberStyle.UNSETTLED.parse(part);
    }

    @Override
    public double seconds(int column) {
        return Double.NaN;
    }

    @Override
    public String text(int column) {
        return cell(column).text();
    }

    @Override
    public @Nullable Object original(int column) {
        return text(column).isEmpty() ? null : text(column);
    }

    @Override
    public @Nullable String fault() {
        return null;
    }

    @Override
    public String file() {
        return table.name() + ", as intervals";
    }

    @Override
    public long row() {
        return row;
    }

    @Override
    public Map<String, Long> extents() {
        return Map.of(file(), (long) table.rows().size());
    }

    @Override
    public void close() {}
}
