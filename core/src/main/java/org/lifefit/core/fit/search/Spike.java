package org.lifefit.core.fit.search;

import java.io.Serializable;

/** A density that has collapsed onto the failures at one time. */
public record Spike(double time) implements Serializable {}
