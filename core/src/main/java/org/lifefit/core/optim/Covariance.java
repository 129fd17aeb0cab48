package org.lifefit.core.optim;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The inverse of a {@link Hessian}, in as little room. The levels' block is a diagonal plus a few outer products.
 *
 * @param rows the whole row of each coordinate before the levels
 * @param shared as many vectors over the levels, each an error that they have in common
 * @param own the variance that each level has besides
 */
public record Covariance(double[][] rows, double[][] shared, double[] own) implements Serializable {
    /** With no levels. */
    public static Covariance of(double[][] rows) {
        return new Covariance(rows, new double[rows.length][0], new double[0]);
    }

    /** NaN throughout. */
    public static Covariance unknown(int dense, int levels) {
        return ofCells(Vectors.filled(dense * (dense + 2 * levels) + levels, Double.NaN), dense, levels);
    }

    /** From what {@link #cells} gave. */
    public static Covariance ofCells(double[] cells, int dense, int levels) {
        DoubleBuffer source = DoubleBuffer.wrap(cells);
        Covariance read =
                new Covariance(new double[dense][dense + levels], new double[dense][levels], new double[levels]);
        read.parts().forEachOrdered(source::get);
        return read;
    }

    /** Its numbers, in the order of its components. Without levels, that is the matrix row by row. */
    public double[] cells() {
        return parts().flatMapToDouble(Arrays::stream).toArray();
    }

    private Stream<double[]> parts() {
        return Stream.of(rows, shared, new double[][] {own}).flatMap(Arrays::stream);
    }

    public int size() {
        return rows.length + own.length;
    }

    public double at(int i, int j) {
        int dense = rows.length;
        if (i < dense || j < dense) {
            return i < dense ? rows[i][j] : rows[j][i];
        }
        double sum = i == j ? own[i - dense] : 0;
        for (double[] error : shared) {
            sum += error[i - dense] * error[j - dense];
        }
        return sum;
    }

    /** The matrix for the first so many coordinates. */
    public double[][] matrix(int count) {
        double[][] matrix = new double[count][count];
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                matrix[i][j] = at(i, j);
            }
        }
        return matrix;
    }

    public double[] times(double[] vector) {
        double[] product = new Hessian(rows, own).times(vector);
        double[] ofLevels = Arrays.copyOfRange(vector, rows.length, vector.length);
        for (double[] error : shared) {
            double share = Vectors.dot(error, ofLevels);
            for (int k = 0; k < error.length; k++) {
                product[rows.length + k] += share * error[k];
            }
        }
        return product;
    }

    /** J·C·Jᵀ: that of the map's results. */
    public Covariance pushed(Jacobian jacobian) {
        Covariance stretched = scaled(j -> j < rows.length ? 1 : jacobian.levels());
        return new Covariance(jacobian.around(rows), stretched.shared, stretched.own);
    }

    /** That of the coordinates, each times its factor. */
    public Covariance scaled(IntToDoubleFunction factor) {
        int dense = rows.length;
        double[] factors = new double[size()];
        Arrays.setAll(factors, factor);
        Covariance scaled = new Covariance(new double[dense][size()], new double[dense][own.length], own.clone());
        for (int i = 0; i < dense; i++) {
            int row = i;
            Arrays.setAll(scaled.rows[i], j -> factors[row] * rows[row][j] * factors[j]);
            Arrays.setAll(scaled.shared[i], k -> shared[row][k] * factors[dense + k]);
        }
        Arrays.setAll(scaled.own, k -> own[k] * factors[dense + k] * factors[dense + k]);
        return scaled;
    }

    /** Of one with full rank, by regressing the levels on the rest. */
    public Hessian inverse() {
        int dense = rows.length;
        Hessian inverse = Hessian.zero(dense, own.length);
        Arrays.setAll(inverse.levels(), k -> 1 / own[k]);
        if (dense == 0) {
            return inverse;
        }
        double[][] first = new LUDecomposition(new Array2DRowRealMatrix(matrix(dense), false), 0)
                .getSolver()
                .getInverse()
                .getData();
        for (int k = dense; k < size(); k++) {
            int level = k;
            double[] cross = new double[dense];
            Arrays.setAll(cross, j -> rows[j][level]);
            double[] slopes = Vectors.times(first, cross);
            for (int i = 0; i < dense; i++) {
                inverse.rows()[i][k] = -slopes[i] / own[k - dense];
                for (int j = 0; j < dense; j++) {
                    inverse.rows()[i][j] += slopes[i] * slopes[j] / own[k - dense];
                }
            }
        }
        for (int i = 0; i < dense; i++) {
            for (int j = 0; j < dense; j++) {
                inverse.rows()[i][j] += first[i][j];
            }
        }
        return inverse;
    }
}
