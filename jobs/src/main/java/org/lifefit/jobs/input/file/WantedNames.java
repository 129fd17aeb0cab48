package org.lifefit.jobs.input.file;

import java.io.Serializable;
import java.util.Set;

/**
 * The column names that a run looks for, as {@link Labels#key} gives them.
 *
 * @param anchors those of which a header must have one
 * @param known all that the run would use
 * @param numeric those that hold numbers, and so show the decimal mark
 */
public record WantedNames(Set<String> anchors, Set<String> known, Set<String> numeric) implements Serializable {}
