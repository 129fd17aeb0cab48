package org.lifefit.jobs.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.output.OutputFolder;

/** A user's data as checked observations. Whatever first reads the rows throws if any is bad and may not be skipped. */
public interface Input extends AutoCloseable {
    /** Orders groups by their values, column by column. */
    Comparator<List<String>> GROUP_ORDER = Comparator.comparing(group -> group.toArray(String[]::new), Arrays::compare);

    /** All the rows. */
    Source source();

    Covariates covariates();

    /** The modes of failure, if the rows have them. A failure then has the place of its own after its covariates. */
    List<String> modes();

    /** What was assumed in reading, for the user to see. */
    List<String> notes();

    /** What was read. It costs nothing once the rows or the groups have been used. */
    Tally tally();

    /**
     * The groups that the driver fits one after another, in order: all of them without Spark, and on Spark those too
     * large for one task.
     */
    Map<List<String>, Source> driverGroups();

    /** Lists the skipped rows with their reasons, if there are any. */
    void writeBadRows(OutputFolder folder);

    /** Frees whatever was cached. */
    @Override
    void close();
}
