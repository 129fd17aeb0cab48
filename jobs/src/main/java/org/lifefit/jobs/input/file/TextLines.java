package org.lifefit.jobs.input.file;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;

/** Divides lines of text into cells, joining those that a quoted cell runs across. */
final class TextLines extends DecodedLines {
    private static final Pattern WORD = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|[^ \\t]++");

    private final Separator separator;
    private final String literal;
    private @Nullable CsvParser parser;
    private boolean joined;

    TextLines(LineReader reader, Separator separator) {
        super(reader);
        this.separator = separator;
        this.literal = "\\" + separator.mark;
    }

    @Override
    @Nullable
    Line parse(String text) {
        long number = reader.count();
        boolean guessed = reader.guessed();
        Line line = new Line(cells(text), number, guessed || reader.guessed(), null);
        return line.width() > 0 ? line : null;
    }

    private String[] cells(String line) {
        boolean quoted = line.indexOf('"') >= 0;
        String text = quoted ? BackslashQuotes.standard(line, false, separator) : line;
        String whole = quoted && endsInQuotes(text, false) ? completed(text) : text;
        String[] cells =
                separator == Separator.SPACE ? words(whole) : quoted ? parsed(whole) : whole.split(literal, -1);
        for (int i = 0; i < cells.length; i++) {
            cells[i] = cells[i] == null ? "" : Labels.trim(cells[i]);
        }
        return cells;
    }

    private static String[] words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word ->
                        word.group(1) == null ? word.group() : word.group(1).replace("\"\"", "\""))
                .toArray(String[]::new);
    }

    private String[] parsed(String text) {
        if (parser == null) {
            CsvParserSettings settings = new CsvParserSettings();
            settings.getFormat().setDelimiter(separator.mark);
            settings.getFormat().setLineSeparator("\n");
            settings.setCommentProcessingEnabled(false);
            settings.setMaxCharsPerColumn(-1);
            settings.setMaxColumns(DataFile.MOST_COLUMNS);
            settings.setInputBufferSize(4096);
            parser = new CsvParser(settings);
        }
        try {
            return Objects.requireNonNullElse(parser.parseLine(text), new String[0]);
        } catch (TextParsingException e) {
            throw new BadInputException(reader.name() + " has a row of more than 16,384 cells, which is the limit.", e);
        }
    }

    private String completed(String first) {
        joined = true;
        StringBuilder whole = new StringBuilder(first);
        String more;
        do {
            if (reader.pastEnd()) {
                throw new BadInputException(reader.name() + " has a line break inside quotes, so it cannot be read in"
                        + " parallel." + reader.words().advise(" Give {no-split}."));
            }
            more = reader.next();
            more = more == null ? null : BackslashQuotes.standard(more, true, separator);
            if (more == null || whole.length() > LineReader.LONGEST || closesBadly(more)) {
                throw new BadInputException(
                        reader.name() + ": a quotation mark is never closed, in the row that starts "
                                + Labels.quoted(first) + ". Close it or remove it.");
            }
            whole.append('\n').append(more);
        } while (endsInQuotes(more, true));
        return whole.toString();
    }

    /** A quote that ends a cell has a separator after it. One that does not is a stray, which would swallow rows. */
    private boolean closesBadly(String text) {
        int close = closingQuote(text, 0);
        if (close < 0) {
            return false;
        }
        int next = close + 1;
        while (next < text.length() && text.charAt(next) == ' ' && separator != Separator.SPACE) {
            next++;
        }
        return next < text.length() && !separator.matches(text.charAt(next));
    }

    private boolean endsInQuotes(String text, boolean startsInQuotes) {
        boolean cellStart = true;
        for (int i = startsInQuotes ? -1 : 0; i < text.length(); i++) {
            char c = i < 0 ? '"' : text.charAt(i);
            if (c == '"' && cellStart) {
                i = closingQuote(text, i + 1);
                if (i < 0) {
                    return true;
                }
            }
            cellStart = separator.matches(c) || (cellStart && c <= ' ');
        }
        return false;
    }

    private static int closingQuote(String text, int from) {
        int quote = text.indexOf('"', from);
        while (quote >= 0 && text.startsWith("\"\"", quote)) {
            quote = text.indexOf('"', quote + 2);
        }
        return quote;
    }

    /** Whether a row read so far ran over several lines. */
    boolean joined() {
        return joined;
    }
}
