package org.lifefit.jobs.output;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/** The file system that holds a folder of results: one of Hadoop's, or the local disk without the cost of starting Hadoop. */
public interface Volume {
    static Volume local() {
        return new LocalVolume();
    }

    /** The one that holds a location that the user gave. */
    static Volume of(String location, Sessions sessions) throws IOException {
        return Locations.plainlyLocal(location, sessions)
                ? local()
                : of(Locations.path(location), Locations.settings(location, sessions));
    }

    static Volume of(Path path, Configuration settings) throws IOException {
        return new HadoopVolume(RawFiles.system(path, settings));
    }

    /** The path in full, with its scheme. */
    Path qualified(Path path);

    boolean exists(Path path) throws IOException;

    /** Of a path that exists. */
    boolean isFolder(Path path) throws IOException;

    List<Path> list(Path folder) throws IOException;

    long length(Path file) throws IOException;

    InputStream open(Path file) throws IOException;

    /** Makes the file's folders too. */
    OutputStream create(Path file) throws IOException;

    /** Whether the folder is now there. */
    boolean makeFolder(Path folder) throws IOException;

    /** A rename onto a folder that holds something moves into it. */
    void rename(Path from, Path to) throws IOException;

    /** Removes a file, or a folder with all that it holds, and says whether it did. */
    boolean delete(Path path) throws IOException;

    /** Reads a stored document, refusing a newer format. */
    default JsonNode readJson(Path file) throws IOException {
        try (InputStream in = open(file)) {
            return Json.read(new String(in.readAllBytes(), StandardCharsets.UTF_8), file.toString());
        }
    }

    /** Writes a file of UTF-8 text. */
    default void write(Path file, String text) throws IOException {
        try (OutputStream out = create(file)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
