package org.lifefit.jobs.input.table;

import java.io.Serializable;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;

/** A cursor over Spark's internal rows. Numbers are read in place, with no boxing and no text. */
sealed class FrameCursor implements RowCursor permits BatchCursor {
    private static final int DAY = 86_400;

    private final Iterator<InternalRow> rows;
    private final FrameLayout shape;
    private final CellType[] types;
    private final boolean[] numeric;
    private final List<scala.Function1<Object, Object>> converters = new ArrayList<>();
    private final Map<String, Long> extents = new HashMap<>();
    private InternalRow row = InternalRow.empty();
    private UTF8String path = UTF8String.EMPTY_UTF8;
    private String file;
    private long number;

    /**
     * What the rows hold.
     *
     * @param located whether two more columns follow: the file's address, or nothing, and whether the row is kept
     * @param asText whether original cells are given as text
     */
    record FrameLayout(
            TableRequest request, List<String> columns, List<DataType> types, boolean located, boolean asText)
            implements Serializable {
        /** The one cursor of a partition. */
        Iterator<RowCursor> cursor(Iterator<InternalRow> rows) {
            return List.<RowCursor>of(new FrameCursor(rows, this)).iterator();
        }
    }

    FrameCursor(Iterator<InternalRow> rows, FrameLayout shape) {
        this.rows = rows;
        this.shape = shape;
        this.types = shape.types().stream().map(CellType::of).toArray(CellType[]::new);
        this.numeric = new boolean[types.length];
        this.file = shape.request().location();
        for (int column = 0; column < types.length; column++) {
            numeric[column] = types[column].number();
        }
    }

    @Override
    public boolean next() {
        while (SqlFilter.advance(rows)) {
            row = rows.next();
            if (!shape.located() || locate()) {
                return true;
            }
        }
        extents.put(file, number);
        return false;
    }

    private boolean locate() {
        UTF8String address = row.getUTF8String(types.length);
        if (!address.equals(path)) {
            extents.put(file, number);
            path = address.copy();
            file = FileListing.shown(new Path(URI.create(path.toString())));
            number = extents.getOrDefault(file, 0L);
        }
        number++;
        return row.getBoolean(types.length + 1);
    }

    InternalRow current() {
        return row;
    }

    @Override
    public boolean storedAsNumber(int column) {
        return numeric[column] && !current().isNullAt(column);
    }

    @Override
    public double number(int column) {
        if (current().isNullAt(column)) {
            return Double.NaN;
        }
        return switch (types[column]) {
            case DOUBLE -> current().getDouble(column);
            case INTEGER -> current().getInt(column);
            case LONG -> (double) current().getLong(column);
            case BOOLEAN -> current().getBoolean(column) ? 1 : 0;
            default -> rarerNumber(column);
        };
    }

    private double rarerNumber(int column) {
        return switch (types[column]) {
            case FLOAT -> current().getFloat(column);
            case SHORT -> current().getShort(column);
            case BYTE -> current().getByte(column);
            case DECIMAL -> decimal(column).doubleValue();
            case TEXT -> number(column, text(column));
            default -> Double.NaN;
        };
    }

    @Override
    public double number(int column, String part) {
        return shape.request()
                .numbers()
                .read(part, file, shape.columns().get(column), shape.request().words());
    }

    private BigDecimal decimal(int column) {
        DecimalType type = (DecimalType) shape.types().get(column);
        return current().getDecimal(column, type.precision(), type.scale()).toJavaBigDecimal();
    }

    @Override
    public double seconds(int column) {
        if (current().isNullAt(column)) {
            return Double.NaN;
        }
        return switch (types[column]) {
            case DATE -> (double) current().getInt(column) * DAY;
            case TIMESTAMP -> current().getLong(column) / 1e6;
            default -> Double.NaN;
        };
    }

    @Override
    public String text(int column) {
        if (current().isNullAt(column)) {
            return "";
        }
        return switch (types[column]) {
            case TEXT -> Labels.trim(current().getUTF8String(column).toString());
            case DOUBLE -> Labels.of(current().getDouble(column));
            case FLOAT -> Labels.of(Double.parseDouble(Float.toString(current().getFloat(column))));
            case DECIMAL -> decimal(column).stripTrailingZeros().toPlainString();
            case DATE -> LocalDate.ofEpochDay(current().getInt(column)).toString();
            case TIMESTAMP ->
                Instant.EPOCH.plus(current().getLong(column), ChronoUnit.MICROS).toString();
            default -> String.valueOf(current().get(column, shape.types().get(column)));
        };
    }

    @Override
    public @Nullable Object original(int column) {
        if (current().isNullAt(column)) {
            return null;
        }
        if (shape.asText()) {
            return text(column);
        }
        if (converters.isEmpty()) {
            shape.types().forEach(type -> converters.add(CatalystTypeConverters.createToScalaConverter(type)));
        }
        return converters.get(column).apply(current().get(column, shape.types().get(column)));
    }

    @Override
    public @Nullable String fault() {
        return null;
    }

    @Override
    public String file() {
        return file;
    }

    @Override
    public long row() {
        return number;
    }

    @Override
    public Map<String, Long> extents() {
        return extents;
    }

    @Override
    public void close() {}
}
