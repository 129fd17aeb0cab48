package org.lifefit.jobs.fit;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.Csv;
import org.lifefit.jobs.output.OutputFolder;

/** Writes a table of results for groups, as a Parquet folder and as one CSV file. */
public final class TableFiles {
    private static final int GROUPS_IN_A_FILE = 20_000;

    private final OutputFolder folder;
    private final String name;
    private final StructType schema;

    public TableFiles(OutputFolder folder, String name, StructType schema) {
        this.folder = folder;
        this.name = name;
        this.schema = schema;
    }

    /** The executors write the rows of so many groups. */
    public void parquet(SparkSession session, JavaRDD<List<@Nullable Object>> rows, long groups) {
        JavaRDD<Row> gathered =
                rows.map(cells -> RowFactory.create(cells.toArray())).coalesce((int) (1 + groups / GROUPS_IN_A_FILE));
        session.createDataFrame(gathered, schema).write().parquet(folder.path(name));
    }

    /** Streams the rows through the driver, a partition at a time. */
    public void csv(JavaRDD<List<@Nullable Object>> rows) {
        write(rows.map(Csv::line).toLocalIterator());
    }

    /** Writes rows that the driver has, in their order. */
    public void csv(Stream<List<@Nullable Object>> rows) {
        write(rows.map(Csv::line).iterator());
    }

    private void write(Iterator<String> lines) {
        folder.writeLines(name + ".csv", Csv.line(List.of(schema.fieldNames())), lines);
    }
}
