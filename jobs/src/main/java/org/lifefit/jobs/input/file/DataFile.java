package org.lifefit.jobs.input.file;

import org.lifefit.jobs.input.cell.Vocabulary;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Numbers;

/** A file whose first rows have been examined: its columns are known, and any JVM can read any stretch of it. */
public final class DataFile implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How many rows are examined for the decimal mark and for JSON's keys. */
    static final int EXAMINED = 5000;

    static final int MOST_COLUMNS = 16_384;

    private final Stored file;
    private final Content content;
    private final Layout layout;
    private final transient List<Line> sample;
    private final transient List<String> notes;

    /**
     * Where the data are and how they are written.
     *
     * @param headerLine the last line that is not data, or 0
     * @param firstCut the first byte at which the file may be cut into stretches, or null if it may not
     * @param separator null where the file is not delimited text
     */
    record Layout(
            List<String> columns,
            long headerLine,
            @Nullable Long firstCut,
            @Nullable Separator separator,
            Numbers numbers, Vocabulary words) implements Serializable {}

    DataFile(Stored file, Content content, Layout layout, List<Line> sample, List<String> notes) {
        this.file = file;
        this.content = content;
        this.layout = layout;
        this.sample = List.copyOf(sample.subList(0, Math.min(sample.size(), Header.SEARCHED)));
        this.notes = notes.stream().map(note -> file.name() + ": " + note).toList();
    }

    /** Examines a text file, a file of JSON Lines or a workbook. */
    public static DataFile examine(Stored file, Wanted wanted, FileOptions options) {
        if (Format.of(file) == Format.WORKBOOK) {
            return Workbook.examine(file, wanted, options);
        }
        String first = TextFile.firstLine(file, options);
        return JsonLines.startsWith(first, file)
                ? JsonLines.examine(file, wanted, options)
                : TextFile.examine(file, first, wanted, options);
    }

    /** Settles the decimal mark and gathers what the user should be told. */
    static DataFile of(Stored file, Content content, Header header, List<Line> head, Clues clues) {
        if (header.names().size() > MOST_COLUMNS) {
            throw new BadInputException(file.name() + " has more than 16,384 columns, which is the limit.");
        }
        Vocabulary words = clues.options().words();
List<Line> rows = header.below(head);
        List<String> notes = new ArrayList<>();
        int above = header.present() ? header.index() : header.index() + 1;
        if (above > 0) {
            notes.add("passed over " + (above == 1 ? "1 row" : above + " rows") + " above the table, starting "
                    + Labels.quoted(String.join(" ", head.get(0).texts())) + ".");
        }
        if (head.stream().anyMatch(Line::guessed)) {
            notes.add("not UTF-8, so read as Windows-1252." + words.advise(" If names look wrong, give {encoding}."));
        }
        Numbers numbers = clues.options().decimal();
        if (numbers == null) {
            DecimalMarks marks = new DecimalMarks(rows, header.names(), clues.wanted());
            numbers = marks.style(clues.separator());
            marks.note(clues.separator(), words).ifPresent(notes::add);
        }
        long headerLine = header.index() < 0 ? 0 : head.get(header.index()).number();
        Layout layout = new Layout(header.names(), headerLine, clues.firstCut(), clues.separator(), numbers, words);
        return new DataFile(file, content, layout, rows, notes);
    }

    /** What a format knows about a file besides its rows; see {@link Layout}. */
    record Clues(
            Wanted wanted, FileOptions options, @Nullable Separator separator, @Nullable Long firstCut) {}

    public String name() {
        return file.name();
    }

    public long size() {
        return file.size();
    }

    public List<String> columns() {
        return layout.columns();
    }

    /** What was assumed in reading it. Known on the driver only. */
    public List<String> notes() {
        return notes;
    }

    /** The first few cells of a column, or none if it has no such column. Known on the driver only. */
    public List<String> sample(String column) {
        int index = Labels.indexOf(columns(), column);
        return index < 0
                ? List.of()
                : sample.stream().map(line -> line.text(index)).toList();
    }

    /** The whole file as stretches of about so many bytes, or as one if it cannot be cut. */
    public List<Stretch> stretches(long bytes) {
        List<Stretch> stretches = new ArrayList<>();
        long from = 0;
        Long firstCut = layout.firstCut();
for (long to = firstCut == null ? size() : firstCut + bytes; to < size(); to += bytes) {
            stretches.add(new Stretch(this, from, to));
            from = to;
        }
        stretches.add(new Stretch(this, from, Long.MAX_VALUE));
        return stretches;
    }

    Layout layout() {
        return layout;
    }

    Lines open(long from, long to) {
        return content.open(from, to);
    }
}
