package org.lifefit.jobs.simulate;

/**
 * Where a study is written.
 *
 * @param location a Hadoop path, as the user gave it
 * @param overwrite whether to discard what lifefit wrote there before, and not resume it
 */
public record Destination(String location, boolean overwrite) {}
