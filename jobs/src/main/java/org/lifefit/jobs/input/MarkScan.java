package org.lifefit.jobs.input;

import org.lifefit.jobs.input.cell.CensoringMark;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.TableScan;

/** Whether any cell of a column has a {@link CensoringMark}. */
record MarkScan() implements TableScan<Boolean> {
    @Override
    public Boolean scan(RowCursor rows) {
        while (rows.next()) {
            if (CensoringMark.of(rows.text(0)) != null) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Boolean merge(Boolean earlier, Boolean later) {
        return earlier || later;
    }
}
