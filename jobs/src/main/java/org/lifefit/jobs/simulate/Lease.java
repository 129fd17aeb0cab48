package org.lifefit.jobs.simulate;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A lock for file systems that have none. Each run keeps renaming a file of its own. A newcomer first makes its file
 * and then watches the others: one that moves is a live run's, and one that stays still for the whole term is removed,
 * which makes its owner's next rename fail. No two machines' clocks are compared.
 */
final class Lease implements FolderLock {
    private static final int RENEWALS_PER_TERM = 10;

    private final FileSystem files;
    private final Path locks;
    private final String prefix = "lease-" + UUID.randomUUID() + "-";
    private final long pauseMillis;
    private final Thread renewer = new Thread(this::keepRenewing, "lifefit-lease");
    private long beat;
    private boolean closed;

    private Lease(FileSystem files, Path locks, Duration term) {
        this.files = files;
        this.locks = locks;
        this.pauseMillis = term.toMillis() / RENEWALS_PER_TERM;
    }

    static Optional<FolderLock> acquire(FileSystem files, Path locks, Duration term, Consumer<String> notes)
            throws IOException {
        Lease lease = new Lease(files, locks, term);
        files.create(lease.file(0)).close();
        boolean taken = false;
        try {
            lease.renewer.setDaemon(true);
            lease.renewer.start();
            Set<Path> rivals = lease.rivals();
            if (!rivals.isEmpty()) {
                notes.accept("Waiting up to " + term.toSeconds() + " s to see whether an earlier run is alive.");
            }
            taken = lease.outlast(rivals);
            return taken ? Optional.of(lease) : Optional.empty();
        } finally {
            if (!taken) {
                lease.close();
            }
        }
    }

    private boolean outlast(Set<Path> rivals) throws IOException {
        Set<Path> left = rivals;
        for (int look = 0; look < RENEWALS_PER_TERM && !left.isEmpty(); look++) {
            pause();
            left = rivals();
            if (!rivals.containsAll(left)) {
                return false;
            }
        }
        for (Path stale : left) {
            files.delete(stale, false);
        }
        return rivals().isEmpty();
    }

    private Set<Path> rivals() throws IOException {
        return Arrays.stream(files.listStatus(locks))
                .map(FileStatus::getPath)
                .filter(path ->
                        path.getName().startsWith("lease-") && !path.getName().startsWith(prefix))
                .collect(Collectors.toSet());
    }

    private Path file(long number) {
        return new Path(locks, prefix + number);
    }

    private void pause() throws InterruptedIOException {
        try {
            Thread.sleep(pauseMillis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while waiting for " + locks);
        }
    }

    private void keepRenewing() {
        while (true) {
            try {
                pause();
                if (!renew()) {
                    return;
                }
            } catch (IOException e) {
                // An outage may pass. If the lease is lost meanwhile, verify says so before anything is written.
                if (Thread.currentThread().isInterrupted()) {
                    return;
                }
            }
        }
    }

    private synchronized boolean renew() throws IOException {
        try {
            if (closed || !files.rename(file(beat), file(beat + 1))) {
                return false;
            }
        } catch (FileNotFoundException e) {
            return false;
        }
        beat++;
        return true;
    }

    @Override
    public void verify() throws IOException {
        if (!renew()) {
            throw new IOException("Another run has taken over " + locks.getParent() + ", so this one stops.");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        files.delete(file(beat), false);
    }
}
