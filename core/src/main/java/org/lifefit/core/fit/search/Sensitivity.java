package org.lifefit.core.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.lifefit.core.data.Spells;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.loss.Chunk;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.loss.LossTerm;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Vectors;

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
        List<double[]> gradients = new ArrayList<>();
        for (Chunk chunk : rows.chunks()) {
            int stride =
                    !landscape.parameters().design().isEmpty() ? 1 : Math.max(1, chunk.rows() / (6 + 2 * point.length));
            for (int i = 0; i < chunk.rows() && chunk.term() != LossTerm.SURVIVAL_AT_ZERO; i += stride) {
                for (LossTerm term : List.of(LossTerm.ODDS, chunk.term())) {
                    Evaluation probe = Evaluation.of(
                            landscape.plain(new LocalLoss(rows.choice(), List.of(chunk.row(i, term)), 0)), point);
                    double largest = Vectors.largest(probe.gradient());
                    if (probe.finite()) {
                        gradients.add(
                                Vectors.plus(new double[point.length], 1 / Math.max(1, largest), probe.gradient()));
                    }
                }
            }
        }
        if (gradients.isEmpty()) {
            return point.length;
        }
        double[] values = new SingularValueDecomposition(
                        new Array2DRowRealMatrix(gradients.toArray(double[][]::new), false))
                .getSingularValues();
        return (int) Arrays.stream(values)
                .filter(value -> value > Tolerances.INSENSITIVE * values[0])
                .count();
    }
}
