package org.lifefit.jobs.output;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.SparkItems;
import org.lifefit.jobs.spark.SparkJobs;

/** A {@link ResultTable} as Spark's tasks write and read it. It stands apart so that a run without Spark loads none of this. */
final class SparkParquet {
    private static final int GROUPS_IN_A_FILE = 20_000;

    private SparkParquet() {}

    static StructType schema(ResultTable<?> table) {
        StructType schema = new StructType();
        for (Field<?> field : table.fields()) {
            DataType type = switch (field.type()) {
                case TEXT -> DataTypes.StringType;
                case INT -> DataTypes.IntegerType;
                case LONG -> DataTypes.LongType;
                case DOUBLE -> DataTypes.DoubleType;
                case BOOLEAN -> DataTypes.BooleanType;
                case DOUBLES -> DataTypes.createArrayType(DataTypes.DoubleType, false);
            };
            schema = schema.add(field.name(), type);
        }
        return schema;
    }

    static <T> void write(ResultTable<T> table, SparkItems<T> rows, long groups, String path) {
        JavaRDD<Row> gathered = rows.rdd()
                .map(row -> RowFactory.create(table.cells(row).toArray()))
                .coalesce((int) (1 + groups / GROUPS_IN_A_FILE));
        rows.session().createDataFrame(gathered, schema(table)).write().parquet(path);
    }

    /** A file from {@link ParquetRows} has no checksum file beside it, so the pages' own are checked. */
    static Items<StoredRow> read(ResultTable<?> table, SparkSession session, Path folder) {
        Map<String, Integer> places =
                StoredRow.places(table.fields().stream().map(Field::name).toList());
        JavaRDD<Row> rows = SparkJobs.reader(session)
                .option("parquet.page.verify-checksum.enabled", true)
                .schema(schema(table))
                .parquet(folder.toString())
                .javaRDD();
        return new SparkItems<>(
                session,
                rows.map(row -> new StoredRow(
                        places,
                        IntStream.range(0, row.size())
                                .mapToObj(i -> cell(row, i))
                                .toArray())));
    }

    private static @Nullable Object cell(Row row, int column) {
        return row.get(column) instanceof scala.collection.Seq
                ? row.<Double>getList(column).stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray()
                : row.get(column);
    }
}
