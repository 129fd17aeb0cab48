package org.lifefit.jobs.generate;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Sample;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.output.Replacement;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.spark.Locations;

/** Writes a sample as one CSV file, drawn on this JVM's cores. The file takes its name only once it is whole. */
public final class SampleFile {
    private static final long CHUNK_ROWS = 32_768;
    private static final long CHUNKS_AT_ONCE = 64;

    private final String location;
    private final boolean overwrite;
    private final FileSystem files;
    private final Path target;

    private record CsvChunk(byte[] text, long failures) {}

    private SampleFile(String location, boolean overwrite, Configuration settings) throws IOException {
        this.location = location;
        this.overwrite = overwrite;
        this.target = Locations.path(location);
        this.files = RawFiles.system(target, settings);
    }

    /** Returns the number of failures. */
    public static long write(
            Sample sample, String location, boolean overwrite, Configuration settings, Progress progress) {
        try {
            return new SampleFile(location, overwrite, settings).write(sample, progress);
        } catch (IOException e) {
            throw new BadInputException("Cannot write to --out " + location + ": " + e.getMessage(), e);
        }
    }

    private long write(Sample sample, Progress progress) throws IOException {
        checkTarget();
        Path partial = RawFiles.beside(target, "partial");
        try {
            long failures;
            try (OutputStream out = files.create(partial, false)) {
                failures = draw(sample, out, progress);
            }
            checkTarget();
            // A local rename replaces the target in one step; other file systems need it moved first.
            if (!files.rename(partial, target)) {
                Replacement.of(files, partial, target);
            }
            return failures;
        } finally {
            files.delete(partial, false);
        }
    }

    private void checkTarget() throws IOException {
        if (!files.exists(target)) {
            return;
        }
        if (files.getFileStatus(target).isDirectory()) {
            throw new BadInputException("--out " + location + " is a folder. Give another name.");
        }
        if (!overwrite) {
            throw new BadInputException(
                    "--out " + location + " already exists. Give --overwrite to replace it, or another name.");
        }
    }

    private static long draw(Sample sample, OutputStream out, Progress progress) throws IOException {
        out.write("time,event\n".getBytes(StandardCharsets.US_ASCII));
        long chunks = 1 + (sample.size() - 1) / CHUNK_ROWS;
        long failures = 0;
        for (long first = 0; first < chunks; first += CHUNKS_AT_ONCE) {
            progress.accept(TextTable.count((double) (first * CHUNK_ROWS)) + " rows written");
            List<CsvChunk> batch = LongStream.range(first, Math.min(chunks, first + CHUNKS_AT_ONCE))
                    .parallel()
                    .mapToObj(number -> chunk(sample, number * CHUNK_ROWS))
                    .toList();
            for (CsvChunk chunk : batch) {
                out.write(chunk.text());
                failures += chunk.failures();
            }
        }
        return failures;
    }

    private static CsvChunk chunk(Sample sample, long from) {
        StringBuilder text = new StringBuilder();
        long failures = sample.forEach(
                from,
                Math.min(sample.size(), from + CHUNK_ROWS),
                (time, failed) -> text.append(NumberOutput.toString(time, true)).append(failed ? ",1\n" : ",0\n"));
        return new CsvChunk(text.toString().getBytes(StandardCharsets.US_ASCII), failures);
    }
}
