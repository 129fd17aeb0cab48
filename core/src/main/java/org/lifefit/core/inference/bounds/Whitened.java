package org.lifefit.core.inference.bounds;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;

/** Coordinates centred on an estimate, in which its likelihood is nearly a round bowl of unit width. */
final class Whitened {
    private static final double INSIDE = 2;

    private final double[] centre;
    private final RealMatrix axes;
    /** The index of the one parameter that runs to an edge, which keeps an axis of its own; or -1. */
    private final int onEdge;

    private final int side;

    /** For an estimate with at least one parameter. */
    Whitened(Estimate estimate) {
        centre = estimate.theta();
        double[][] covariance = estimate.covariance();
        int size = centre.length;
        int[] running =
                IntStream.range(0, size).filter(i -> estimate.edges()[i] != 0).toArray();
        onEdge = running.length == 1 ? running[0] : -1;
        side = onEdge < 0 ? 0 : estimate.edges()[onEdge];
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> i != onEdge && covariance[i][i] > 0 ? Math.sqrt(covariance[i][i]) : 1);
        // The covariance has no width along a ridge, but a curved ridge must be followed.
        double width = estimate.status() == Status.CONVERGED ? 1e-9 : 1e-2;
        RealMatrix correlation = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            correlation.setEntry(i, i, 1 + width);
            for (int j = 0; j < i; j++) {
                double entry = covariance[i][j] / (scales[i] * scales[j]);
                correlation.setEntry(i, j, i != onEdge && j != onEdge && Double.isFinite(entry) ? entry : 0);
                correlation.setEntry(j, i, correlation.getEntry(i, j));
            }
        }
        axes = MatrixUtils.createRealDiagonalMatrix(scales).multiply(root(correlation));
    }

    private static RealMatrix root(RealMatrix correlation) {
        try {
            return new CholeskyDecomposition(correlation).getL();
        } catch (NonPositiveDefiniteMatrixException notACovariance) {
            return MatrixUtils.createRealIdentityMatrix(correlation.getRowDimension());
        }
    }

    int size() {
        return centre.length;
    }

    double[] theta(double[] point) {
        double[] theta = axes.operate(point);
        Arrays.setAll(theta, i -> centre[i] + theta[i]);
        return theta;
    }

    /** The point with a parameter that sits on an edge moved inside, where the likelihood has a slope to follow. */
    Optional<double[]> offEdge(double[] point) {
        if (onEdge < 0 || side * theta(point)[onEdge] < 2 * INSIDE) {
            return Optional.empty();
        }
        double[] moved = point.clone();
        moved[onEdge] = (side * INSIDE - centre[onEdge]) / axes.getEntry(onEdge, onEdge);
        return Optional.of(moved);
    }

    /** The gradient in these coordinates, from the gradient in theta. */
    double[] gradient(double[] inTheta) {
        return axes.preMultiply(inTheta);
    }

    /** The gradient of a quantity, by central differences. */
    double[] gradient(Quantity quantity, double[] point) {
        double[] moved = point.clone();
        double[] gradient = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            moved[i] = point[i] + DeltaMethod.STEP;
            double above = quantity.at(theta(moved));
            moved[i] = point[i] - DeltaMethod.STEP;
            gradient[i] = (above - quantity.at(theta(moved))) / (2 * DeltaMethod.STEP);
            moved[i] = point[i];
        }
        return gradient;
    }
}
