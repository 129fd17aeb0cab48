package org.lifefit.jobs.input.file;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.CensoringMark;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.Vocabulary;

/** Works out a file's decimal mark from the numbers in its first rows. */
final class DecimalMarks {
    private int points;
    private int commas;
    private boolean mixed;
    private @Nullable String doubtful;

    /** Looks at the columns that the run reads numbers from, or at all if a layout has yet to say which those are. */
    DecimalMarks(List<Line> rows, List<String> names, WantedNames wanted) {
        boolean all = names.size() == 1 || names.stream().map(Labels::key).noneMatch(wanted.anchors()::contains);
        for (int column = 0; column < names.size(); column++) {
            if (all || wanted.numeric().contains(Labels.key(names.get(column)))) {
                examine(rows, column);
            }
        }
    }

    private void examine(List<Line> rows, int column) {
        boolean whole = false;
        boolean doubt = false;
        for (Line row : rows) {
            String text = row.cell(column) instanceof String cell ? CensoringMark.bare(cell) : "";
            if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
                whole = whole || (text.length() < 4 && NumberStyle.possible(text));
            } else if (weigh(text)) {
                doubt = true;
                doubtful = text;
            }
        }
        mixed |= doubt && whole;
    }

    /** Counts the evidence in a cell, and returns whether it could be read either way. */
    private boolean weigh(String text) {
        boolean point = !Double.isNaN(NumberStyle.POINT.parse(text));
        boolean comma = !Double.isNaN(NumberStyle.COMMA.parse(text));
        points += point && !comma ? 1 : 0;
        commas += comma && !point ? 1 : 0;
        return point && comma;
    }

    /**
     * The style. With no evidence, 1.234 is taken at face value unless the file looks as if it came from where points
     * separate thousands: it has semicolons, keeps as text what it could store as a number, or has 850 in the same
     * column and no commas between its cells.
     */
    NumberStyle style(@Nullable Separator separator) {
        if (points + commas > 0) {
            return points >= commas ? NumberStyle.POINT : NumberStyle.COMMA;
        }
        boolean suspect =
                separator == null || separator == Separator.SEMICOLON || (mixed && separator != Separator.COMMA);
        return suspect ? NumberStyle.UNSETTLED : NumberStyle.PLAIN;
    }

    /** What the user should be told about the style, if anything. */
    Optional<String> note(@Nullable Separator separator, Vocabulary words) {
        if (style(separator) == NumberStyle.COMMA) {
            return Optional.of("numbers were read with a decimal comma.");
        }
        boolean assumed = style(separator) == NumberStyle.PLAIN && separator != Separator.COMMA;
        return Optional.ofNullable(assumed ? doubtful : null)
                .map(text -> "the point in " + Labels.quoted(text) + " was read as a decimal point."
                        + words.advise(" If it separates thousands, give {decimal} comma."));
    }
}
