package org.lifefit.jobs.input.file;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;

/** Examines delimited text. */
final class TextFile {
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([,;|\\t ])\"?[,;]*");
    private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08].*[\\x00-\\x08].*[\\x00-\\x08]");

    private TextFile() {}

    /** The first line that is neither blank nor a comment of the kind that people put in JSON. */
    static String firstLine(StoredFile file, FileOptions options) {
        try (LineReader reader = whole(file, options)) {
            for (String line = reader.next(); line != null; line = reader.next()) {
                if (!Labels.trim(line).isEmpty() && !line.startsWith("//")) {
                    return line;
                }
            }
        }
        throw empty(file);
    }

    static DataFile examine(StoredFile file, String first, WantedNames wanted, FileOptions options) {
        if (BINARY.matcher(Labels.trim(first.substring(0, Math.min(first.length(), 100))))
                .find()) {
            throw new BadInputException(file.name() + " is not text, xlsx, Parquet or ORC."
                    + options.words().advise(" If it is text, give {encoding}."));
        }
        Matcher declared = DECLARATION.matcher(first);
        Separator given = options.separator() == null && declared.matches()
                ? Separator.parse(declared.group(1), options.words())
                : options.separator();
        Map<Separator, List<Line>> heads = heads(file, given, options);
        if (!options.list()) {
            heads.replaceAll((separator, head) -> RowNames.named(head, separator, () -> secondLine(file, options)));
        }
        Dialect dialect = options.list() ? Dialect.ofList(heads, options) : Dialect.detect(heads, wanted, options);
        Separator separator = dialect.separator();
        LineSource content = (from, to) -> new TextLines(LineReader.open(file, options, from, to), separator);
        LineReader reader = whole(file, options);
        try (TextLines lines = new TextLines(reader, separator)) {
            Header header = dialect.header();
            List<Line> head = new ArrayList<>(lines.take(header.index() + 2));
            Long cut = reader.cut();
            head.addAll(lines.take(DataFile.EXAMINED));
            DataFile.FormatHints hints =
                    new DataFile.FormatHints(wanted, options, separator, lines.joined() ? null : cut);
            boolean oneRow =
                    head.size() == 1 && head.get(0).width() > 2 && head.get(0).onlyValues();
            return options.list() || oneRow
                    ? ListLines.examine(file, content, head, hints)
                    : new DataFile(file, content, header, head, hints);
        }
    }

    private static String secondLine(StoredFile file, FileOptions options) {
        try (LineReader reader = whole(file, options)) {
            return reader.next() == null ? "" : Objects.requireNonNullElse(reader.next(), "");
        }
    }

    /** The first rows under each separator that can make sense of the file's quotes. */
    private static Map<Separator, List<Line>> heads(StoredFile file, @Nullable Separator given, FileOptions options) {
        Map<Separator, List<Line>> heads = new EnumMap<>(Separator.class);
        for (Separator separator : given == null ? List.of(Separator.values()) : List.of(given)) {
            List<Line> head = new ArrayList<>();
            try (Lines lines = new TextLines(whole(file, options), separator)) {
                lines.take(Header.SEARCHED, LineReader.LONGEST / 8, head);
            } catch (BadInputException e) {
                // The rows so far still count. If this separator wins, reading on will meet the same fault.
                if (head.isEmpty() && heads.isEmpty() && (given != null || separator == Separator.NONE)) {
                    throw e;
                }
            }
            if (!head.isEmpty()) {
                heads.put(separator, head);
            }
        }
        if (heads.isEmpty()) {
            throw empty(file);
        }
        return heads;
    }

    static LineReader whole(StoredFile file, FileOptions options) {
        return LineReader.open(file, options, 0, Long.MAX_VALUE);
    }

    static BadInputException empty(StoredFile file) {
        return new BadInputException(file.name() + " is empty.");
    }
}
