package org.lifefit.jobs.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.spark.Locations;

/**
 * A study's folder on any Hadoop file system, locked while it is open. Everything is written under {@code _staging}
 * and renamed into place by the lock's holder alone, so a task that outlives its run cannot add a row.
 */
record StudyFolder(FileSystem files, Path root, FolderLock lock) implements Closeable {
    private static final String STAGING = "_staging";

    /** Throws {@link BadInputException} if the folder is in use, holds something else or cannot be written. */
    static StudyFolder open(Destination out, Study study, Configuration settings, Consumer<String> notes) {
        String location = out.location();
        try {
            FileSystem files = RawFiles.system(Locations.path(location), settings);
            Path root = files.makeQualified(Locations.path(location));
            if (foreign(files, root)) {
                throw new BadInputException("--out " + location + " already exists and is not a folder that lifefit"
                        + " wrote, so it is left alone. Give another name.");
            }
            FolderLock lock = FolderLock.acquire(files, root, notes)
                    .orElseThrow(() -> new BadInputException(
                            "Another run is writing to " + location + ". Wait for it, or stop it and run this again."));
            StudyFolder folder = new StudyFolder(files, root, lock);
            try {
                folder.claim(out, study);
                return folder;
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new BadInputException("Cannot write to --out " + location + ": " + e.getMessage(), e);
        }
    }

    private static boolean foreign(FileSystem files, Path root) throws IOException {
        return files.exists(root)
                && !files.exists(new Path(root, OutputFolder.MARKER))
                && (files.getFileStatus(root).isFile()
                        || Arrays.stream(files.listStatus(root))
                                .map(entry -> entry.getPath().getName())
                                .anyMatch(name -> !name.equals(OutputFolder.LOCKS) && !name.equals(STAGING)));
    }

    private void claim(Destination out, Study study) throws IOException {
        remove(STAGING);
        if (out.overwrite()) {
            // The marker goes last, so that a kill never leaves an old study's rows under a new study's name.
            for (FileStatus entry : files.listStatus(root)) {
                String name = entry.getPath().getName();
                if (!name.equals(OutputFolder.LOCKS) && !name.equals(OutputFolder.MARKER)) {
                    remove(name);
                }
            }
            remove(OutputFolder.MARKER);
        }
        if (files.exists(path(OutputFolder.MARKER))) {
            StudyManifest.check(RawFiles.readJson(files, path(OutputFolder.MARKER)), study, out.location());
        } else {
            write(OutputFolder.MARKER, StudyManifest.text(study));
        }
    }

    Path path(String name) {
        return new Path(root, new Path(null, null, name));
    }

    /** A path, used by no one else, at which to write something that {@link #publish} will move. */
    Path scratch() {
        return path(STAGING + "/" + UUID.randomUUID());
    }

    /** Moves a finished file to a name that is not yet taken. */
    void publish(Path staged, String name) throws IOException {
        lock.verify();
        files.mkdirs(path(name).getParent());
        RawFiles.rename(files, staged, path(name));
    }

    void write(String name, String text) throws IOException {
        Path staged = scratch();
        RawFiles.write(files, staged, text);
        publish(staged, name);
    }

    void remove(String name) throws IOException {
        lock.verify();
        if (!files.delete(path(name), true) && files.exists(path(name))) {
            throw new IOException("Cannot remove " + path(name));
        }
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            remove(STAGING);
        }
    }
}
