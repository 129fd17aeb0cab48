package org.lifefit.jobs.api;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.ResultFolder;
import org.lifefit.jobs.output.TemporaryFolder;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.spark.Sessions;
import org.lifefit.jobs.spark.SparkJobs;

/** What a command prints and saves. Closing it removes its folder if that is temporary, as the end of the JVM does too. */
public final class Results implements AutoCloseable {
    private final @Nullable SparkSession session;
    private final ResultFolder folder;
    private final @Nullable TemporaryFolder temporary;
    private final String json;
    private final String text;
    private final List<String> notes;

    Results(
            @Nullable SparkSession session,
            ResultFolder folder,
            @Nullable TemporaryFolder temporary,
            String json,
            String text,
            List<String> notes) {
        this.session = session;
        this.folder = folder;
        this.temporary = temporary;
        this.json = json;
        this.text = text;
        this.notes = List.copyOf(notes);
    }

    /** What the command prints under {@code --json}, with every verdict and warning. */
    public String json() {
        return json;
    }

    /** What it prints otherwise. */
    public String text() {
        return text;
    }

    /** What it says on standard error: what was assumed in reading the data. */
    public List<String> notes() {
        return notes;
    }

    /** The report, as one page of HTML. */
    public String report() {
        return folder.text(Page.FILE);
    }

    /** The names of the saved tables. */
    public List<String> tables() {
        return folder.tables();
    }

    /** One of them, which can be read for as long as the folder is there. */
    public Dataset<Row> table(String name) {
        return SparkJobs.reader(Objects.requireNonNull(session)).parquet(folder.table(name));
    }

    /** The folder, in full. */
    public String location() {
        return folder.location();
    }

    /** Internal. */
    public ResultFolder folder() {
        return folder;
    }

    /** Copies the folder to any Hadoop path, as {@code --out} and {@code --overwrite} would have written it. */
    public void save(String location, boolean overwrite) {
        folder.copyTo(location, overwrite, Sessions.of(session, Map.of()));
    }

    @Override
    public void close() {
        if (temporary != null) {
            temporary.close();
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
