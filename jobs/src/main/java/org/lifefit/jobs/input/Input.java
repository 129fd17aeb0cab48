package org.lifefit.jobs.input;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Items;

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

    /** What the table holds, even where its rows are taken back to an earlier date. */
    Tally tallyNow();

    /** The session whose tasks read the rows; null where this JVM reads them. */
    @Nullable
    SparkSession session();

    /**
     * The good rows in order, each with its original cells. Of an earlier date, only those running then. A unit with
     * several rows comes once, in no order, with the cells of its last.
     */
    Items<Unit> units();

    /** The names of a {@link Unit}'s cells. */
    List<String> columns();

    /** Writes a Parquet table with a row for each item: the cells of its unit, and then more columns. */
    <T> void writeUnits(
            OutputFolder folder, String name, Items<T> rows, Items.Mapper<T, Unit> unit, ResultTable<T> more);

    /** Lists the skipped rows with their reasons, if there are any. */
    void writeBadRows(OutputFolder folder);

    /** Frees whatever was cached. */
    @Override
    void close();
}
