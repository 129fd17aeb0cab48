package org.lifefit.jobs.input.table;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.spark.SparkJobs;

/** A table that is read by Spark's tasks. */
public interface SparkTable extends InputTable, AutoCloseable {
    SparkSession session();

    /** The types of the values that {@link RowCursor#original} gives for {@link #columns}. */
    StructType schema();

    /**
     * One cursor in each of at least one partition. A cursor must be used up in the task that it comes from.
     *
     * @param located whether files and row numbers are needed, which can be slower
     */
    JavaRDD<RowCursor> rows(List<String> columns, boolean located);

    @Override
    default <T> T fold(List<String> columns, TableScan<T> fold) {
        return SparkJobs.mergeInOrder(rows(columns, true).map(fold::scan), fold::merge);
    }

    /** The table as it is now, for a job that reads it more than once while others may write to it. */
    default SparkTable frozen() {
        return this;
    }

    /** Frees whatever was cached. */
    @Override
    default void close() {}
}
