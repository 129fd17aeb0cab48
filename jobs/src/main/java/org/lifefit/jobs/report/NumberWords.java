package org.lifefit.jobs.report;

import org.lifefit.jobs.output.TextTable;

/** Numbers in running text. */
final class NumberWords {
    private NumberWords() {}

    /** A share as a percentage. */
    static String percent(double share) {
        return TableCell.format(100 * share) + "%";
    }

    static String count(long count, String thing) {
        return TextTable.count((double) count) + " " + thing + (count == 1 ? "" : "s");
    }
}
