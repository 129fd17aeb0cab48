package org.lifefit.jobs.input;

import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.RowCursor;

/** Steps through the rows that can be used, counting them and the rest. With an earlier date, they come as they were then. */
final class GoodRows extends UnitCursor {
    final RowParser row;

    private final RowCursor rows;

    private final @Nullable EarlierDate earlier;
    private boolean ended;

    GoodRows(RowSchema schema, RowCursor rows) {
        this.row = new RowParser(schema, rows);
        this.rows = rows;

        this.earlier = schema.earlier();
        tally.follow(schema);
    }

    @Override
    RowParser row() {
        return row;
    }

    @Override
    boolean next() {
        if (ended) {
            return false;
        }
        while (rows.next()) {
            BadCell bad = row.read();
            if (bad != null) {
                tally.skip(bad.advice);
                continue;
            }
            tally.add(row);
            if (earlier == null) {
                return true;
            }
            if (!row.absent) {
                row.rewind(earlier);
                tally.addEarlier(row);
                return true;
            }
        }
        ended = true;

        return false;
    }
}
