package org.lifefit.jobs.simulate;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.lifefit.jobs.output.OutputFolder;

/** One run's sole right to write a folder. It does not outlive the run, however that ends. */
interface FolderLock extends Closeable {

    /** Throws if another run has taken the folder over. */
    void verify() throws IOException;

    /** Takes the lock, or gives nothing if a live run holds it. */
    static Optional<FolderLock> acquire(FileSystem files, Path folder, Consumer<String> notes) throws IOException {
        Path locks = new Path(folder, OutputFolder.LOCKS);
        if (!files.mkdirs(locks)) {
            throw new IOException("the folder cannot be made");
        }
        if (files instanceof RawLocalFileSystem local
                && "file".equals(files.getUri().getScheme())) {
            try {
                return ProcessLock.acquire(local.pathToFile(locks).toPath());
            } catch (IOException e) {
                notes.accept("This file system has no locks (" + e.getMessage() + "), so a lease is used.");
            }
        }
        return Lease.acquire(files, locks, Duration.ofSeconds(30), notes);
    }
}
