package org.lifefit.jobs.input.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Reads a plain scan straight from its column vectors, which saves Spark compiling code to copy each row. */
final class ColumnarRows implements Iterator<InternalRow> {
    private final Iterator<ColumnarBatch> batches;
    private final int[] places;
    private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0], 0);
    private int row;

    /** The rows have the batches' columns at these places. */
    ColumnarRows(Iterator<ColumnarBatch> batches, int[] places) {
        this.batches = batches;
        this.places = places;
    }

    /** The frame's batches, if its plan does nothing but turn them into rows. */
    static Optional<JavaRDD<ColumnarBatch>> of(Dataset<Row> frame) {
        SparkPlan plan = frame.queryExecution().executedPlan();
        return plan instanceof WholeStageCodegenExec stage && stage.child() instanceof ColumnarToRowExec conversion
                ? Optional.of(conversion.child().executeColumnar().toJavaRDD())
                : Optional.empty();
    }

    @Override
    public boolean hasNext() {
        return row < batch.numRows() || advance();
    }

    private boolean advance() {
        while (row == batch.numRows() && batches.hasNext()) {
            ColumnarBatch read = batches.next();
            batch = new ColumnarBatch(
                    Arrays.stream(places).mapToObj(read::column).toArray(ColumnVector[]::new), read.numRows());
            row = 0;
        }
        return row < batch.numRows();
    }

    @Override
    public InternalRow next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return batch.getRow(row++);
    }
}
