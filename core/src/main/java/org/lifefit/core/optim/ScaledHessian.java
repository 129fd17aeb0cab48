package org.lifefit.core.optim;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;

/**
 * A Hessian, scaled by its diagonal and split into directions. A direction is flat if its curvature is lost in the
 * rounding of the others, or is next to nothing for data of this size.
 */
public final class ScaledHessian {
    /** The least eigenvalue that can be told from 0: central differences of a gradient are good to a hundredth of it. */
    public static final double RESOLUTION = 1e-8;

    /** The steps of differences, as shares of a length: each balances truncation against rounding. */
    public static final double STEP = 2e-5;

    public static final double ONE_SIDED_STEP = 2e-7;

    private final double[][] hessian;
    /** Descending. */
    private final double[] values;
    /** In the objective's own coordinates, each of unit scaled length. */
    private final double[][] directions;

    private final double size;

    /** The size is that of the data: a regular fit's curvatures are of the order of a hundred times it. */
    public ScaledHessian(double[][] columns, double size) {
        int count = columns.length;
        double[] scales = new double[count];
        Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.abs(columns[i][i]) + 10 * size));
        double[][] scaled = new double[count][count];
        this.size = size;
        hessian = new double[count][count];
        boolean finite = true;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                hessian[i][j] = (columns[i][j] + columns[j][i]) / 2;
                scaled[i][j] = hessian[i][j] * (scales[i] * scales[j]);
                finite &= Math.abs(scaled[i][j]) < 1e100;
                // The QL iteration can stall on entries that are far below rounding.
                scaled[i][j] = Math.abs(scaled[i][j]) < 1e-30 ? 0 : scaled[i][j];
            }
        }
        values = new double[count];
        directions = new double[count][];
        if (count > 0) {
            EigenDecomposition eigen = decomposed(finite ? scaled : new double[count][count]);
            for (int i = 0; i < count; i++) {
                values[i] = eigen.getRealEigenvalue(i);
                directions[i] = eigen.getEigenvector(i).toArray();
                for (int j = 0; j < count; j++) {
                    directions[i][j] *= finite ? scales[j] : 1;
                }
            }
        }
    }

    /** Where it will not converge, every direction is taken as flat, so that nothing passes for a regular minimum. */
    private static EigenDecomposition decomposed(double[][] matrix) {
        try {
            return new EigenDecomposition(new Array2DRowRealMatrix(matrix, false));
        } catch (MathIllegalStateException stalled) {
            return new EigenDecomposition(new Array2DRowRealMatrix(matrix.length, matrix.length));
        }
    }

    /** By central differences, over steps suited to the lengths, which are shortened where they prove too long. */
    public static ScaledHessian of(Objective objective, double[] point, double[] lengths, double size) {
        double[][] columns = new double[point.length][];
        for (int j = 0; j < point.length; j++) {
            double length = lengths[j];
            for (int attempt = 0; attempt < 4; attempt++) {
                columns[j] = column(objective, point, j, Math.max(STEP * length, 8 * Math.ulp(point[j])));
                double suited = Double.isFinite(columns[j][j]) ? length(columns[j][j], size) : length / 1000;
                if (suited > length / 5) {
                    break;
                }
                length = Math.max(suited, length / 1000);
            }
        }
        return new ScaledHessian(columns, size);
    }

    /** By one-sided differences, at half the cost: good enough to take a step by, but not to judge a peak by. */
    static ScaledHessian rough(Objective objective, Evaluation at, double[] lengths, double size) {
        double[][] columns = new double[lengths.length][];
        for (int j = 0; j < columns.length; j++) {
            double[] above = at.point().clone();
            above[j] += Math.max(ONE_SIDED_STEP * lengths[j], 8 * Math.ulp(above[j]));
            columns[j] = difference(at, Evaluation.of(objective, above), j);
        }
        return new ScaledHessian(columns, size);
    }

    private static double[] column(Objective objective, double[] point, int j, double step) {
        double[] above = point.clone();
        double[] below = point.clone();
        above[j] += step;
        below[j] -= step;
        return difference(Evaluation.of(objective, below), Evaluation.of(objective, above), j);
    }

    /** A column of the Hessian, from two evaluations that differ in one coordinate. */
    public static double[] difference(Evaluation from, Evaluation to, int j) {
        double step = from.finite() && to.finite() ? to.point()[j] - from.point()[j] : Double.NaN;
        double[] column = new double[from.point().length];
        for (int i = 0; i < column.length; i++) {
            column[i] = (to.gradient()[i] - from.gradient()[i]) / step;
        }
        return column;
    }

    public double[][] matrix() {
        return hessian;
    }

    private static double length(double curvature, double size) {
        return Math.min(1, Math.sqrt(100 * size / Math.abs(curvature)));
    }

    /** For each coordinate, the distance over which the objective changes its character; at most 1. */
    public double[] lengths() {
        double[] lengths = new double[values.length];
        Arrays.setAll(lengths, j -> Double.isFinite(hessian[j][j]) ? length(hessian[j][j], size) : 1);
        return lengths;
    }

    /** How many directions curve upward by more than the threshold. */
    public int rank(double threshold) {
        int rank = 0;
        while (rank < values.length && values[rank] > threshold) {
            rank++;
        }
        return rank;
    }

    /** How many directions are far more curved than the flattest. */
    int stiff() {
        return rank(Math.max(10 * RESOLUTION, 10 * Math.abs(values[values.length - 1])));
    }

    public boolean positiveDefinite() {
        return rank(RESOLUTION) == values.length;
    }

    /** Directions are numbered from the most curved. */
    public double[] direction(int index) {
        return directions[index];
    }

    /** The inverse Hessian times a vector, within the first so many directions. */
    public double[] solve(double[] vector, int rank) {
        double[] solved = new double[vector.length];
        for (int i = 0; i < rank; i++) {
            Vectors.addTo(solved, Vectors.dot(directions[i], vector) / values[i], directions[i]);
        }
        return solved;
    }

    /** The same for all directions, as if each curved upward by at least the damping, and with no part longer than the radius. */
    public double[] solveDamped(double[] vector, double damping, double radius) {
        double[] solved = new double[vector.length];
        for (int i = 0; i < values.length; i++) {
            double share = Vectors.dot(directions[i], vector) / (Math.abs(values[i]) + damping);
            double most = radius / Vectors.largest(directions[i]);
            Vectors.addTo(solved, Math.max(-most, Math.min(most, share)), directions[i]);
        }
        return solved;
    }

    /** The same, as if each direction curved enough for the objective to rise by a half within the reach. */
    public double[] solveWithin(double[] vector, double reach) {
        double[] solved = new double[vector.length];
        for (int i = 0; i < values.length; i++) {
            double least = Math.pow(Vectors.largest(directions[i]) / reach, 2);
            Vectors.addTo(
                    solved, Vectors.dot(directions[i], vector) / Math.max(Math.abs(values[i]), least), directions[i]);
        }
        return solved;
    }

    /** The inverse within the first so many directions. */
    public double[][] inverse(int rank) {
        double[][] inverse = new double[values.length][values.length];
        for (int i = 0; i < rank; i++) {
            for (int j = 0; j < values.length; j++) {
                Vectors.addTo(inverse[j], directions[i][j] / values[i], directions[i]);
            }
        }
        return inverse;
    }
}
