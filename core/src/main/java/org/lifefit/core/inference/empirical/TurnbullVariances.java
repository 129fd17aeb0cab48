package org.lifefit.core.inference.empirical;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The variances of Turnbull's estimate, from the observed information in its cumulative hazards. For exact failures they
 * are Greenwood's. A long curve is cut into runs of steps that rise and fall together.
 */
public final class TurnbullVariances {
    /** Runs. The information is inverted as a dense matrix. */
    private static final int MOST = 100;

    /** The cumulative hazard after none, one, two and more steps, for as long as it is finite. */
    private final double[] hazard;

    /** The numbers of steps at which the runs end, after a 0. They are shortest at the start. */
    private final int[] knots;

    /** A weighted sum of the hazards at the knots. */
    private record Blend(int[] knots, double[] weights) {}

    private TurnbullVariances(Steps curve) {
        int finite = (int) Arrays.stream(curve.after()).filter(s -> s > 0).count();
        hazard = new double[finite + 1];
        Arrays.setAll(hazard, j -> j == 0 ? 0 : -Math.log(curve.after()[j - 1]));
        knots = IntStream.rangeClosed(0, Math.min(finite, MOST))
                .map(k -> k + Math.max(0, finite - MOST) * k * k / (MOST * MOST))
                .toArray();
    }

    /** The curve of these rows with its variances, which stay NaN if the information is singular. */
    public static Steps added(Steps curve, List<Observation> rows) {
        TurnbullVariances runs = new TurnbullVariances(curve);
        if (runs.knots.length < 2) {
            return curve;
        }
        DecompositionSolver solver =
                new LUDecomposition(new Array2DRowRealMatrix(runs.information(curve, rows), false)).getSolver();
        if (!solver.isNonSingular()) {
            return curve;
        }
        double[][] covariance = solver.getInverse().getData();
        covariance[0][0] = 0;
        double[] variances = curve.variances().clone();
        for (int j = 1; j < runs.hazard.length; j++) {
            Blend rise = runs.rise(0, j);
            variances[j - 1] = 0;
            for (int a = 0; a < rise.knots.length; a++) {
                for (int b = 0; b < rise.knots.length; b++) {
                    variances[j - 1] += rise.weights[a] * rise.weights[b] * covariance[rise.knots[a]][rise.knots[b]];
                }
            }
        }
        return new Steps(
                curve.start(), curve.end(), curve.lefts(), curve.rights(), curve.before(), curve.after(), variances);
    }

    /** Survival and entry are linear in the hazards, so only failures inform. The first knot is fixed, and stands apart. */
    private double[][] information(Steps curve, List<Observation> rows) {
        double[][] information = new double[knots.length][knots.length];
        information[0][0] = 1;
        for (Observation row : rows) {
            int from = curve.passed(Turnbull.lower(row));
            int to = curve.passed(row.upper());
            if (row.failed() && from < to && to < hazard.length) {
                double inverse = 1 / Math.expm1(hazard[to] - hazard[from]);
                Blend rise = rise(from, to);
                for (int a = 0; a < rise.knots.length; a++) {
                    for (int b = 0; b < rise.knots.length; b++) {
                        if (rise.knots[a] > 0 && rise.knots[b] > 0) {
                            information[rise.knots[a]][rise.knots[b]] +=
                                    row.count() * inverse * (1 + inverse) * rise.weights[a] * rise.weights[b];
                        }
                    }
                }
            }
        }
        return information;
    }

    /** The hazard from one number of steps to another. */
    private Blend rise(int from, int to) {
        int early = run(from);
        int late = run(to);
        double before = through(early, from);
        double after = through(late, to);
        return new Blend(
                new int[] {early - 1, early, late - 1, late}, new double[] {before - 1, -before, 1 - after, after});
    }

    private int run(int steps) {
        int found = Arrays.binarySearch(knots, steps);
        return Math.max(1, found >= 0 ? found : -found - 1);
    }

    private double through(int run, int steps) {
        return (hazard[steps] - hazard[knots[run - 1]]) / (hazard[knots[run]] - hazard[knots[run - 1]]);
    }
}
