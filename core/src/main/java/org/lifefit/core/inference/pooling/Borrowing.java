package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.lifefit.core.optim.Vectors;

/**
 * The error in a group's shrunken θ, parted into what it shares with the other groups and what is its own.
 *
 * @param loadings the move in θ for each of some independent standard normal deviates, which all groups share
 * @param direction the move in θ for a shift of 1 in log life
 * @param shifts the quantiles of the group's own error in log life, at the {@link #deviates}
 */
public record Borrowing(List<double[]> loadings, double[] direction, double[] shifts) implements Serializable {
    /** Folders store the shifts, so these must never change. */
    private static final double FIRST_DEVIATE = -3.5;

    private static final double SPACING = 0.5;

    /** The normal deviates at which the group's own error is given. */
    public static double[] deviates() {
        return DoubleStream.iterate(FIRST_DEVIATE, z -> z <= -FIRST_DEVIATE, z -> z + SPACING)
                .toArray();
    }

    /** Interpolates, at a normal deviate, a function whose values at the shifts are given. */
    public static double at(double[] values, double deviate) {
        double place = (deviate - FIRST_DEVIATE) / SPACING;
        int below = Math.max(0, Math.min(values.length - 2, (int) place));
        return values[below] + (place - below) * (values[below + 1] - values[below]);
    }

    /** That of the first so many elements of a sum of these moves, each times its own standard normal deviate. */
    static double[][] covariance(List<double[]> moves, int size) {
        double[][] covariance = new double[size][size];
        for (double[] move : moves) {
            for (int j = 0; j < size; j++) {
                Vectors.addTo(covariance[j], move[j], move);
            }
        }
        return covariance;
    }
}
