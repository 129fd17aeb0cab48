package org.lifefit.jobs.output;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which text stays text: a spreadsheet never takes a cell for a formula. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");
    private static final Pattern NUMBER = Pattern.compile("[+-]?\\d++(\\.\\d*+)?([eE][+-]?\\d++)?");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]|^ | $");

    private Csv() {}

    /** One row with no line ending. Null, and a number that is not finite, are empty cells. */
    public static String line(List<? extends @Nullable Object> cells) {
        StringJoiner line = new StringJoiner(",");
        for (Object cell : cells) {
            line.add(cell(cell));
        }
        return line.toString();
    }

    /** The text, with an apostrophe in front if a spreadsheet would run it. It is not quoted. */
    private static String defused(String text) {
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }

    private static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? number.toString() : "";
        }
        String text = defused(value.toString());
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
