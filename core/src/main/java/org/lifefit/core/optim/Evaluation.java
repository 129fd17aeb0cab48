package org.lifefit.core.optim;

import java.io.Serializable;

/** An objective's value and gradient at a point. */
public record Evaluation(double[] point, double value, double[] gradient) implements Serializable {
    public static Evaluation of(Objective objective, double[] point) {
        double[] gradient = new double[point.length];
        double value = objective.evaluate(point, gradient);
        return new Evaluation(
                point, Double.isFinite(value + Vectors.largest(gradient)) ? value : Double.POSITIVE_INFINITY, gradient);
    }

    public boolean finite() {
        return value < Double.POSITIVE_INFINITY;
    }

    /** How much of the value may be rounding. */
    public double noise() {
        return 2e-14 * (1 + Math.abs(value));
    }
}
