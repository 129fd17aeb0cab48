package org.lifefit.jobs.input;

import org.lifefit.core.data.Kind;
import org.lifefit.jobs.input.cell.Labels;

/** Applies a row's right truncation. */
final class RightLimit {
    private RightLimit() {}

    /** Cuts the row to end at its limit, by which even a running unit must fail. An infinite limit is none. */
    static void apply(ParsedRow row, double limit, int column, boolean allowNegative) {
        row.limit = row.count == 0 ? Double.POSITIVE_INFINITY : limit;
        if (row.limit == Double.POSITIVE_INFINITY) {
            return;
        }
        if (!Kind.canPrecede(row.lower, row.upper, row.entry, limit) || (limit <= 0 && !allowNegative)) {
            throw fault(row, column);
        }
        row.upper = Math.min(row.upper, limit);
    }

    private static BadCell fault(ParsedRow row, int column) {
        if (row.upper == Double.POSITIVE_INFINITY) {
            return new BadCell(
                    column,
                    "is not after the age at which the unit was still running, " + Labels.of(row.lower),
                    BadCell.Advice.LIMIT);
        }
        return new BadCell(
                column,
                row.lower == row.upper && row.lower > row.limit
                        ? "is before the failure, at " + Labels.of(row.lower)
                        : "leaves no time for the failure, which came after "
                                + Labels.of(Math.max(row.lower, row.entry)));
    }
}
