package org.lifefit.core.optim;

/**
 * The derivative of a map that mixes the first coordinates, and only stretches the levels of a {@link Hessian}.
 *
 * @param rows a square matrix, with the gradient of each of the first results
 * @param levels the factor on each level
 */
public record Jacobian(double[][] rows, double levels) {
    public double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int j = 0; j < product.length; j++) {
            product[j] = j < rows.length ? Vectors.dot(rows[j], vector) : levels * vector[j];
        }
        return product;
    }

    public Jacobian transposed() {
        double[][] columns = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                columns[j][i] = rows[i][j];
            }
        }
        return new Jacobian(columns, levels);
    }

    /** The first rows of J·M·Jᵀ, from those of a symmetric M. */
    double[][] around(double[][] first) {
        double[][] product = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] mixed = new double[first[i].length];
            for (int j = 0; j < rows.length; j++) {
                Vectors.addTo(mixed, rows[i][j], first[j]);
            }
            product[i] = times(mixed);
        }
        return product;
    }
}
