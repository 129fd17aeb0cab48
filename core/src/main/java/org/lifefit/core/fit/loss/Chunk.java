package org.lifefit.core.fit.loss;

import java.io.Serializable;
import java.util.Arrays;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.optim.Vectors;

/** A few hundred rows of one term, ready for the kernels. The rows that pad it have no weight. */
public record Chunk(LossTerm term, double[][] columns, int rows) implements Serializable {
    static final int WEIGHT = 0;
    static final int TIME = 1;
    static final int LOG_TIME = 2;
    static final int OTHER = 3;
    static final int LOG_OTHER = 4;
    static final int COVARIATES = 5;

    /** One of its rows, with a weight of 1, as another term. */
    public Chunk row(int row, LossTerm as) {
        double[][] single = new double[columns.length][];
        Arrays.setAll(
                single, j -> columns[j].length == 0 ? columns[j] : Vectors.filled(Kernels.PADDING, columns[j][row]));
        single[WEIGHT] = Arrays.copyOf(new double[] {1}, Kernels.PADDING);
        return new Chunk(as, single, 1);
    }

    /** The value of a covariate in one row. */
    public double covariate(int column, int row) {
        return columns[COVARIATES + column][row];
    }

    /** With a covariate set to one value in every row. */
    public Chunk withCovariate(int column, double value) {
        double[][] changed = columns.clone();
        changed[COVARIATES + column] = Vectors.filled(Kernels.padded(rows), value);
        return new Chunk(term, changed, rows);
    }
}
