package org.lifefit.core.optim;

/** A function that a {@link ReducedGradient} holds at 0. */
@FunctionalInterface
public interface Constraint {
    double at(double[] point);

    /** Its derivatives in the last coordinates, where those are levels: too many to difference one by one. */
    default double[] levelSlopes(double[] point) {
        return new double[0];
    }
}
