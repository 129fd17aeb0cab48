package org.lifefit.jobs.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Files on any Hadoop file system, without the checksum files that go stale when a user edits a local one. */
public final class RawFiles {
    private RawFiles() {}

    public static FileSystem system(Path path, Configuration settings) throws IOException {
        FileSystem system = path.getFileSystem(settings);
        return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
    }

    /** Reads a stored document, refusing a newer format. */
    public static JsonNode readJson(FileSystem files, Path file) throws IOException {
        try (InputStream in = files.open(file)) {
            return Json.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), file.toString());
        }
    }

    /** Writes a file of UTF-8 text. */
    public static void write(FileSystem files, Path file, String text) throws IOException {
        try (OutputStream out = files.create(file)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** A name next to the target that no one else uses. */
    public static Path beside(Path target, String purpose) {
        return target.suffix("." + purpose + "-" + UUID.randomUUID().toString().substring(0, 8));
    }

    public static void rename(FileSystem files, Path from, Path to) throws IOException {
        if (!files.rename(from, to)) {
            throw new IOException("Cannot rename " + from + " to " + to);
        }
    }

    /** Gives a finished file or folder the target's name. An earlier one is removed only once the new is in place. */
    public static void replace(FileSystem files, Path finished, Path target) throws IOException {
        Path earlier = beside(target, "earlier");
        boolean replacing = files.exists(target);
        if (replacing) {
            rename(files, target, earlier);
        }
        try {
            rename(files, finished, target);
        } catch (IOException e) {
            if (replacing) {
                rename(files, earlier, target);
            }
            throw e;
        }
        files.delete(earlier, true);
    }
}
