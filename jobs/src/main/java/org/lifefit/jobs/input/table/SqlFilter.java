package org.lifefit.jobs.input.table;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.file.FileCursor;
import org.lifefit.jobs.spark.SqlSettings;

/**
 * A SQL condition over text. The columns that it names are typed first, by lifefit's own reading of
 * numbers and dates, so that {@code temp > 30} compares numbers whatever the decimal mark.
 */
final class SqlFilter {
    private final JavaRDD<InternalRow> outcomes;

    SqlFilter(SparkTable table, String sql, TableRequest request) {
        DateStyle given = request.dates();
        List<String> named =
                table.columns().stream().filter(column -> mentions(sql, column)).toList();
        named.forEach(table::require);
        List<ColumnSurvey> surveys =
                ColumnSurvey.of(table, named, Collections.nCopies(named.size(), ColumnSurvey.Aim.TYPE));
        StructType schema = new StructType();
        List<CellReader> readers = new ArrayList<>();
        List<String> dated = new ArrayList<>();
        ZoneId zone =
                DateTimeUtils.getZoneId(table.session().sessionState().conf().sessionLocalTimeZone());
        for (int i = 0; i < named.size(); i++) {
            ColumnSurvey survey = surveys.get(i);
            DataType type = DataTypes.StringType;
            CellReader reader = (rows, column) -> rows.text(column).isEmpty() ? null : Labels.label(rows.text(column));
            if (survey.allNumbers()) {
                type = DataTypes.DoubleType;
                reader = (rows, column) -> Labels.missing(rows.text(column)) ? null : rows.number(column);
            } else if (survey.allDates()) {
                type = DataTypes.LongType;
                dated.add(named.get(i));
                reader = dates(given != null ? given : survey.dates(table.name(), named.get(i), request.words()), zone);
            }
            schema = schema.add(named.get(i), type);
            readers.add(reader);
        }
        JavaRDD<Row> typed = table.rows(named, false).flatMap(rows -> typedRows(rows, readers));
        Dataset<Row> frame = table.session().createDataFrame(typed, schema);
        for (String column : dated) {
            frame = frame.withColumn(column, functions.timestamp_micros(Columns.exact(column)));
        }
        Dataset<Row> cells = frame;
        var unused = applied(cells, sql, table.columns(), request.words());
        this.outcomes = SqlSettings.strictly(table.session(), () -> cells.select(outcome(sql)))
                .queryExecution()
                .toRdd()
                .toJavaRDD();
    }

    private interface CellReader extends Serializable {
        @Nullable
        Object read(RowCursor rows, int column);
    }

    /** In microseconds. A cell with no offset is read in the zone of the condition's own times, so that the same day is the same day. */
    private static CellReader dates(DateStyle dates, ZoneId zone) {
        return (rows, column) -> {
            String text = rows.text(column);
            double seconds = dates.parse(text);
            if (Double.isNaN(seconds)) {
                return null;
            }
            Instant time = Instant.ofEpochMilli(Math.round(seconds * 1000));
            Instant meant = DateStyle.hasOffset(text)
                    ? time
                    : time.atZone(ZoneOffset.UTC).withZoneSameLocal(zone).toInstant();
            return meant.toEpochMilli() * 1000;
        };
    }

    private static boolean mentions(String sql, String column) {
        String name = Pattern.quote(Labels.key(column));
        String pattern = NumberStyle.possible(column) ? "`" + name + "`" : "(?<!\\w)" + name + "(?!\\w)";
        return Pattern.compile(pattern).matcher(Labels.key(sql)).find();
    }

    private static Iterator<Row> typedRows(RowCursor rows, List<CellReader> readers) {
        return Iterators.whileThere(rows::next, () -> {
            @Nullable Object[] values = new Object[readers.size()];
            for (int i = 0; i < values.length; i++) {
                values[i] = readers.get(i).read(rows, i);
            }
            return RowFactory.create(values);
        });
    }

    /** The rows that meet the condition, if Spark accepts it and its constants. */
    static Dataset<Row> applied(Dataset<Row> frame, String sql, List<String> columns, Vocabulary words) {
        try {
            Dataset<Row> filtered = SqlSettings.strictly(frame.sparkSession(), () -> frame.filter(sql));
            var unused = filtered.queryExecution().optimizedPlan();
            return filtered;
        } catch (Exception e) {
            if (e instanceof AnalysisException || ofAValue(e)) {
                throw new BadInputException(
                        words.say("{where} %s cannot be used: ", Labels.quoted(sql)) + gist(e) + "\nThe columns are "
                                + Labels.listed(columns) + ".",
                        e);
            }
            throw e;
        }
    }

    /** The condition as a column that is never null. */
    static Column outcome(String sql) {
        return functions.coalesce(functions.expr(sql), functions.lit(false));
    }

    /** Whether a query has another row. It can fail there, as when its condition compares text with a number. */
    static boolean advance(Iterator<InternalRow> rows) {
        try {
            return rows.hasNext();
        } catch (RuntimeException e) {
            throw ofAValue(e) ? new BadInputException("The condition or query fails on a row: " + gist(e), e) : e;
        }
    }

    /** Class 22 of the SQL standard is an error in the data. */
    private static boolean ofAValue(Exception e) {
        return e instanceof NumberFormatException
                || e instanceof ArithmeticException
                || e instanceof DateTimeException
                || (e instanceof SparkThrowable spark
                        && String.valueOf(spark.getSqlState()).startsWith("22"));
    }

    static String gist(Exception e) {
        String first =
                String.valueOf(e.getMessage()).strip().lines().findFirst().orElse("");
        return first.replaceFirst("^\\[[\\w.]+] ", "").replaceFirst(" (SQLSTATE|Did you mean|Correct the value).*", "");
    }

    /** Keeps the rows that meet it. They must come from the table that it was made for. */
    JavaRDD<RowCursor> filter(JavaRDD<FileCursor> rows) {
        return rows.zipPartitions(
                outcomes,
                (one, met) -> List.of(one.next()
                                .keeping(() -> advance(met) && met.next().getBoolean(0)))
                        .iterator());
    }
}
