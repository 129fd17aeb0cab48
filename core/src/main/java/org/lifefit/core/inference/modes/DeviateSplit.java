package org.lifefit.core.inference.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.lifefit.core.optim.Vectors;

/**
 * The modes' likelihoods multiply, so the squares of their normal deviates add. A bound for the whole unit is therefore
 * the furthest that it can be moved by deviates whose squares add up to the square of the critical value.
 */
final class DeviateSplit {
    /** The parts that the square is cut into. A bound then falls short by about a thousandth of its distance. */
    private static final int PARTS = 200;

    /** The deviates at which a profile is read. It is nearly straight between them. */
    private static final int READINGS = 8;

    /** Stands for an infinite gain, so that gains can be added. */
    private static final double ENDLESS = 1e100;

    private DeviateSplit() {}

    /** What one mode's profile reads at each part of the square, from 0 up to the whole of the deviate z. */
    static double[] readings(DoubleUnaryOperator profile, double z) {
        double[] read = IntStream.rangeClosed(0, READINGS)
                .mapToDouble(i -> profile.applyAsDouble(z * i / READINGS))
                .toArray();
        return IntStream.rangeClosed(0, PARTS)
                .mapToDouble(part -> {
                    double place = READINGS * Math.sqrt(part / (double) PARTS);
                    int below = (int) place;
                    // Beside an infinite reading there is no line, and the one already reached is safe.
                    return below == READINGS || !Double.isFinite(read[below] + read[below + 1])
                            ? read[below]
                            : read[below] + (place - below) * (read[below + 1] - read[below]);
                })
                .toArray();
    }

    /**
     * The deviates, with the sign of z, at which the modes' gains add up to most. It is solved by dynamic programming,
     * since a gain need not be concave.
     *
     * @param gains for each mode, at the places of its {@link #readings}
     */
    static double[] best(List<double[]> gains, double z) {
        double[] most = Vectors.filled(PARTS + 1, Double.NEGATIVE_INFINITY);
        most[0] = 0;
        int[][] taken = new int[gains.size()][PARTS + 1];
        for (int j = 0; j < gains.size(); j++) {
            double[] gain = Arrays.stream(gains.get(j))
                    .map(each -> Double.isNaN(each) ? ENDLESS : Math.max(-ENDLESS, Math.min(ENDLESS, each)))
                    .toArray();
            double[] next = Vectors.filled(PARTS + 1, Double.NEGATIVE_INFINITY);
            for (int spent = 0; spent <= PARTS; spent++) {
                for (int own = 0; own <= spent; own++) {
                    if (most[spent - own] + gain[own] > next[spent]) {
                        next[spent] = most[spent - own] + gain[own];
                        taken[j][spent] = own;
                    }
                }
            }
            most = next;
        }
        double[] deviates = new double[gains.size()];
        for (int j = deviates.length - 1, left = PARTS; j >= 0; left -= taken[j--][left]) {
            deviates[j] = z * Math.sqrt(taken[j][left] / (double) PARTS);
        }
        return deviates;
    }
}
