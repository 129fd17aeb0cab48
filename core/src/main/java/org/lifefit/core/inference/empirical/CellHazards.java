package org.lifefit.core.inference.empirical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Maximises the likelihood of rows that each failed somewhere in a run of cells. It is concave in the cumulative hazard.
 * Self-consistency steps alone crawl where the runs overlap, so they alternate with iterative convex minorant steps.
 */
final class CellHazards {
    /** The end of a span whose units are not known to have failed. */
    static final int OPEN = Integer.MAX_VALUE;

    private static final int ITERATIONS = 2_000;
    private static final double TOLERANCE = 1e-9;

    /** Units watched from cell {@code entry}, which failed in a cell from {@code from} up to but excluding {@code to}. */
    record CellSpan(int entry, int from, int to, double count) {}

    private final List<CellSpan> failures = new ArrayList<>();
    private final int cells;
    /** For each cell, the units that are known to have been watched through it. */
    private final double[] survivors;

    private CellHazards(List<CellSpan> spans, double[] survivors, int cells) {
        this.cells = cells;
        this.survivors = survivors;
        spans.stream().filter(span -> span.to() <= cells).forEach(failures::add);
    }

    /** Survival before each cell, and after the last. */
    static double[] survival(List<CellSpan> spans, int cells) {
        double[] survivors = new double[cells + 1];
        double[] witnesses = new double[cells + 1];
        double[] candidates = new double[cells + 1];
        for (CellSpan span : spans) {
            addOver(survivors, span.entry(), span.from(), span.count());
            addOver(witnesses, span.entry(), span.from(), 1);
            if (span.to() != OPEN) {
                addOver(candidates, span.from(), span.to(), 1);
            }
        }
        List.of(survivors, witnesses, candidates).forEach(CellHazards::accumulate);
        // The curve ends in the first cell where a unit may have failed and none is known to have survived.
        int finite = 0;
        while (finite < cells && (witnesses[finite] > 0 || candidates[finite] == 0)) {
            finite++;
        }
        double[] hazard = new CellHazards(spans, survivors, finite).maximise();
        double[] survival = new double[cells + 1];
        Arrays.setAll(survival, j -> j < hazard.length ? Math.exp(-hazard[j]) : 0);
        return survival;
    }

    private double[] maximise() {
        double[] hazard = new double[cells + 1];
        Arrays.setAll(hazard, j -> j / (double) Math.max(1, cells));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] next = selfConsistent(convexMinorant(iteration == 0 ? selfConsistent(hazard) : hazard));
            double change = 0;
            for (int j = 0; j <= cells; j++) {
                change = Math.max(change, Math.abs(next[j] - hazard[j]));
            }
            hazard = next;
            if (change < TOLERANCE) {
                break;
            }
        }
        return hazard;
    }

    /** Shares each failure among its cells, and takes the product-limit estimate of the shares. */
    private double[] selfConsistent(double[] hazard) {
        double[] weight = new double[cells + 1];
        double[] beyond = new double[cells + 1];
        for (CellSpan span : failures) {
            double odds = Math.expm1(hazard[span.to()] - hazard[span.from()]);
            addOver(weight, span.from(), span.to(), span.count() * Math.exp(hazard[span.to()]) / odds);
            addOver(beyond, span.from(), span.to(), span.count() / odds);
        }
        accumulate(weight);
        accumulate(beyond);
        double[] next = new double[cells + 1];
        for (int j = 0; j < cells; j++) {
            double through = weight[j] * Math.exp(-hazard[j + 1]);
            double failed = through * Math.expm1(hazard[j + 1] - hazard[j]);
            double survived = survivors[j] + Math.max(0, through - beyond[j]);
            next[j + 1] = next[j] + (failed > 0 && survivors[j] > 0 ? Math.log1p(failed / survived) : 0);
        }
        return next;
    }

    /** A Newton step with the diagonal of the Hessian, made monotone, and halved until it gains. */
    private double[] convexMinorant(double[] hazard) {
        double[] slope = new double[cells + 1];
        double[] curvature = new double[cells + 1];
        for (CellSpan span : failures) {
            double inverse = 1 / Math.expm1(hazard[span.to()] - hazard[span.from()]);
            addOver(slope, span.from(), span.to(), -span.count() * inverse);
            curvature[span.from()] += span.count() * inverse * (1 + inverse);
            curvature[span.to()] += span.count() * inverse * (1 + inverse);
        }
        for (int j = 0; j < cells; j++) {
            addOver(slope, j, j + 1, survivors[j]);
        }
        double[] target = new double[cells + 1];
        for (int j = 1; j <= cells; j++) {
            curvature[j] = Math.max(curvature[j], 1e-6);
            target[j] = hazard[j] + slope[j] / curvature[j];
        }
        double[] trial = monotone(target, curvature);
        double current = logLikelihood(hazard);
        for (int halving = 0; halving < 20; halving++) {
            if (logLikelihood(trial) >= current) {
                return trial;
            }
            Arrays.setAll(trial, j -> (trial[j] + hazard[j]) / 2);
        }
        return hazard;
    }

    /** The nearest ascending sequence that starts at 0, by pooling adjacent violators. */
    private double[] monotone(double[] values, double[] weights) {
        int[] starts = new int[cells + 1];
        double[] sums = new double[cells + 1];
        double[] totals = new double[cells + 1];
        int top = -1;
        for (int j = 1; j <= cells; j++) {
            starts[++top] = j;
            sums[top] = weights[j] * values[j];
            totals[top] = weights[j];
            while (top > 0 && sums[top - 1] / totals[top - 1] > sums[top] / totals[top]) {
                sums[top - 1] += sums[top];
                totals[top - 1] += totals[top];
                top--;
            }
        }
        double[] pooled = new double[cells + 1];
        for (int end = cells + 1; top >= 0; end = starts[top--]) {
            Arrays.fill(pooled, starts[top], end, Math.max(0, sums[top] / totals[top]));
        }
        return pooled;
    }

    private double logLikelihood(double[] hazard) {
        double sum = 0;
        for (CellSpan span : failures) {
            sum += span.count() * Math.log(-Math.expm1(hazard[span.from()] - hazard[span.to()]));
        }
        for (int j = 0; j < cells; j++) {
            sum -= survivors[j] * (hazard[j + 1] - hazard[j]);
        }
        return sum;
    }

    /** Adds to a run of cells, in an array of differences that {@link #accumulate} turns into totals. */
    private static void addOver(double[] differences, int from, int to, double amount) {
        differences[from] += amount;
        differences[to] -= amount;
    }

    private static void accumulate(double[] differences) {
        for (int j = 1; j < differences.length; j++) {
            differences[j] += differences[j - 1];
        }
    }
}
