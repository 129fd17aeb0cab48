package org.lifefit.jobs.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.SerializableConfiguration;
import org.lifefit.jobs.spark.SparkJobs;

/** Writes lines of UTF-8 text to one file, however many there are. */
final class LineFiles {
    private LineFiles() {}

    static void write(Volume files, Path file, String header, Iterator<String> lines) throws IOException {
        write(files, file, IteratorUtils.chainedIterator(List.of(header).iterator(), lines));
    }

    /** Each attempt of a task writes a piece, and the driver joins those of the attempts that counted. No line is a task's result. */
    static void write(Volume files, Path file, String header, JavaRDD<String> lines) throws IOException {
        Path pieces = new Path(file.getParent(), "_pieces");
        String prefix = pieces + "/";
        SerializableConfiguration settings =
                new SerializableConfiguration(lines.context().hadoopConfiguration());
        List<String> written = SparkJobs.collect(lines.mapPartitions(own -> {
            if (!own.hasNext()) {
                return Collections.<String>emptyIterator();
            }
            Path piece = new Path(prefix + UUID.randomUUID());
            write(Volume.of(piece, settings.value()), piece, own);
            return List.of(piece.toString()).iterator();
        }));
        try (OutputStream out = files.create(file)) {
            out.write((header + "\n").getBytes(StandardCharsets.UTF_8));
            for (String piece : written) {
                try (InputStream in = files.open(new Path(piece))) {
                    in.transferTo(out);
                }
            }
        }
        files.delete(pieces);
    }

    private static void write(Volume files, Path file, Iterator<String> lines) throws IOException {
        try (Writer out = new BufferedWriter(new OutputStreamWriter(files.create(file), StandardCharsets.UTF_8))) {
            while (lines.hasNext()) {
                out.write(lines.next() + "\n");
            }
        }
    }
}
