package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.lifefit.core.study.Outcome;
import org.lifefit.core.study.Pilot;
import org.lifefit.core.study.Replicator;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.simulate.ReplicateTable.ReplicateRow;
import org.lifefit.jobs.spark.JavaSerialized;
import scala.Function1;
import scala.Function2;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.BoxedUnit;

/**
 * Runs chunks as the tasks of one Spark job. Each attempt writes a file of its own, and the driver publishes the first
 * to finish for each chunk as soon as it hears of it, so retries and speculation add no rows.
 */
final class ChunkJob {
    private ChunkJob() {}

    static void run(
            SparkSession spark,
            Study study,
            List<Pilot> pilots,
            List<Span> chunks,
            StudyFolder folder,
            Consumer<Span> finished) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        Broadcast<SerializableConfiguration> settings =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        String staging = folder.scratch().toString();
        Function1<Iterator<JavaSerialized<Span>>, String> task =
                (Function1<Iterator<JavaSerialized<Span>>, String> & Serializable) partition -> write(
                        study,
                        pilots,
                        partition.next().get(),
                        staging,
                        settings.value().value());
        Function2<Object, String, BoxedUnit> publisher = (partition, staged) -> {
            Span chunk = chunks.get((Integer) partition);
            Failable.run(() -> ChunkFiles.publish(folder, chunk, new Path(staged)));
            finished.accept(chunk);
            return BoxedUnit.UNIT;
        };
        try {
            context.sc()
                    .runJob(
                            context.parallelize(
                                            chunks.stream()
                                                    .map(JavaSerialized::new)
                                                    .toList(),
                                            chunks.size())
                                    .rdd(),
                            task,
                            publisher,
                            ClassTag$.MODULE$.apply(String.class));
        } finally {
            settings.unpersist();
        }
    }

    /** Runs a chunk into a file of its own, and returns the file's path. */
    private static String write(Study study, List<Pilot> pilots, Span chunk, String staging, Configuration settings) {
        Path file = new Path(staging + "-" + UUID.randomUUID());
        try (ParquetWriter<ReplicateRow> writer =
                ReplicateTable.of(study).openParquet(RawFiles.system(file, settings), file)) {
            Replicator.run(study, pilots, chunk, outcome -> write(outcome, writer));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toString();
    }

    private static void write(Outcome outcome, ParquetWriter<ReplicateRow> writer) {
        if (TaskContext.get().isInterrupted()) {
            throw new TaskKilledException();
        }
        ReplicateTable.rows(outcome).forEach(Failable.asConsumer(writer::write));
    }
}
