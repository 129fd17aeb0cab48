package org.lifefit.core.optim;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A symmetric arrowhead matrix of second derivatives. The last coordinates may be <i>levels</i>, no two of which
 * interact, so that their block is diagonal. With none it is any symmetric matrix.
 *
 * @param rows the whole row of each coordinate before the levels
 * @param levels the diagonal of their block
 */
public record Hessian(double[][] rows, double[] levels) implements Serializable {
    /** With no levels. */
    public static Hessian of(double[][] rows) {
        return new Hessian(rows, new double[0]);
    }

    public static Hessian zero(int dense, int levels) {
        return new Hessian(new double[dense][dense + levels], new double[levels]);
    }

    public static Hessian unknown(int size) {
        return new Hessian(new double[0][], Vectors.filled(size, Double.NaN));
    }

    /** How many coordinates come before the levels. */
    public int dense() {
        return rows.length;
    }

    public int size() {
        return rows.length + levels.length;
    }

    public double diagonal(int j) {
        return j < dense() ? rows[j][j] : levels[j - dense()];
    }

    /** In place. */
    public void addToDiagonal(int j, double term) {
        if (j < dense()) {
            rows[j][j] += term;
        } else {
            levels[j - dense()] += term;
        }
    }

    public boolean finite() {
        double largest = Vectors.largest(levels);
        for (double[] row : rows) {
            largest = Math.max(largest, Vectors.largest(row));
        }
        return Double.isFinite(largest);
    }

    public double[] times(double[] vector) {
        double[] product = Arrays.copyOf(Vectors.times(rows, vector), size());
        for (int k = dense(); k < product.length; k++) {
            product[k] = diagonal(k) * vector[k];
            for (int j = 0; j < rows.length; j++) {
                product[k] += rows[j][k] * vector[j];
            }
        }
        return product;
    }

    /** This + factor·other. */
    public Hessian plus(double factor, Hessian other) {
        double[][] sum = new double[dense()][];
        Arrays.setAll(sum, j -> Vectors.plus(rows[j], factor, other.rows[j]));
        return new Hessian(sum, Vectors.plus(levels, factor, other.levels));
    }

    /** Jᵀ·H·J: the matrix in the coordinates that the Jacobian maps from. */
    public Hessian pulledBack(Jacobian jacobian) {
        double[] scaled = new double[levels.length];
        Arrays.setAll(scaled, k -> levels[k] * jacobian.levels() * jacobian.levels());
        return new Hessian(jacobian.transposed().around(rows), scaled);
    }

    /** With each pair of mirrored entries replaced by their mean. */
    Hessian symmetric() {
        double[][] even = new double[dense()][];
        for (int i = 0; i < even.length; i++) {
            even[i] = rows[i].clone();
            for (int j = 0; j < even.length; j++) {
                even[i][j] = (rows[i][j] + rows[j][i]) / 2;
            }
        }
        return new Hessian(even, levels);
    }
}
