package org.lifefit.core.fit.loss;

import java.util.Arrays;
import java.util.function.Consumer;
import org.lifefit.core.data.Block;
import org.lifefit.core.formula.Kernels;

/** Cuts columns of any length into chunks. */
public final class Chunker {
    static final double[] NONE = {};
    static final double[][] NO_COVARIATES = {};

    private final Kernels kernels;
    private final Consumer<Chunk> sink;
    private final Consumer<Block> stagedSink;
    private final boolean kept;
    private double[][] columns = NO_COVARIATES;

    /** Unless the sink keeps its chunks, they all share one set of arrays. */
    Chunker(Kernels kernels, Consumer<Chunk> sink, Consumer<Block> stagedSink, boolean kept) {
        this.stagedSink = stagedSink;
        this.kernels = kernels;
        this.sink = sink;
        this.kept = kept;
    }

    /** Units with courses are passed on whole, since their terms depend on θ. */
    void addStaged(Block block) {
        stagedSink.accept(block);
    }

    /** Empty weights are all 1. */
    void add(LossTerm term, double[] times, double[] others, double[] weights, double[][] covariates) {
        for (int from = 0; from < times.length; from += Kernels.ROWS) {
            int rows = Math.min(Kernels.ROWS, times.length - from);
            int padded = Kernels.padded(rows);
            if (kept || columns.length != Chunk.COVARIATES + covariates.length) {
                columns = new double[Chunk.COVARIATES + covariates.length][];
                for (int j = 0; j < columns.length; j++) {
                    boolean unused = kept && others.length == 0 && (j == Chunk.OTHER || j == Chunk.LOG_OTHER);
                    columns[j] = unused ? NONE : new double[kept ? padded : Kernels.ROWS];
                }
            }
            if (weights.length == 0) {
                Arrays.fill(columns[Chunk.WEIGHT], 0, rows, 1);
            } else {
                copy(weights, from, rows, Chunk.WEIGHT);
            }
            Arrays.fill(columns[Chunk.WEIGHT], rows, padded, 0);
            kernels.log(copy(times, from, rows, Chunk.TIME), columns[Chunk.LOG_TIME], padded);
            if (others.length > 0) {
                copy(others, from, rows, Chunk.OTHER);
            }
            if (term.twoEnded()) {
                kernels.log(columns[Chunk.OTHER], columns[Chunk.LOG_OTHER], padded);
            }
            for (int j = 0; j < covariates.length; j++) {
                copy(covariates[j], from, rows, Chunk.COVARIATES + j);
            }
            sink.accept(new Chunk(term, columns, rows));
        }
    }

    void add(LossTerm term, double[] times, double[] others, double[] weights) {
        add(term, times, others, weights, NO_COVARIATES);
    }

    /** Pads with the last row, which is as computable as any. */
    private double[] copy(double[] values, int from, int rows, int column) {
        System.arraycopy(values, from, columns[column], 0, rows);
        Arrays.fill(columns[column], rows, Kernels.padded(rows), values[from + rows - 1]);
        return columns[column];
    }
}
