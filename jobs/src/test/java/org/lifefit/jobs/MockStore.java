package org.lifefit.jobs;

import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.security.UserGroupInformation;

/** Local files under the scheme {@code mock}. It renames a folder file by file, as an object store does, and can be made to fail. */
public final class MockStore extends RawLocalFileSystem {
    /** Who has opened a file. */
    public static final Set<String> READERS = ConcurrentHashMap.newKeySet();

    private static volatile IntPredicate failing = move -> false;
    private static final AtomicInteger MOVES = new AtomicInteger();

    /** Makes the scheme known, and has the moves of single files fail whose numbers, from 0, pass the test. */
    public static Configuration install(Configuration settings, IntPredicate failingMoves) {
        settings.set("fs.mock.impl", MockStore.class.getName());
        failing = failingMoves;
        MOVES.set(0);
        READERS.clear();
        return settings;
    }

    @Override
    public URI getUri() {
        return URI.create("mock:///");
    }

    @Override
    public String getScheme() {
        return "mock";
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        FileStatus local = super.getFileStatus(path);
        return new FileStatus(
                local.getLen(),
                local.isDirectory(),
                1,
                local.getBlockSize(),
                local.getModificationTime(),
                local.getPath());
    }

    @Override
    public FSDataInputStream open(Path file, int buffer) throws IOException {
        READERS.add(UserGroupInformation.getCurrentUser().getShortUserName());
        if (file.getName().contains("secret")) {
            throw new AccessDeniedException(file.toString());
        }
        return super.open(file, buffer);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        Path target = exists(to) && getFileStatus(to).isDirectory() ? new Path(to, from.getName()) : to;
        if (getFileStatus(from).isFile()) {
            if (failing.test(MOVES.getAndIncrement())) {
                throw new IOException("503 Slow Down");
            }
            return super.rename(from, target);
        }
        mkdirs(target);
        for (FileStatus entry : listStatus(from)) {
            rename(entry.getPath(), new Path(target, entry.getPath().getName()));
        }
        return delete(from, true);
    }
}
