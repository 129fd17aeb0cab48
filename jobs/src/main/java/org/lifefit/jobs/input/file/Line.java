package org.lifefit.jobs.input.file;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.CensoringMark;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;

/**
 * One row of a file, divided into cells.
 *
 * @param cells trimmed text, or a {@link Number} where the file stores one
 * @param number the line or row on which it starts
 * @param guessed whether its bytes were not UTF-8 and were taken to be Windows-1252
 */
record Line(
        Object[] cells,
        long number,
        boolean guessed,
        @Nullable String fault) {
    /** The number of cells, without the empty ones at the end. */
    int width() {
        int width = cells.length;
        while (width > 0 && "".equals(cells[width - 1])) {
            width--;
        }
        return width;
    }

    Object cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    String text(int column) {
        Object cell = cell(column);
        return cell instanceof Double value ? Labels.of(value) : cell.toString();
    }

    List<String> texts() {
        return IntStream.range(0, width()).mapToObj(this::text).toList();
    }

    /** Whether the cell is a number or a date, as data are and names are not. */
    boolean holdsValue(int column) {
        String text = text(column);
        return NumberStyle.possible(CensoringMark.bare(text)) || DateStyle.possible(text);
    }

    /** Whether every cell that is filled is a number or a date. */
    boolean onlyValues() {
        return IntStream.range(0, width()).allMatch(column -> text(column).isEmpty() || holdsValue(column));
    }
}
