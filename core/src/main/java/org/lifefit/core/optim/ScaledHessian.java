package org.lifefit.core.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * A Hessian, scaled by its diagonal and split into conjugate directions. A direction is flat if its curvature is lost in
 * the rounding of the others, or is next to nothing for data of this size.
 *
 * <p>Each level is a direction by itself. The others are the eigenvectors of the Schur complement, along which the
 * levels keep to their own minima. Without levels, they are those of the whole matrix.
 */
public final class ScaledHessian {
    /** The least eigenvalue that can be told from 0: central differences of a gradient are good to a hundredth of it. */
    public static final double RESOLUTION = 1e-8;

    /** Scaled entries. A smaller one is far below rounding, and a greater one has overflowed. */
    private static final double NEGLIGIBLE = 1e-30;

    private static final double OVERFLOWED = 1e100;

    private final Hessian hessian;
    private final int dense;
    private final double size;
    private final double[] scales;

    /** The curvature along each direction: those of the Schur complement, and then the levels. */
    private final double[] values;

    /** The directions' numbers, from the most curved. */
    private final int[] order;

    /** Those of the Schur complement, in the objective's own coordinates. */
    private final double[][] directions;

    /** Of a matrix with no levels. */
    public ScaledHessian(double[][] columns, double size) {
        this(Hessian.of(columns), size);
    }

    /** The size is that of the data: a regular fit's curvatures are of the order of a hundred times it. */
    public ScaledHessian(Hessian given, double size) {
        this.size = size;
        hessian = given.symmetric();
        dense = hessian.dense();
        scales = new double[hessian.size()];
        values = new double[scales.length];
        directions = new double[dense][scales.length];
        Arrays.setAll(scales, j -> 1 / Math.sqrt(Math.abs(hessian.diagonal(j)) + 10 * size));
        if (!split()) {
            // Every direction is then flat, so that nothing passes for a regular minimum.
            Arrays.fill(scales, 1);
            Arrays.fill(values, 0);
            for (int i = 0; i < dense; i++) {
                Arrays.fill(directions[i], 0);
                directions[i][i] = 1;
            }
        }
        order = new int[values.length];
        Arrays.setAll(order, i -> i);
        if (dense < values.length) {
            Integer[] sorted = Arrays.stream(order).boxed().toArray(Integer[]::new);
            Arrays.sort(sorted, Comparator.comparingDouble(i -> -values[i]));
            Arrays.setAll(order, i -> sorted[i]);
        }
    }

    /** Finds the values and directions, and says whether that could be done. */
    private boolean split() {
        double[][] rows = hessian.rows();
        double[][] following = new double[dense][values.length];
        boolean finite = true;
        for (int k = dense; k < values.length; k++) {
            values[k] = hessian.diagonal(k) * scales[k] * scales[k];
            finite &= Double.isFinite(values[k]);
            for (int i = 0; i < dense && Math.abs(values[k]) > NEGLIGIBLE; i++) {
                following[i][k] = -rows[i][k] / hessian.diagonal(k);
            }
        }
        double[][] scaled = new double[dense][dense];
        for (int i = 0; i < dense; i++) {
            following[i][i] = 1;
            for (int j = 0; j <= i; j++) {
                double entry = Vectors.dot(following[i], rows[j]) * (scales[i] * scales[j]);
                finite &= Math.abs(entry) < OVERFLOWED;
                // The QL iteration can stall on entries that are far below rounding.
                scaled[i][j] = Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
                scaled[j][i] = scaled[i][j];
            }
        }
        if (!finite || dense == 0) {
            return finite;
        }
        try {
            EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
            for (int i = 0; i < dense; i++) {
                values[i] = eigen.getRealEigenvalue(i);
                RealVector vector = eigen.getEigenvector(i);
                for (int j = 0; j < dense; j++) {
                    Vectors.addTo(directions[i], vector.getEntry(j) * scales[j], following[j]);
                }
            }
            return true;
        } catch (MathIllegalStateException stalled) {
            return false;
        }
    }

    /** The exact one, or else by central differences over steps suited to the lengths. */
    public static ScaledHessian of(Objective objective, double[] point, double[] lengths, double size) {
        Hessian exact = objective.hessian(point, new double[point.length]);
        Probes probes = Probes.of(objective, point);
        return new ScaledHessian(
                exact != null ? exact : probes.hessian(probe -> central(objective, point, probe, lengths, size)), size);
    }

    /** The exact one, or else by one-sided differences: good enough to take a step by, but not to judge a peak by. */
    static ScaledHessian rough(Objective objective, Evaluation at, double[] lengths, double size) {
        Hessian exact = objective.hessian(at.point(), new double[lengths.length]);
        Probes probes = Probes.of(objective, lengths);
        IntFunction<double[]> difference = probe -> probes.difference(
                at, Evaluation.of(objective, probes.moved(at.point(), probe, Probes.ONE_SIDED_STEP, lengths)), probe);
        return new ScaledHessian(exact != null ? exact : probes.hessian(difference), size);
    }

