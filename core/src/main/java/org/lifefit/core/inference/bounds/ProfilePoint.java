package org.lifefit.core.inference.bounds;

/**
 * The most likely θ at which a quantity has some value.
 *
 * @param value the quantity, on its scale without ends
 * @param loss minus the log-likelihood
 * @param root the root of the likelihood ratio, which is nearly linear in the value
 * @param position in the search's coordinates
 */
public record ProfilePoint(double value, double loss, double root, double[] position) {}
