package org.lifefit.jobs.input.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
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

/**
 * Reads a plain scan of numbers straight from its column vectors, a column at a time. That saves Spark compiling code to copy
 * each row, and a call through Spark's types for each cell.
 */
final class BatchCursor extends FrameCursor {
    private final Iterator<ColumnarBatch> batches;
    private final int[] places;

    /** NaN stands for an empty cell, too. */
    private final double[][] numbers;

    private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0], 0);
    private int size;
    private int at = -1;

    /** The rows have the batches' columns at these places. */
    BatchCursor(Iterator<ColumnarBatch> batches, int[] places, FrameLayout shape) {
        super(Collections.emptyIterator(), shape);
        this.batches = batches;
        this.places = places;
        this.numbers = new double[places.length][0];
    }

    /** The frame's batches, if its plan does nothing but turn them into rows. */
    static Optional<JavaRDD<ColumnarBatch>> batches(Dataset<Row> frame) {
        SparkPlan plan = frame.queryExecution().executedPlan();
        return plan instanceof WholeStageCodegenExec stage && stage.child() instanceof ColumnarToRowExec conversion
                ? Optional.of(conversion.child().executeColumnar().toJavaRDD())
                : Optional.empty();
    }

    @Override
    public boolean next() {
        return ++at < size || advance();
    }

    private boolean advance() {
        for (size = 0; size == 0 && batches.hasNext(); size = batch.numRows()) {
            ColumnarBatch read = batches.next();
            batch = new ColumnarBatch(
                    Arrays.stream(places).mapToObj(read::column).toArray(ColumnVector[]::new), read.numRows());
        }
        for (int column = 0; column < places.length && size > 0; column++) {
            if (numbers[column].length < size) {
                numbers[column] = new double[size];
            }
            decode(column, batch.column(column), numbers[column]);
        }
        at = 0;
        return size > 0;
    }

    private void decode(int column, ColumnVector cells, double[] values) {
        CellType type = cells.hasNull() ? CellType.OTHER : CellType.of(cells.dataType());
        if (type == CellType.DOUBLE) {
            for (int i = 0; i < size; i++) {
                values[i] = cells.getDouble(i);
            }
        } else if (type == CellType.INTEGER) {
            for (int i = 0; i < size; i++) {
                values[i] = cells.getInt(i);
            }
        } else {
            for (at = 0; at < size; at++) {
                values[at] = super.number(column);
            }
        }
    }

    @Override
    InternalRow current() {
        return batch.getRow(at);
    }

    @Override
    public double number(int column) {
        return numbers[column][at];
    }

    @Override
    public boolean storedAsNumber(int column) {
        return !Double.isNaN(numbers[column][at]) || super.storedAsNumber(column);
    }
}
