package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The operating system's lock on a local file, which it drops the moment that the process dies. */
record ProcessLock(Path file, FileChannel channel) implements FolderLock {
    /** Closing any channel to a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static Optional<FolderLock> acquire(Path locks) throws IOException {
        Path file = locks.toRealPath().resolve("process");
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        FileChannel channel = null;
        boolean taken = false;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            taken = channel.tryLock() != null;
            return taken ? Optional.of(new ProcessLock(file, channel)) : Optional.empty();
        } finally {
            if (!taken) {
                release(file, channel);
            }
        }
    }

    private static void release(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            IOUtils.close(channel);
        } finally {
            HELD.remove(file);
        }
    }

    @Override
    public void verify() throws IOException {
        if (!Files.exists(file)) {
            throw new IOException("The lock " + file + " was removed while this run held it.");
        }
    }

    @Override
    public void close() throws IOException {
        release(file, channel);
    }
}
