package org.lifefit.jobs.input.file;

import java.io.Serializable;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The column names that a run looks for, as {@link Labels#key} gives them.
 *
 * @param anchors those of which a header must have one
 * @param headings the names by which a layout's header is found, where no row has an anchor
 * @param known all that the run would use
 * @param numeric those that hold numbers, and so show the decimal mark
 */
public record WantedNames(Set<String> anchors, Pattern headings, Set<String> known, Set<String> numeric)
        implements Serializable {}
