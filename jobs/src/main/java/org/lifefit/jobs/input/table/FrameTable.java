package org.lifefit.jobs.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;

/**
 * What Spark SQL reads: Parquet, ORC, a table of its catalogue or a user's data frame.
 *
 * @param parts one frame for each schema that the files have
 * @param severalFiles whether a row's file has to be asked of Spark
 */
record FrameTable(TableRequest request, List<NamedFrame> parts, boolean severalFiles, List<String> notes)
        implements SparkTable {

    /** A frame, and the name of a file in it. */
    record NamedFrame(String name, Dataset<Row> frame) {
        List<String> columns() {
            return List.of(frame.columns());
        }

        Optional<StructField> field(String column) {
            int index = Labels.indexOf(columns(), column);
            return index < 0 ? Optional.empty() : Optional.of(frame.schema().fields()[index]);
        }
    }

    @Override
    public JavaRDD<RowCursor> rows(List<String> columns, boolean located) {
        return parts.stream()
                .map(part -> rows(part, columns, located))
                .reduce(JavaRDD::union)
                .orElseThrow();
    }

    private JavaRDD<RowCursor> rows(NamedFrame part, List<String> columns, boolean located) {
        List<StructField> fields = columns.stream()
                .map(column -> part.field(column)
                        .orElseGet(() -> DataTypes.createStructField(column, DataTypes.StringType, true)))
                .toList();
        List<DataType> types = fields.stream().map(StructField::dataType).toList();
        FrameCursor.FrameLayout shape =
                new FrameCursor.FrameLayout(request, List.copyOf(columns), types, located, parts.size() > 1);
        boolean plain = !located
                && request.where() == null
                && types.stream().allMatch(type -> CellType.of(type).number());
        JavaRDD<RowCursor> rows = (plain ? fromBatches(part, fields, shape) : Optional.<JavaRDD<RowCursor>>empty())
                .orElseGet(() -> fromRows(part, shape));
        return rows.getNumPartitions() > 0
                ? rows
                : JavaSparkContext.fromSparkContext(session().sparkContext())
                        .parallelize(List.<InternalRow>of(), 1)
                        .mapPartitions(shape::cursor);
    }

    /** Asks for the columns in their stored order, since any other would put a projection in the plan. */
    private static Optional<JavaRDD<RowCursor>> fromBatches(
            NamedFrame part, List<StructField> fields, FrameCursor.FrameLayout shape) {
        List<StructField> stored = Arrays.stream(part.frame().schema().fields())
                .filter(fields::contains)
                .toList();
        int[] places = fields.stream().mapToInt(stored::indexOf).toArray();
        Column[] selected =
                stored.stream().map(field -> Columns.exact(field.name())).toArray(Column[]::new);
        return ColumnarRows.of(part.frame().select(selected))
                .map(scan -> scan.mapPartitions(batches -> shape.cursor(new ColumnarRows(batches, places))));
    }

    private JavaRDD<RowCursor> fromRows(NamedFrame part, FrameCursor.FrameLayout shape) {
        List<Column> selected = new ArrayList<>();
        for (String column : shape.columns()) {
            selected.add(part.field(column)
                    .map(field -> Columns.exact(field.name()))
                    .orElseGet(() -> functions.lit(null).cast("string")));
        }
        Dataset<Row> frame = part.frame();
        String where = request.where();
        Column kept =
                where == null ? functions.lit(true) : SqlFilter.checked(frame, where, part.columns(), request.words());
        if (shape.located()) {
            selected.add(severalFiles ? functions.input_file_name() : functions.lit(""));
            selected.add(kept);
        } else if (where != null) {
            frame = frame.filter(where);
        }
        return frame.select(selected.toArray(Column[]::new))
                .queryExecution()
                .toRdd()
                .toJavaRDD()
                .mapPartitions(shape::cursor);
    }

    @Override
    public String name() {
        return request.location();
    }

    @Override
    public SparkSession session() {
        return parts.get(0).frame().sparkSession();
    }

    @Override
    public StructType schema() {
        return parts.size() > 1
                ? Columns.asText(columns())
                : parts.get(0).frame().schema();
    }

    @Override
    public List<String> columns() {
        return parts.size() > 1
                ? Columns.union(parts.stream().map(NamedFrame::columns))
                : parts.get(0).columns();
    }

    @Override
    public void require(String column) {
        for (NamedFrame part : parts) {
            Columns.require(part.name(), part.columns(), column);
            DataType type = part.field(column).orElseThrow().dataType();
            if (CellType.of(type) == CellType.OTHER) {
                throw new BadInputException(part.name() + ", column " + Labels.quoted(column) + ": the type "
                        + type.simpleString() + " is not a number, boolean, date or text.");
            }
        }
    }

    @Override
    public boolean typed(String column) {
        return parts.stream()
                .flatMap(part -> part.field(column).stream())
                .allMatch(field -> CellType.of(field.dataType()) != CellType.TEXT);
    }
}
