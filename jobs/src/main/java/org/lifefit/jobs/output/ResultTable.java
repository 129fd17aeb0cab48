package org.lifefit.jobs.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A table's columns, stated once for Parquet, CSV and JSON. Only the methods that take an RDD need Spark running. */
public record ResultTable<T>(List<Field<T>> fields) implements Serializable {
    private static final int GROUPS_IN_A_FILE = 20_000;

    /** For Spark to read the table with. */
    public StructType schema() {
        StructType schema = new StructType();
        for (Field<T> field : fields) {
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

    /** A table whose rows each hold one of this table's, with more columns after these. */
    public <W> ResultTable<W> beside(Field.Getter<W, T> part, List<Field<W>> more) {
        Stream<Field<W>> own = fields.stream()
                .map(field -> new Field<W>(
                        field.name(), field.type(), row -> field.of(Objects.requireNonNull(part.get(row)))));
        return new ResultTable<>(Stream.concat(own, more.stream()).toList());
    }

    /** Opens one Parquet file. */
    public ParquetWriter<T> openParquet(FileSystem files, Path path) throws IOException {
        return ParquetRows.open(files, path, fields);
    }

    /** The executors write the rows of so many groups, as a folder of Parquet files. */
    public void writeParquet(OutputFolder folder, String name, SparkSession session, JavaRDD<T> rows, long groups) {
        JavaRDD<Row> gathered = rows.map(row -> RowFactory.create(cells(row).toArray()))
                .coalesce((int) (1 + groups / GROUPS_IN_A_FILE));
        session.createDataFrame(gathered, schema()).write().parquet(folder.path(name));
    }

    /** Writes rows that the executors have to {@code name.csv}. */
    public void writeCsv(OutputFolder folder, String name, JavaRDD<T> rows) {
        folder.writeLines(name + ".csv", header(), rows.map(this::line));
    }

    /** Writes rows that the driver has, in their order, to {@code name.csv}. */
    public void writeCsv(OutputFolder folder, String name, Stream<T> rows) {
        folder.writeLines(name + ".csv", header(), rows.map(this::line).iterator());
    }

    public String csv(List<T> rows) {
        return Stream.concat(Stream.of(header()), rows.stream().map(this::line))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private String header() {
        return Csv.line(fields.stream().map(Field::name).toList());
    }

    private String line(T row) {
        return Csv.line(cells(row));
    }

    private List<@Nullable Object> cells(T row) {
        List<@Nullable Object> cells = new ArrayList<>(fields.size());
        fields.forEach(field -> cells.add(field.of(row)));
        return cells;
    }

    /** An object for each row. */
    public ArrayNode json(List<T> rows) {
        ArrayNode array = Json.array();
        for (T row : rows) {
            ObjectNode object = array.addObject();
            for (Field<T> field : fields) {
                Object value = field.of(row);
                if (value instanceof Double number) {
                    object.put(field.name(), number);
                } else if (value instanceof Number whole) {
                    object.put(field.name(), whole.longValue());
                } else if (value instanceof Boolean flag) {
                    object.put(field.name(), flag);
                } else {
                    object.put(field.name(), (String) value);
                }
            }
        }
        return array;
    }
}
