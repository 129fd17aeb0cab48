package org.lifefit.jobs.input.table;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.spark.JavaSerialized;

/** A {@link MemoryTable} for Spark's tasks, in one partition. */
public record ShippedTable(SparkSession session, MemoryTable held) implements SparkTable {
    @Override
    public JavaRDD<RowCursor> rows(List<String> columns, boolean located) {
        List<String> wanted = List.copyOf(columns);
        return JavaSparkContext.fromSparkContext(session.sparkContext())
                .parallelize(List.of(new JavaSerialized<>(held)), 1)
                .map(table -> table.get().open(wanted));
    }

    @Override
    public StructType schema() {
        return Columns.asText(held.columns());
    }

    @Override
    public String name() {
        return held.name();
    }

    @Override
    public List<String> columns() {
        return held.columns();
    }

    @Override
    public void require(String column) {}

    @Override
    public List<String> sample(String column) {
        return held.sample(column);
    }

    @Override
    public List<String> notes() {
        return held.notes();
    }

    @Override
    public List<String> layouts() {
        return held.layouts();
    }
}
