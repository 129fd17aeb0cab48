package org.lifefit.jobs.output;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/**
 * A folder of results on any Hadoop file system. Everything is written beside the target, and takes its name only at
 * {@link #commit}, so a run that stops early leaves an earlier result as it was.
 */
public final class OutputFolder implements AutoCloseable {
    /** The file that shows that lifefit wrote a folder. Parquet readers pass over names that start with "_". */
    public static final String MARKER = "_lifefit.json";

    /** The folder, within a study's, in which locks are kept. */
    public static final String LOCKS = "_lock";

    private final String location;
    private final boolean overwrite;
    private final Volume files;
    private final Path target;
    private final Path staging;

    private OutputFolder(String location, boolean overwrite, Volume files) {
        this.location = location;
        this.overwrite = overwrite;
        this.files = files;
        this.target = files.qualified(Locations.path(location));
        if (target.getParent() == null) {
            throw new BadInputException("--out " + location + " is the root of a file system. Name a folder in it.");
        }
        this.staging = RawFiles.beside(target, "partial");
    }

    /**
     * Prepares to write, so that a target that cannot be used is refused before any work is done.
     *
     * @throws BadInputException if the target exists and may not be replaced, or cannot be written
     */
    public static OutputFolder open(String location, boolean overwrite, Sessions sessions) {
        return open(location, overwrite, () -> Volume.of(location, sessions));
    }

    /** The same, under these settings. */
    public static OutputFolder open(String location, boolean overwrite, Configuration settings) {
        return open(location, overwrite, () -> Volume.of(Locations.path(location), settings));
    }

    /** A folder of its own as the entry of this name. */
    public OutputFolder inner(String name) {
        return open(path(name), false, () -> files);
    }

    private static OutputFolder open(String location, boolean overwrite, FailableSupplier<Volume, IOException> files) {
        try {
            OutputFolder folder = new OutputFolder(location, overwrite, files.get());
            folder.checkTarget();
            if (!folder.files.makeFolder(folder.staging)) {
                throw new IOException("the folder cannot be made");
            }
            folder.write(MARKER, Json.text(Json.document()));
            return folder;
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("Cannot write to --out " + location + ": " + e.getMessage(), e);
        }
    }

    private void checkTarget() throws IOException {
        if (!files.exists(target)) {
            return;
        }
        boolean folder = files.isFolder(target);
        if (folder && files.exists(new Path(target, MARKER))) {
            if (!overwrite) {
                throw new BadInputException(
                        "--out " + location + " already exists. Give --overwrite to replace it, or another name.");
            }
            if (files.exists(new Path(target, LOCKS))) {
                throw new BadInputException("--out " + location + " holds a study that may still be running, so even"
                        + " --overwrite leaves it alone. Give another name.");
            }
        } else if (!folder || !files.list(target).isEmpty()) {
            throw new BadInputException("--out " + location + " already exists and is not a folder that lifefit"
                    + " wrote, so even --overwrite leaves it alone. Give another name.");
        }
    }

    /** The target, as the user gave it. */
    public String location() {
        return location;
    }

    /** Where Spark should write the entry of this name; the empty name is the folder itself, to append to. */
    public String path(String name) {
        return (name.isEmpty() ? staging : new Path(staging, name)).toString();
    }

    /** Writes a file of UTF-8 text, whose name may have folders in it. */
    public void write(String name, String text) {
        Failable.run(() -> files.write(new Path(staging, name), text));
    }

    OutputStream create(String name) throws IOException {
        return files.create(new Path(staging, name));
    }

    /** Writes a header and the lines below it, none of which has its line ending. */
    public void writeLines(String name, String header, Iterator<String> lines) {
        Failable.run(() -> LineFiles.write(files, new Path(staging, name), header, lines));
    }

    /** The same for lines that the executors have, in the order of their partitions. */
    public void writeLines(String name, String header, JavaRDD<String> lines) {
        Failable.run(() -> LineFiles.write(files, new Path(staging, name), header, lines));
    }

    /** Gives the finished folder its name. An earlier result is removed only once the new one is in place. */
    public void commit() {
        Failable.run(this::checkTarget);
        Failable.run(() -> Replacement.of(files, staging, target));
    }

    /** Removes whatever was written and not committed. */
    @Override
    public void close() {
        Failable.run(() -> files.delete(staging));
    }
}
