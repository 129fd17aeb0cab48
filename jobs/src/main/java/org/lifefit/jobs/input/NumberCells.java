package org.lifefit.jobs.input;

import java.util.Set;
import java.util.regex.Pattern;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;

/** Reads the numbers of a cursor's current row, and throws {@link BadCell} for one that cannot be used. */
record NumberCells(RowSchema schema, RowCursor rows) {
    private static final Set<ColumnRole> LIFETIMES = Set.of(ColumnRole.TIME, ColumnRole.LOWER, ColumnRole.UPPER);
    /** A number with a sign that may stand for censoring, as in 120*, 120- or [100, 200]. */
    private static final Pattern MARKED =
            Pattern.compile("(?i)[<>≤≥(\\[].*\\d.*|[\\d.,]++ ?(?:[-+*†]|\\(?[csf]\\)?|[-–] ?[\\d.,]++)");

    /** Whether the cell is missing, or holds this infinity. */
    boolean open(int column, double infinity) {
        return (!rows.storedAsNumber(column) && Labels.missing(rows.text(column))) || rows.number(column) == infinity;
    }

    double time(int column) {
        return time(column, rows.number(column));
    }

    /** Checks a time that was read from the cell. */
    double time(int column, double time) {
        if (!Double.isFinite(time)) {
            throw notFinite(column, time);
        }
        if (time < 0 && !schema.allowNegative() && !schema.conventions().planned()) {
            throw new BadCell(column, "is negative", BadCell.Advice.NEGATIVE);
        }
        return time;
    }

    double notNegative(int column) {
        double value = finite(column);
        if (value < 0) {
            throw new BadCell(column, "is negative");
        }
        return value;
    }

    double finite(int column) {
        double value = rows.number(column);
        if (!Double.isFinite(value)) {
            throw notFinite(column, value);
        }
        return value;
    }

    private BadCell notFinite(int column, double value) {
        String text = rows.text(column);
        if (text.isEmpty() || Double.isInfinite(value)) {
            return new BadCell(column, text.isEmpty() ? "is empty" : "is not finite");
        }
        if (column >= schema.firstCovariate() && !rows.storedAsNumber(column) && !Labels.missing(text)) {
            return new BadCell(column, "is not a number", BadCell.Advice.LEVELS);
        }
        if (DateStyle.possible(text)) {
            return new BadCell(column, "is a date, not a number", BadCell.Advice.DATE);
        }
        boolean lifetime = column < schema.firstCovariate()
                && LIFETIMES.contains(schema.roles().get(column));
        return new BadCell(
                column,
                "is not a number",
                lifetime && MARKED.matcher(text).matches() ? BadCell.Advice.MARK : BadCell.Advice.NONE);
    }
}
