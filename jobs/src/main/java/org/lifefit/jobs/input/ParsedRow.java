package org.lifefit.jobs.input;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Course;

/** What was read of one unit, or of a count of alike units. It is written over for each in turn. */
abstract class ParsedRow {
    /** The life is above this, or equal to it if {@link #upper} is too. */
    double lower;

    /** The life is at most this; infinite for a unit that is still running. */
    double upper;

    double entry;

    /** The age by which the unit had to fail to be in the data. */
    double limit = Double.POSITIVE_INFINITY;

    double count = 1;
    final double[] covariates;

    /** The covariates before they were coded: numbers, and the places of levels. */
    final double[] raw;

    /** How it came to those covariates, where several rows tell. */
    @Nullable
    Course course;

    /** Whether the row is an interval because its age at failure was rounded. */
    boolean rounded;

    ParsedRow(RowSchema schema) {
        this.covariates = new double[schema.width()];
        this.raw = new double[schema.covariates().variables().size()];
    }

    abstract List<String> group();
}
