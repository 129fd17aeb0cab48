package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RRQRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.lifefit.core.data.Spells;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.loss.Chunk;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.loss.LossTerm;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Jacobian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** Counts the independent ways in which the parameters move the curve at the observed times. */
final class Sensitivity {
    private Sensitivity() {}

    /** Near an edge the count can fall for want of digits, so an ordinary point has its say too. */
    static int rank(Landscape landscape, double[] point) {
        Problem problem = landscape.problem();
        LocalLoss rows = LocalLoss.of(problem.fine().choice(), Method.MLE, Spells.of(problem.thinned()));
        int rank = rank(rows, landscape, point);
        if (rank == point.length) {
            return rank;
        }
        double reach = 0.3 * Math.min(1, problem.spread().logDeviation());
        return Math.max(
                rank,
                rank(
                        rows,
                        landscape,
                        new SplittableRandom(1)
                                .doubles(point.length, -reach, reach)
                                .toArray()));
    }

    private static int rank(LocalLoss rows, Landscape landscape, double[] point) {
        int dense = landscape.parameters().dense();
        List<double[]> gradients = new ArrayList<>();
        int levels = 0;
        double largest = 0;
        for (List<double[]> level : gradients(rows, landscape, point).values()) {
            largest = Math.max(
                    largest, level.stream().mapToDouble(Vectors::largest).max().orElse(0));
            levels += takeOutLevel(level, dense) ? 1 : 0;
            level.forEach(gradient -> gradients.add(Arrays.copyOf(gradient, dense)));
        }
        if (gradients.isEmpty() || dense == 0) {
            return point.length;
        }
        // Pivoting makes the diagonal fall off as the singular values do, and compiling an SVD takes seconds.
        RealMatrix triangle =
                new RRQRDecomposition(new Array2DRowRealMatrix(gradients.toArray(double[][]::new), false)).getR();
        double least = Tolerances.INSENSITIVE * Math.max(largest, Math.abs(triangle.getEntry(0, 0)));
        return levels
                + (int) IntStream.range(0, Math.min(dense, gradients.size()))
                        .filter(j -> Math.abs(triangle.getEntry(j, j)) > least)
                        .count();
    }

    /** By the value of the index, the gradients of rows: in the coordinates before the levels, and in the row's own level. */
    private static Map<Integer, List<double[]>> gradients(LocalLoss rows, Landscape landscape, double[] point) {
        Parameterisation parameters = landscape.parameters();
        Parameterisation narrow = parameters.withOneLevel();
        double[] theta = landscape.theta(point);
        Jacobian back = landscape.coordinates().jacobian(point).transposed();
        Map<Integer, List<double[]>> gradients = new TreeMap<>();
        for (Chunk chunk : parameters.representable(theta) ? rows.chunks() : List.<Chunk>of()) {
            int stride = !parameters.design().isEmpty() ? 1 : Math.max(1, chunk.rows() / (6 + 2 * point.length));
            for (int i = 0; i < chunk.rows() && chunk.term() != LossTerm.SURVIVAL_AT_ZERO; i += stride) {
                int level = parameters.levels() == 0 ? 0 : (int) chunk.covariate(parameters.indexColumn(), i);
                double[] own = Arrays.copyOf(theta, narrow.size());
                if (level > 0) {
                    own[parameters.dense()] = theta[parameters.dense() + level - 1];
                }
                for (LossTerm term : List.of(LossTerm.ODDS, chunk.term())) {
                    Chunk row = level > 0
                            ? chunk.row(i, term).withCovariate(parameters.indexColumn(), 1)
                            : chunk.row(i, term);
                    Evaluation probe =
                            Evaluation.of(new LocalLoss(rows.choice(), List.of(row), 0).objective(narrow), own);
                    double[] gradient = back.times(probe.gradient());
                    if (probe.finite()) {
                        gradients
                                .computeIfAbsent(level, first -> new ArrayList<>())
                                .add(Vectors.plus(
                                        new double[own.length], 1 / Math.max(1, Vectors.largest(gradient)), gradient));
                    }
                }
            }
        }
        return gradients;
    }

    /** Removes from one level's gradients what its effect can do alone, and says whether it does anything. */
    private static boolean takeOutLevel(List<double[]> gradients, int place) {
        double[] products = new double[gradients.get(0).length];
        if (products.length == place) {
            return false;
        }
        gradients.forEach(gradient -> Vectors.addTo(products, gradient[place], gradient));
        boolean moves = Math.sqrt(products[place]) > Tolerances.INSENSITIVE;
        if (moves) {
            gradients.forEach(gradient -> Vectors.addTo(gradient, -gradient[place] / products[place], products));
        }
        return moves;
    }
}