    /** The step is shortened where it proves too long. */
    private static double[] central(Objective objective, double[] point, int probe, double[] lengths, double size) {
        Probes probes = Probes.of(objective, point);
        double length = lengths[probe];
        for (int attempt = 1; ; attempt++) {
            double share = Probes.STEP * length / lengths[probe];
            double[] column = probes.difference(
                    Evaluation.of(objective, probes.moved(point, probe, -share, lengths)),
                    Evaluation.of(objective, probes.moved(point, probe, share, lengths)),
                    probe);
            double curvature = probe < probes.dense() ? column[probe] : Vectors.largest(column);
            double suited = Double.isFinite(curvature) ? length(curvature, size) : length / 1000;
            if (suited > length / 5 || attempt == 4) {
                return column;
            }
            length = Math.max(suited, length / 1000);
        }
    }

    public Hessian matrix() {
        return hessian;
    }

    private static double length(double curvature, double size) {
        return Math.min(1, Math.sqrt(100 * size / Math.abs(curvature)));
    }

    /** For each coordinate, the distance over which the objective changes its character; at most 1. */
    public double[] lengths() {
        double[] lengths = new double[values.length];
        Arrays.setAll(lengths, j -> Double.isFinite(hessian.diagonal(j)) ? length(hessian.diagonal(j), size) : 1);
        return lengths;
    }

    /** How many directions curve upward by more than the threshold. */
    public int rank(double threshold) {
        int rank = 0;
        while (rank < values.length && values[order[rank]] > threshold) {
            rank++;
        }
        return rank;
    }

    /** How many directions are far more curved than the flattest. */
    int stiff() {
        return rank(Math.max(10 * RESOLUTION, 10 * Math.abs(values[order[values.length - 1]])));
    }

    public boolean positiveDefinite() {
        return rank(RESOLUTION) == values.length;
    }

    /** Directions are numbered from the most curved. */
    public double[] direction(int place) {
        int i = order[place];
        double[] direction = i < dense ? directions[i] : new double[values.length];
        if (i >= dense) {
            direction[i] = scales[i];
        }
        return direction;
    }

    /**
     * The directions after the first so many. Flat levels may be thousands, so they are numbered, and there is one
     * direction for each binary digit. Some direction then moves any one of them, and some moves one of any two alone.
     */
    public List<double[]> flat(int rank) {
        List<double[]> flat = new ArrayList<>();
        List<double[]> digits = new ArrayList<>();
        int number = 0;
        for (int i : Arrays.copyOfRange(order, rank, order.length)) {
            if (i < dense) {
                flat.add(directions[i]);
                continue;
            }
            if (Integer.bitCount(++number) == 1) {
                digits.add(new double[values.length]);
            }
            for (int digit = 0; digit < digits.size(); digit++) {
                digits.get(digit)[i] = (number >> digit) & 1;
            }
        }
        flat.addAll(digits);
        return flat;
    }

    /** How far to go along a direction, given a vector's part in it, its curvature, and its largest coordinate. */
    private interface Share {
        double of(double part, double curvature, double extent);
    }

    private double[] solve(double[] vector, int rank, Share share) {
        double[] solved = new double[vector.length];
        for (int place = 0; place < rank; place++) {
            int i = order[place];
            if (i < dense) {
                double[] direction = directions[i];
                Vectors.addTo(
                        solved,
                        share.of(Vectors.dot(direction, vector), values[i], Vectors.largest(direction)),
                        direction);
            } else {
                solved[i] += scales[i] * share.of(scales[i] * vector[i], values[i], scales[i]);
            }
        }
        return solved;
    }

    /** The inverse Hessian times a vector, within the first so many directions. */
    public double[] solve(double[] vector, int rank) {
        return solve(vector, rank, (part, curvature, extent) -> part / curvature);
    }

    /** The same for all directions, as if each curved upward by at least the damping, and with no part longer than the radius. */
    public double[] solveDamped(double[] vector, double damping, double radius) {
        return solve(
                vector,
                values.length,
                (part, curvature, extent) ->
                        Math.max(-radius / extent, Math.min(radius / extent, part / (Math.abs(curvature) + damping))));
    }

    /** The same, as if each direction curved enough for the objective to rise by a half within the reach. */
    public double[] solveWithin(double[] vector, double reach) {
        return solve(
                vector,
                values.length,
                (part, curvature, extent) -> part / Math.max(Math.abs(curvature), (extent / reach) * (extent / reach)));
    }

    /** The inverse within the first so many directions. */
    public Covariance inverse(int rank) {
        int levels = values.length - dense;
        Covariance inverse =
                new Covariance(new double[dense][values.length], new double[dense][levels], new double[levels]);
        for (int i : Arrays.copyOf(order, rank)) {
            if (i >= dense) {
                inverse.own()[i - dense] = scales[i] * scales[i] / values[i];
                continue;
            }
            for (int j = 0; j < dense; j++) {
                Vectors.addTo(inverse.rows()[j], directions[i][j] / values[i], directions[i]);
            }
            Arrays.setAll(inverse.shared()[i], k -> directions[i][dense + k] / Math.sqrt(values[i]));
        }
        return inverse;
    }
}
