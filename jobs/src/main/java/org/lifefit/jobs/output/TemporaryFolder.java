package org.lifefit.jobs.output;

import java.io.File;
import java.util.UUID;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/** A place for results that were given none, which the executors can reach. It is removed when it is closed, or the JVM ends. */
public final class TemporaryFolder implements AutoCloseable {
    private static final String SETTING = "spark.lifefit.temporaryFolder";

    private final Volume files;
    private final Path root;
    private final Runnable removal = this::remove;

    private TemporaryFolder(String parent, Sessions sessions) {
        files = Failable.call(() -> Volume.of(parent, sessions));
        root = files.qualified(new Path(Locations.path(parent), "lifefit-" + UUID.randomUUID()));
        // Before Hadoop closes its file systems.
        ShutdownHookManager.get().addShutdownHook(removal, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    }

    /**
     * In the folder that the session names; or else on this machine, if Spark is local; or else in the user's home on
     * the cluster's file system.
     */
    public static TemporaryFolder of(Sessions sessions) {
        SparkSession session = sessions.get();
        String named = session.conf().get(SETTING, "");
        if (!named.isEmpty()) {
            return new TemporaryFolder(named, sessions);
        }
        if (session.sparkContext().isLocal()) {
            return new TemporaryFolder(
                    "file:" + new File(System.getProperty("java.io.tmpdir")).getAbsolutePath(), sessions);
        }
        FileSystem shared =
                Failable.call(() -> FileSystem.get(session.sparkContext().hadoopConfiguration()));
        if (shared.getUri().getScheme().equals("file")) {
            throw new BadInputException(
                    "This cluster has no file system of its own for the results. Give --out, or set " + SETTING
                            + ", to a folder that the executors can reach.");
        }
        return new TemporaryFolder(new Path(shared.getHomeDirectory(), ".lifefit").toString(), sessions);
    }

    /** A name within it that nothing has yet. */
    public String location() {
        return new Path(root, "results").toString();
    }

    private void remove() {
        Failable.run(() -> files.delete(root));
    }

    @Override
    public void close() {
        remove();
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
            ShutdownHookManager.get().removeShutdownHook(removal);
        }
    }
}
