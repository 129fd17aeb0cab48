package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.lifefit.core.study.Pilot;
import org.lifefit.core.study.Replicator;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.simulate.ReplicateTable.ReplicateRow;

/**
 * Runs a chunk into a file of its own.
 *
 * @param staging what the files' paths start with
 */
record ChunkWriter(Study study, List<Pilot> pilots, String staging) implements Serializable {
    /** Returns the file's path. The watcher is run at each outcome, and stops the chunk by throwing. */
    String write(Span chunk, Configuration settings, Runnable watcher) {
        Path file = new Path(staging + "-" + UUID.randomUUID());
        try (ParquetWriter<ReplicateRow> writer =
                ReplicateTable.of(study).openParquet(RawFiles.system(file, settings), file)) {
            Replicator.run(study, pilots, chunk, outcome -> {
                watcher.run();
                ReplicateTable.rows(outcome).forEach(Failable.asConsumer(writer::write));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toString();
    }
}
