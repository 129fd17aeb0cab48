package org.lifefit.jobs.input;

/**
 * Asks for the data as they stood some time ago.
 *
 * @param span how long ago, in the unit of the ages
 * @param together whether all units started at once, so that each would now be as old as the oldest
 */
public record Rewind(double span, boolean together) {}
