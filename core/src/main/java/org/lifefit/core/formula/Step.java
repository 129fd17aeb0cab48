package org.lifefit.core.formula;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a {@link Tape}.
 *
 * @param columns the columns that it reads, in the order of its kernel's arguments
 * @param scalars the scalars that it reads, likewise
 * @param results where it writes: columns for a step over rows, and otherwise scalars
 * @param slopes whether a primitive's derivatives are read, as well as its values
 */
record Step(Code code, @Nullable Primitive primitive, int[] columns, int[] scalars, int[] results, boolean slopes) {
    /** Stands among the columns for one that is 1 in every row. */
    static final int ONES = -1;

    private static final double[] ALL_ONES = new double[Kernels.ROWS];

    static {
        Arrays.fill(ALL_ONES, 1);
    }

    enum Code {
        ADD,
        MULTIPLY,
        SELECT,
        CALL,
        AFFINE,
        ADD_THREE,
        ADD_PRODUCTS,
        DOT,
        DOT_THREE
    }

    void run(double[] values, double[] in, double[] out) {
        switch (code) {
            case ADD -> values[results[0]] = values[scalars[0]] + values[scalars[1]];
            case MULTIPLY -> values[results[0]] = values[scalars[0]] * values[scalars[1]];
            case SELECT -> values[results[0]] = values[values[scalars[0]] < 0 ? scalars[1] : scalars[2]];
            default -> {
                for (int i = 0; i < scalars.length; i++) {
                    in[i] = values[scalars[i]];
                }
                Objects.requireNonNull(primitive).apply(in, out);
                for (int i = 0; i < results.length; i++) {
                    values[results[i]] = out[i];
                }
            }
        }
    }

    void run(Kernels kernels, double[] values, double[][] table, int rows) {
        double[] x = column(table, 0);
        switch (code) {
            case AFFINE -> kernels.affine(x, values[scalars[0]], values[scalars[1]], table[results[0]], rows);
            case MULTIPLY ->
                kernels.multiply(x, column(table, 1), values[scalars[0]], values[scalars[1]], table[results[0]], rows);
            case ADD ->
                kernels.add(
                        x,
                        values[scalars[0]],
                        values[scalars[1]],
                        column(table, 1),
                        values[scalars[2]],
                        values[scalars[3]],
                        table[results[0]],
                        rows);
            case ADD_THREE ->
                kernels.addThree(
                        x,
                        values[scalars[0]],
                        values[scalars[1]],
                        column(table, 1),
                        values[scalars[2]],
                        values[scalars[3]],
                        column(table, 2),
                        values[scalars[4]],
                        values[scalars[5]],
                        table[results[0]],
                        rows);
            case ADD_PRODUCTS ->
                kernels.addProducts(
                        x,
                        column(table, 1),
                        values[scalars[0]],
                        values[scalars[1]],
                        column(table, 2),
                        column(table, 3),
                        values[scalars[2]],
                        values[scalars[3]],
                        table[results[0]],
                        rows);
            case SELECT ->
                kernels.select(
                        x,
                        values[scalars[0]],
                        values[scalars[1]],
                        column(table, 1),
                        values[scalars[2]],
                        values[scalars[3]],
                        column(table, 2),
                        values[scalars[4]],
                        values[scalars[5]],
                        table[results[0]],
                        rows);
            case CALL -> kernels.call(Objects.requireNonNull(primitive), table, columns, results, slopes, rows);
            case DOT ->
                values[results[0]] += kernels.dot(x, values[scalars[0]], values[scalars[1]], column(table, 1), rows);
            case DOT_THREE -> values[results[0]] += kernels.dotThree(x, column(table, 1), column(table, 2), rows);
        }
    }

    private double[] column(double[][] table, int index) {
        return columns[index] == ONES ? ALL_ONES : table[columns[index]];
    }
}
