package org.lifefit.core.optim;

/** Where a minimisation stopped, and whether it stopped because the gradient had vanished. */
public record Minimum(double[] point, double value, boolean converged) {}
