package org.lifefit.jobs.input.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreePattern;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.spark.SqlSettings;

/** The ways to read one frame under the user's condition, which is analysed once. */
final class FrameScan {
    private static final String FILE = "lifefit: file";
    private static final String KEPT = "lifefit: kept";

    final NamedFrame source;
    private final boolean conditional;
    private final Dataset<Row> filtered;

    /** Every row, with its file and whether it is kept, so that rows can be numbered. */
    private final Supplier<Dataset<Row>> marked;

    private @Nullable JavaRDD<InternalRow> pinned;

    FrameScan(NamedFrame source, TableRequest request, boolean severalFiles) {
        Dataset<Row> frame = source.frame();
        String where = request.where();
        this.source = source;
        this.conditional = where != null;
        this.filtered = where == null ? frame : SqlFilter.applied(frame, where, source.columns(), request.words());
        Column file = severalFiles ? functions.input_file_name() : functions.lit("");
        Column kept = where == null ? functions.lit(true) : SqlFilter.outcome(where);
        this.marked = () -> SqlSettings.strictly(
                frame.sparkSession(), () -> frame.select(functions.col("*"), file.as(FILE), kept.as(KEPT)));
    }

    /** Whether two queries could give different rows, by chance or by the clock. */
    boolean varies() {
        LogicalPlan plan = filtered.queryExecution().analyzed();
        return !plan.deterministic() || plan.containsPattern(TreePattern.CURRENT_LIKE());
    }

    /** From now on every reading is of one query, whose rows are cached. */
    void pin() {
        if (pinned == null) {
            pinned = SqlSettings.forRows(filtered.sparkSession(), () -> internal(marked.get()))
                    .mapPartitions(rows -> Iterators.whileThere(
                            () -> SqlFilter.advance(rows), () -> rows.next().copy()))
                    .persist(StorageLevel.MEMORY_AND_DISK());
        }
    }

    void release() {
        if (pinned != null && !pinned.context().isStopped()) {
            pinned.unpersist(false);
        }
    }

    /** A column that the frame lacks is empty. */
    JavaRDD<RowCursor> rows(TableRequest request, List<String> columns, boolean located, boolean asText) {
        List<StructField> fields = columns.stream()
                .map(column -> source.field(column)
                        .orElseGet(() -> DataTypes.createStructField(column, DataTypes.StringType, true)))
                .toList();
        List<DataType> types = fields.stream().map(StructField::dataType).toList();
        FrameCursor.FrameLayout shape =
                new FrameCursor.FrameLayout(request, List.copyOf(columns), types, located || pinned != null, asText);
        boolean plain = !located
                && !conditional
                && types.stream().allMatch(type -> CellType.of(type).number());
        JavaRDD<RowCursor> rows = pinned != null
                ? fromCache(pinned, shape)
                : SqlSettings.forRows(
                        filtered.sparkSession(),
                        () -> (plain ? fromBatches(fields, shape) : Optional.<JavaRDD<RowCursor>>empty())
                                .orElseGet(() -> fromRows(shape)));
        return rows.getNumPartitions() > 0
                ? rows
                : JavaSparkContext.fromSparkContext(rows.context())
                        .parallelize(new ArrayList<InternalRow>(), 1)
                        .mapPartitions(shape::cursor);
    }

    /** Asks for the columns in their stored order, since any other would put a projection in the plan. */
    private Optional<JavaRDD<RowCursor>> fromBatches(List<StructField> fields, FrameCursor.FrameLayout shape) {
        List<StructField> stored = Arrays.stream(filtered.schema().fields())
                .filter(fields::contains)
                .toList();
        int[] places = fields.stream().mapToInt(stored::indexOf).toArray();
        Column[] selected =
                stored.stream().map(field -> Columns.exact(field.name())).toArray(Column[]::new);
        return BatchCursor.batches(filtered.select(selected))
                .map(scan -> scan.mapPartitions(batches -> List.<RowCursor>of(new BatchCursor(batches, places, shape))
                        .iterator()));
    }

    private JavaRDD<RowCursor> fromRows(FrameCursor.FrameLayout shape) {
        Stream<Column> cells = shape.columns().stream()
                .map(column -> source.field(column)
                        .map(field -> Columns.exact(field.name()))
                        .orElseGet(() -> functions.lit(null).cast("string")));
        Stream<Column> marks = shape.located() ? Stream.of(FILE, KEPT).map(Columns::exact) : Stream.empty();
        return internal((shape.located() ? marked.get() : filtered)
                        .select(Stream.concat(cells, marks).toArray(Column[]::new)))
                .mapPartitions(shape::cursor);
    }

    private JavaRDD<RowCursor> fromCache(JavaRDD<InternalRow> cache, FrameCursor.FrameLayout shape) {
        List<String> all = source.columns();
        int[] places = IntStream.concat(
                        shape.columns().stream().mapToInt(column -> Labels.indexOf(all, column)),
                        IntStream.of(all.size(), all.size() + 1))
                .toArray();
        DataType[] types = Stream.concat(shape.types().stream(), Stream.of(DataTypes.StringType, DataTypes.BooleanType))
                .toArray(DataType[]::new);
        return cache.<InternalRow>map(row -> {
                    @Nullable Object[] cells = new Object[places.length];
                    for (int i = 0; i < cells.length; i++) {
                        cells[i] = places[i] < 0 ? null : row.get(places[i], types[i]);
                    }
                    return new GenericInternalRow(cells);
                })
                .mapPartitions(shape::cursor);
    }

    private static JavaRDD<InternalRow> internal(Dataset<Row> frame) {
        return frame.queryExecution().toRdd().toJavaRDD();
    }
}
