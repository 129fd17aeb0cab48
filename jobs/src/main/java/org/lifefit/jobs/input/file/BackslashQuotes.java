package org.lifefit.jobs.input.file;

/**
 * Spark and R write a quotation mark within a cell as {@code \"}, where the standard doubles it. But a standard cell may end in
 * a backslash, so a line is taken their way only if it makes more sense so.
 */
final class BackslashQuotes {
    /** How a line reads, from the best to the worst. */
    private enum QuoteReading {
        CLOSED,
        OPEN,
        STRAY
    }

    private BackslashQuotes() {}

    /** The line as the standard would write it. */
    static String standard(String line, boolean startsInQuotes, Separator separator) {
        if (!line.contains("\\\"")) {
            return line;
        }
        StringBuilder doubled = new StringBuilder();
        for (int i = 0; i < line.length(); i++) {
            boolean quote = line.startsWith("\\\"", i);
            if (quote || line.startsWith("\\\\", i)) {
                doubled.append(quote ? "\"\"" : "\\\\");
                i++;
            } else {
                doubled.append(line.charAt(i));
            }
        }
        String theirs = doubled.toString();
        return reading(theirs, startsInQuotes, separator).compareTo(reading(line, startsInQuotes, separator)) < 0
                ? theirs
                : line;
    }

    private static QuoteReading reading(String line, boolean startsInQuotes, Separator separator) {
        boolean inside = startsInQuotes;
        boolean cellStart = !inside;
        boolean ended = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (inside && line.startsWith("\"\"", i)) {
                i++;
            } else if (inside) {
                inside = c != '"';
                ended = !inside;
            } else if (separator.matches(c)) {
                cellStart = true;
                ended = false;
            } else if (c > ' ') {
                if (ended || (c == '"' && !cellStart)) {
                    return QuoteReading.STRAY;
                }
                inside = c == '"';
                cellStart = false;
            }
        }
        return inside ? QuoteReading.OPEN : QuoteReading.CLOSED;
    }
}
