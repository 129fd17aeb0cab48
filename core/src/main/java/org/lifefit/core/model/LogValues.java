package org.lifefit.core.model;

/** ln f, ln F and ln S, each at the same times. */
public record LogValues(double[] pdf, double[] cdf, double[] survival) {}
