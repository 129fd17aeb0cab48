package org.lifefit.jobs.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.security.PrivilegedAction;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.UserGroupInformation;

/** Files on any Hadoop file system, without the checksum files that go stale when a user edits a local one. */
public final class RawFiles {
    private RawFiles() {}

    public static FileSystem system(Path path, Configuration settings) throws IOException {
        FileSystem system = path.getFileSystem(settings);
        return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
    }

    /** Reads a stored document, refusing a newer format. */
    public static JsonNode readJson(FileSystem files, Path file) throws IOException {
        return new HadoopVolume(files).readJson(file);
    }

    /** Writes a file of UTF-8 text. */
    public static void write(FileSystem files, Path file, String text) throws IOException {
        new HadoopVolume(files).write(file, text);
    }

    /** A name next to the target that no one else uses. */
    public static Path beside(Path target, String purpose) {
        URI place = target.toUri(); // Path.suffix would take a colon in the name for the end of a scheme.
        return new Path(
                place.getScheme(),
                place.getAuthority(),
                place.getPath() + "." + purpose + "-"
                        + UUID.randomUUID().toString().substring(0, 8));
    }

    public static void rename(FileSystem files, Path from, Path to) throws IOException {
        if (!files.rename(from, to)) {
            throw new IOException("Cannot rename " + from + " to " + to);
        }
    }

    /** Works on files in several threads, as the caller's user. A pool's threads would otherwise ignore {@code --proxy-user}. */
    public static <A, B> List<B> inParallel(List<A> files, Function<A, B> work) {
        UserGroupInformation user = Failable.call(UserGroupInformation::getCurrentUser);
        return files.parallelStream()
                .map(file -> user.doAs((PrivilegedAction<B>) () -> work.apply(file)))
                .toList();
    }
}
