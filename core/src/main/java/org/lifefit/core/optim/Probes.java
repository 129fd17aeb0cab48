package org.lifefit.core.optim;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A Hessian from differences of the gradient, for an objective that has no exact one. Each probe moves one coordinate,
 * but the last moves all the levels at once, since they do not interact (Curtis, Powell and Reid 1974).
 */
public record Probes(int dense, int levels) {
    /** The steps of differences, as shares of a length: each balances truncation against rounding. */
    public static final double STEP = 2e-5;

    public static final double ONE_SIDED_STEP = 2e-7;

    static Probes of(Objective objective, double[] point) {
        return new Probes(point.length - objective.levels(), objective.levels());
    }

    public int count() {
        return dense + Math.min(1, levels);
    }

    /** The point, with what a probe moves taken this share of its length. */
    public double[] moved(double[] point, int probe, double share, double[] lengths) {
        double[] moved = point.clone();
        for (int j = probe; j < (probe < dense ? probe + 1 : point.length); j++) {
            moved[j] += Math.copySign(Math.max(Math.abs(share) * lengths[j], 8 * Math.ulp(point[j])), share);
        }
        return moved;
    }

    /** What a probe shows, from the evaluations at the two ends of its move. */
    public double[] difference(Evaluation from, Evaluation to, int probe) {
        double[] column = new double[probe < dense ? dense + levels : levels];
        for (int i = 0; i < column.length; i++) {
            int j = probe < dense ? probe : dense + i;
            int row = probe < dense ? i : j;
            double step = from.finite() && to.finite() ? to.point()[j] - from.point()[j] : Double.NaN;
            column[i] = (to.gradient()[row] - from.gradient()[row]) / step;
        }
        return column;
    }

    /** From each probe's difference. */
    public Hessian hessian(IntFunction<double[]> difference) {
        double[][] rows = new double[dense][];
        Arrays.setAll(rows, difference);
        return new Hessian(rows, levels == 0 ? new double[0] : difference.apply(dense));
    }
}
