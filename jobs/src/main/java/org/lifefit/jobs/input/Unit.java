package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Course;
import org.lifefit.core.forecast.RunningUnit;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.Iterators;

/**
 * One good row, with both its original cells and what was read from them.
 *
 * @param cells the original columns, as values for a Spark row
 * @param lower the life is above this, or equal to it if {@code upper} is too
 * @param covariates as {@link Covariates} encodes them
 * @param course how it came to those covariates, if they changed
 * @param fate what became of it, where the data were taken back to an earlier date
 */
public record Unit(
        @Nullable Object[] cells,
        List<String> group,
        double lower,
        double upper,
        double count,
        double[] covariates,
        @Nullable Course course,
        @Nullable Fate fate)
        implements Serializable {
    /** The good rows under a cursor that gives so many original cells. Of an earlier date, only those running then. */
    static Iterator<Unit> all(RowSchema schema, RowCursor rows, int originals) {
        GoodRows good = new GoodRows(schema, rows);
        return IteratorUtils.filteredIterator(
                Iterators.whileThere(good::next, () -> of(good.row.originals(originals), good.row, good.row.fate)),
                unit -> schema.earlier() == null || unit.fate != null);
    }

    /** The good units, from the rows of each. */
    static Iterator<Unit> joined(RowSchema schema, Iterator<List<Spell>> spells) {
        JoinedRows good = new JoinedRows(schema, spells);
        return Iterators.whileThere(good::next, () -> of(good.last().cells(), good.row(), null));
    }

    /** Without covariates, gaps in a unit's past say nothing of its future. */
    private static Unit of(@Nullable Object[] cells, ParsedRow row, @Nullable Fate fate) {
        return new Unit(
                cells,
                row.group(),
                row.lower,
                row.upper,
                row.count,
                row.covariates.clone(),
                row.covariates.length == 0 ? null : row.course,
                fate);
    }

    /** Whether it is still running, at the age {@code lower}. */
    public boolean running() {
        return upper == Double.POSITIVE_INFINITY;
    }

    /** For a forecast, if it is {@link #running}. */
    public RunningUnit now() {
        return new RunningUnit(lower, covariates, course);
    }
}
