package org.lifefit.jobs.input.file;

import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.RowCursor;

/** A cursor over splits of files. Columns are matched by name in each file; one that is absent is empty. */
public final class FileCursor implements RowCursor {
    /** The words that start a row of totals. */
    public static final Pattern TOTAL =
            Pattern.compile("(?i)(?:grand |sub-?)?totals?:?|sum|summe|gesamt|totaal|totale|average|mean|итого|合计|合計");

    private final Iterator<FileSplit> splits;
    private final List<String> columns;
    private final Map<String, Long> extents = new HashMap<>();
    private final Matcher total = TOTAL.matcher("");
    private DataFile file;
    private int[] places = {};
    private String[] folderCells = {};
    private @Nullable Lines lines;
    private @Nullable Line ahead;
    private Line line = new Line(new Object[0], 0, false, null);
    private long base;
    private BooleanSupplier kept = () -> true;

    /** There must be at least one split. */
    public FileCursor(List<FileSplit> splits, List<String> columns) {
        this.splits = splits.iterator();
        this.columns = columns;
        this.file = splits.get(0).file();
    }

    /** Keeps the rows that pass a test, asked once for each in turn, and malformed ones, whose cells cannot be trusted. */
    public RowCursor keeping(BooleanSupplier test) {
        kept = test;
        return this;
    }

    @Override
    public boolean next() {
        while (true) {
            if (ahead != null && lines != null) {
                line = ahead;
                ahead = lines.next();
                if (!repeatsHeader() && (kept.getAsBoolean() || fault() != null)) {
                    return true;
                }
            } else {
                close();
                if (!splits.hasNext()) {
                    return false;
                }
                open(splits.next());
            }
        }
    }

    private void open(FileSplit split) {
        file = split.file();
        base = extents.getOrDefault(file.name(), 0L);
        places = columns.stream()
                .mapToInt(name -> Labels.indexOf(file.ownColumns(), name))
                .toArray();
        folderCells = columns.stream().map(file::folderCell).toArray(String[]::new);
        Lines opened = file.content.open(split.from(), split.to());
        lines = opened;
        long headerLine = split.from() == 0 ? file.headerLine : 0;
        do {
            ahead = opened.next();
        } while (ahead != null && ahead.number() <= headerLine);
    }

    /** Files that were joined end to end have their header again in the middle. */
    private boolean repeatsHeader() {
        List<String> names = file.ownColumns();
        return names.get(0).equals(line.cell(0)) && names.equals(line.texts()) && !line.onlyValues();
    }

    @Override
    public @Nullable String fault() {
        if (line.fault() != null) {
            return line.fault();
        }
        int expected = file.ownColumns().size();
        int width = line.width();
        Separator separator = file.hints.separator();
        if (separator != null && (width > expected || (separator == Separator.SPACE && width < expected))) {
            return "has " + width + (width == 1 ? " cell" : " cells") + " where the table has " + expected + ": "
                    + Labels.quoted(String.join(String.valueOf(separator.mark), line.texts()))
                    + (width < expected
                            ? ". Write NA for an empty cell"
                            : ". Quote any cell that holds the separator, or give the header a name for each column");
        }
        return totals() ? TOTALS + Labels.quoted(String.join(" ", line.texts())) : null;
    }

    /** A row that starts with a word such as Total, and is the last or has gaps. */
    private boolean totals() {
        int first = 0;
        while (first < line.cells().length && "".equals(line.cell(first))) {
            first++;
        }
        return line.cell(first) instanceof String text
                && !text.isEmpty()
                && text.charAt(0) > '9'
                && total.reset(text).matches()
                && (ahead == null || line.texts().contains(""));
    }

    private Object cell(int column) {
        return places[column] < 0 ? folderCells[column] : line.cell(places[column]);
    }

    @Override
    public boolean storedAsNumber(int column) {
        return cell(column) instanceof Number;
    }

    @Override
    public double number(int column) {
        Object cell = cell(column);
        return cell instanceof Number stored ? stored.doubleValue() : number(column, cell.toString());
    }

    @Override
    public double number(int column, String part) {
        return (places[column] < 0 ? NumberStyle.PLAIN : file.numbers)
                .read(part, file.name(), columns.get(column), file.words());
    }

    @Override
    public double seconds(int column) {
        return Double.NaN;
    }

    @Override
    public String text(int column) {
        if (places[column] < 0) {
            return folderCells[column];
        }
        String text = line.text(places[column]);
        if (line.guessed() && !Encodings.plausible(text)) {
            throw new BadInputException(file.name() + " is not UTF-8, and " + Labels.quoted(text) + " in column "
                    + Labels.quoted(columns.get(column)) + " does not read as Windows-1252 either."
                    + file.words().advise(" Name its encoding, as in {encoding} windows-1251, gbk or shift_jis."));
        }
        return text;
    }

    @Override
    public @Nullable Object original(int column) {
        String text = text(column);
        return text.isEmpty() ? null : text;
    }

    @Override
    public String file() {
        return file.name();
    }

    @Override
    public long row() {
        return base + line.number();
    }

    @Override
    public Map<String, Long> extents() {
        return extents;
    }

    @Override
    public void close() {
        if (lines != null) {
            extents.merge(file.name(), lines.consumed(), Long::sum);
            lines.close();
            lines = null;
        }
    }
}
