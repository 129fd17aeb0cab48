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
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.spark.DriverItems;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.SparkItems;

/** A table's columns, stated once for Parquet, CSV and JSON. Only rows that the executors have need Spark running. */
public record ResultTable<T>(List<Field<T>> fields) implements Serializable {

    /** For Spark to read the table with. */
    public StructType schema() {
        return SparkParquet.schema(this);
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

    /** Writes a few rows of the driver's as Parquet and as CSV. */
    public void write(OutputFolder folder, String name, List<T> rows) {
        writeParquet(folder, name, Items.of(rows), 1);
        writeCsv(folder, name, rows.stream());
    }

    /** Whoever has the rows of so many groups writes them, as a folder of Parquet files. */
    public void writeParquet(OutputFolder folder, String name, Items<T> rows, long groups) {
        if (rows instanceof DriverItems<T> own) {
            ParquetWarmUp.await();
            Failable.run(
                    () -> ParquetRows.write(() -> folder.create(name + "/part-00000.parquet"), fields, own.iterator()));
            folder.write(name + "/_SUCCESS", "");
        } else {
            SparkParquet.write(this, (SparkItems<T>) rows, groups, folder.path(name));
        }
    }

    /** Reads the table from a folder, in Spark's tasks. */
    public Items<StoredRow> read(SparkSession session, Path folder) {
        return SparkParquet.read(this, session, folder);
    }

    /** Reads one of the table's files, which is small and on the local disk. */
    public List<StoredRow> read(Path file) throws IOException {
        return LocalParquet.read(LocalVolume.file(file), fields);
    }

    /** Writes rows to {@code name.csv}, in the order of their partitions. */
    public void writeCsv(OutputFolder folder, String name, Items<T> rows) {
        Items<String> lines = rows.map(this::line);
        if (lines instanceof DriverItems<String> own) {
            folder.writeLines(name + ".csv", header(), own.iterator());
        } else {
            folder.writeLines(name + ".csv", header(), ((SparkItems<String>) lines).rdd());
        }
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

    /** A row's value in each column. */
    public List<@Nullable Object> cells(T row) {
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
