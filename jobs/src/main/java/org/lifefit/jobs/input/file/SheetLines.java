package org.lifefit.jobs.input.file;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.Labels;

/** The rows of a worksheet. A formula gives its saved value, and a cell shown as a date gives an ISO date. */
final class SheetLines implements Lines {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]{3,}]|[\\\\_*].|General");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[dmyhs]");

    private final StoredFile file;
    private final ReadableWorkbook book;
    private final Iterator<Row> rows;
    private final Map<Integer, Boolean> dateFormats = new HashMap<>();
    private long consumed;

    SheetLines(StoredFile file, ReadableWorkbook book, Sheet sheet) {
        this.file = file;
        this.book = book;
        try {
            this.rows = sheet.openStream().iterator();
        } catch (IOException | RuntimeException e) {
            throw file.unreadable(e);
        }
    }

    @Override
    public @Nullable Line next() {
        try {
            while (rows.hasNext()) {
                Row row = rows.next();
                consumed = Math.max(consumed + 1, row.getRowNum());
                Line line = new Line(row.stream().map(this::value).toArray(), consumed, false, null);
                if (line.width() > 0) {
                    return line;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw file.unreadable(e);
        }
    }

    private Object value(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return showsDate(cell) ? date(number.doubleValue()) : (Object) number.doubleValue();
        }
        if (cell.getType() == CellType.ERROR) {
            return Objects.requireNonNullElse(cell.getRawValue(), "#ERROR");
        }
        if (cell.getValue() == null) {
            return cell.getFormula() == null || cell.getRawValue() != null ? "" : "=" + cell.getFormula();
        }
        return Labels.trim(cell.getValue().toString());
    }

    private boolean showsDate(Cell cell) {
        Integer format = cell.getDataFormatId();
        return format != null && dateFormats.computeIfAbsent(format, id -> showsDate(id, cell.getDataFormatString()));
    }

    /** The built-in date formats have fixed numbers; others are told by their codes. */
    private static boolean showsDate(int id, @Nullable String code) {
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) {
            return true;
        }
        return code != null
                && DATE_CODES.matcher(LITERALS.matcher(code).replaceAll("")).find();
    }

    private String date(double serial) {
        LocalDateTime origin =
                book.isDate1904() ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
        LocalDateTime time = origin.plusSeconds(Math.round(serial * 86_400));
        return (serial == Math.rint(serial) ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
                .format(time);
    }

    @Override
    public long consumed() {
        return consumed;
    }

    @Override
    public void close() {
        try {
            book.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }
}
