package org.lifefit.core.inference.bounds;

import java.util.function.ToDoubleFunction;

/** The derivatives of a function in the levels of an index. It is taken to read few of them, which halving finds. */
record LevelSlopes(ToDoubleFunction<double[]> function, double[] theta, double[] steps) {
    /** The levels are the end of θ, and each has a step for its central difference. */
    double[] all() {
        double[] slopes = new double[steps.length];
        if (steps.length > 0) {
            search(0, steps.length, slopes);
        }
        return slopes;
    }

    private void search(int from, int to, double[] slopes) {
        double above = moved(from, to, 1);
        double below = moved(from, to, -1);
        if (Double.compare(above, below) == 0) {
            return;
        }
        if (to == from + 1) {
            slopes[from] = (above - below) / (2 * steps[from]);
        } else {
            search(from, (from + to) / 2, slopes);
            search((from + to) / 2, to, slopes);
        }
    }

    /** No two levels go equally far, so that a contrast between two does not hide both. */
    private double moved(int from, int to, int side) {
        double[] moved = theta.clone();
        for (int k = from; k < to; k++) {
            moved[theta.length - steps.length + k] += side * steps[k] * (1 + (k - from) / (double) (to - from));
        }
        return function.applyAsDouble(moved);
    }
}
