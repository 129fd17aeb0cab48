package org.lifefit.jobs.input.table;

import java.io.Serializable;
import org.lifefit.jobs.input.cell.RowCursor;

/** One trip over a table's rows. Neighbouring results are merged in order. */
public interface TableScan<T> extends Serializable {
    T scan(RowCursor rows);

    /** It may change and return either. */
    T merge(T earlier, T later);
}
