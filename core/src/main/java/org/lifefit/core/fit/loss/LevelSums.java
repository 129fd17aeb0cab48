package org.lifefit.core.fit.loss;

import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.regression.Parameterisation;

/** Gives a tape the effect of each row's level, and adds up by level the derivatives that it gives back. */
final class LevelSums {
    private final int column;

    /** By the value of the index, so the reference level comes first. */
    private final double[] effects;

    /** For each of the tape's column results, its sum for each level. */
    final double[][] sums;

    private final double[] gathered = new double[Kernels.ROWS];
    private final int[] places = new int[Kernels.ROWS];

    LevelSums(Parameterisation parameters, double[] theta, int results) {
        column = Chunk.COVARIATES + parameters.indexColumn();
        effects = new double[1 + parameters.levels()];
        System.arraycopy(theta, parameters.dense(), effects, 1, parameters.levels());
        sums = new double[results][effects.length];
    }

    void add(Tape tape, Kernels kernels, double[] state, Chunk chunk) {
        int padded = Kernels.padded(chunk.rows());
        double[][] columns = chunk.columns().clone();
        double[] index = columns[column];
        for (int i = 0; i < padded; i++) {
            places[i] = (int) index[i];
            gathered[i] = effects[places[i]];
        }
        columns[column] = gathered;
        tape.add(kernels, state, columns, padded);
        for (int r = 0; r < sums.length; r++) {
            double[] terms = tape.column(tape.totals() + r, columns);
            double[] sum = sums[r];
            for (int i = 0; i < chunk.rows(); i++) {
                sum[places[i]] += terms[i];
            }
        }
    }
}
