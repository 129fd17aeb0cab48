package org.lifefit.jobs.report;

import org.lifefit.core.study.Measure;
import org.lifefit.jobs.output.TextTable;

/** One cell of a table on a page. */
public record TableCell(String text, Look look) {
    /** How a cell is set. */
    public enum Look {
        TEXT,
        NUMBER,
        CODE,
        /** A number that the reader should notice. */
        MARKED,
        GOOD,
        CAUTION,
        BAD
    }

    public static TableCell text(String text) {
        return new TableCell(text, Look.TEXT);
    }

    public static TableCell code(String text) {
        return new TableCell(text, Look.CODE);
    }

    /** To four significant digits. */
    public static TableCell number(double value) {
        return new TableCell(format(value), Look.NUMBER);
    }

    /** To a fixed number of decimals. */
    public static TableCell number(double value, int decimals) {
        return new TableCell(TextTable.fixed(value, decimals), Look.NUMBER);
    }

    /** A simulated figure with its Monte Carlo error. */
    public static TableCell measure(Measure measure) {
        String error = Double.isNaN(measure.mcse()) ? "" : " ± " + TextTable.number(measure.mcse(), 2);
        return new TableCell(format(measure.value()) + error, Look.NUMBER);
    }

    /** Four significant digits, or every digit before the point; a dash for NaN. */
    public static String format(double value) {
        double size = Math.abs(value);
        return size >= 1e3 && size < 1e9 ? TextTable.count(Math.rint(value)) : TextTable.number(value, 4);
    }

    boolean numeric() {
        return look == Look.NUMBER || look == Look.MARKED;
    }
}
