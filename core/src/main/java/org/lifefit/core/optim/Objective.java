package org.lifefit.core.optim;

/** A function to minimise. */
@FunctionalInterface
public interface Objective {
    /** Returns the value and writes the gradient. Where either cannot be computed, the value is infinite. */
    double evaluate(double[] theta, double[] gradient);
}
