package org.lifefit.jobs.input.file;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.Vocabulary;

/** A file whose first rows have been examined: its columns are known, and any JVM can read any split of it. */
public final class DataFile implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How many rows are examined for the decimal mark and for JSON's keys. */
    static final int EXAMINED = 5000;

    static final int MOST_COLUMNS = 16_384;

    private final StoredFile file;
    private final List<String> columns;
    private final List<String> folderColumns;
    private final transient List<Line> sample;
    private final transient List<String> notes = new ArrayList<>();

    final LineSource content;
    final FormatHints hints;
    final NumberStyle numbers;

    /** The last line that is not data, or 0. */
    final long headerLine;

    /**
     * What a format knows about a file besides its rows.
     *
     * @param separator null where the file is not delimited text
     * @param firstCut the first byte at which the file may be cut into splits, or null if it may not
     */
    record FormatHints(
            WantedNames wanted,
            FileOptions options,
            @Nullable Separator separator,
            @Nullable Long firstCut) implements Serializable {}

    /** Examines a text file, a file of JSON Lines or a workbook. */
    public static DataFile examine(StoredFile file, WantedNames wanted, FileOptions options) {
        if (FileFormat.of(file) == FileFormat.WORKBOOK) {
            return Workbook.examine(file, wanted, options);
        }
        String first = TextFile.firstLine(file, options);
        return JsonLines.startsWith(first, file)
                ? JsonLines.examine(file, wanted, options)
                : TextFile.examine(file, first, wanted, options);
    }

    /** Settles the decimal mark and gathers what the user should be told. */
    DataFile(StoredFile file, LineSource content, Header header, List<Line> head, FormatHints hints) {
        if (header.names().size() > MOST_COLUMNS) {
            throw new BadInputException(file.name() + " has more than 16,384 columns, which is the limit.");
        }
        List<Line> rows = header.below(head);
        this.file = file;
        this.columns = header.names();
        this.folderColumns = file.folderCells().keySet().stream()
                .filter(name -> Labels.indexOf(columns, name) < 0)
                .toList();
        this.sample = List.copyOf(rows.subList(0, Math.min(rows.size(), Header.SEARCHED)));
        this.content = content;
        this.hints = hints;
        this.headerLine = header.index() < 0 ? 0 : head.get(header.index()).number();
        int above = header.present() ? header.index() : header.index() + 1;
        if (above > 0) {
            notes.add("passed over " + (above == 1 ? "1 row" : above + " rows") + " above the table, starting "
                    + Labels.quoted(String.join(" ", head.get(0).texts())) + ".");
        }
        if (head.stream().anyMatch(Line::guessed)) {
            notes.add("not UTF-8, so read as Windows-1252." + words().advise(" If names look wrong, give {encoding}."));
        }
        NumberStyle style = hints.options().decimal();
        if (style == null) {
            DecimalMarks marks = new DecimalMarks(rows, columns, hints.wanted());
            style = marks.style(hints.separator());
            marks.note(hints.separator(), words()).ifPresent(notes::add);
        }
        this.numbers = style;
        notes.replaceAll(note -> file.name() + ": " + note);
    }

    Vocabulary words() {
        return hints.options().words();
    }

    public String name() {
        return file.name();
    }

    public long size() {
        return file.size();
    }

    /** Its own, and then those of its folders. */
    public List<String> columns() {
        return Stream.concat(columns.stream(), folderColumns.stream()).toList();
    }

    List<String> ownColumns() {
        return columns;
    }

    /** What every row has in a column that is not its own. */
    String folderCell(String column) {
        int index = Labels.indexOf(folderColumns, column);
        return index < 0 ? "" : Labels.trim(file.folderCells().getOrDefault(folderColumns.get(index), ""));
    }

    /** What was assumed in reading it. Known on the driver only. */
    public List<String> notes() {
        return notes;
    }

    /** The first few cells of a column, or none if it has no such column. Known on the driver only. */
    public List<String> sample(String column) {
        int index = Labels.indexOf(columns, column);
        return index < 0
                ? List.of()
                : sample.stream().map(line -> line.text(index)).toList();
    }

    /** The whole file as splits of about so many bytes, or as one if it cannot be cut. */
    public List<FileSplit> splits(long bytes) {
        List<FileSplit> splits = new ArrayList<>();
        long from = 0;
        Long firstCut = hints.firstCut();
        for (long to = firstCut == null ? size() : firstCut + bytes; to < size(); to += bytes) {
            splits.add(new FileSplit(this, from, to));
            from = to;
        }
        splits.add(new FileSplit(this, from, Long.MAX_VALUE));
        return splits;
    }
}
