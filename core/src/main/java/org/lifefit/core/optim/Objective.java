package org.lifefit.core.optim;

import org.jspecify.annotations.Nullable;

/** A function to minimise. */
@FunctionalInterface
public interface Objective {
    /** Returns the value and writes the gradient. Where either cannot be computed, the value is infinite. */
    double evaluate(double[] theta, double[] gradient);

    /**
     * The exact second derivatives, in arrays that the caller may change; it writes the gradient too. Null where they are
     * not known, or cannot be computed.
     */
    default @Nullable Hessian hessian(double[] theta, double[] gradient) {
        return null;
    }

    /** How many coordinates, at the end, are the levels of its {@link Hessian}. */
    default int levels() {
        return 0;
    }
}
