package org.lifefit.jobs.simulate;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.lifefit.core.study.Span;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySums;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;
import scala.Function1;
import scala.Function2;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.reflect.ClassTag$;
import scala.runtime.BoxedUnit;

/** Runs a study's chunks as Spark tasks, and sums them up. It uses no SQL, which is slow to start. */
final class ChunkJob {
    /** For summing up. The last files are the smallest, so one task for each core would leave some idle. */
    private static final int TASKS_PER_CORE = 3;

    private final JavaSparkContext context;

    ChunkJob(SparkContext context) {
        this.context = JavaSparkContext.fromSparkContext(context);
    }

    int cores() {
        return Cores.of(context.sc());
    }

    /**
     * Each attempt writes a file of its own, and the driver publishes the first to finish for each chunk, so retries and
     * speculation add no rows.
     */
    void run(List<Span> chunks, ChunkWriter writer, BiConsumer<Span, Path> publisher) {
        Broadcast<SerializableConfiguration> settings = settings();
        Function1<Iterator<JavaSerialized<Span>>, String> task =
                (Function1<Iterator<JavaSerialized<Span>>, String> & Serializable) partition ->
                        writer.write(partition.next().get(), settings.value().value(), ChunkJob::stopIfKilled);
        Function2<Object, String, BoxedUnit> handler = (partition, staged) -> {
            publisher.accept(chunks.get((Integer) partition), new Path(staged));
            return BoxedUnit.UNIT;
        };
        JavaRDD<JavaSerialized<Span>> tasks =
                context.parallelize(chunks.stream().map(JavaSerialized::new).toList(), chunks.size());
        try {
            context.sc().runJob(tasks.rdd(), task, handler, ClassTag$.MODULE$.apply(String.class));
        } finally {
            settings.destroy();
        }
    }

    private static void stopIfKilled() {
        if (TaskContext.get().isInterrupted()) {
            throw new TaskKilledException();
        }
    }

    /**
     * One pass over the files, and a shuffle by cell. Were each chunk to return its own sums, a job's results would be
     * the summary's size times the number of chunks, which can pass {@code spark.driver.maxResultSize}.
     */
    StudySums sumUp(Study study, Map<Span, Path> files) {
        Broadcast<SerializableConfiguration> settings = settings();
        List<String> paths = files.values().stream().map(Path::toString).toList();
        JavaRDD<JavaSerialized<StudySums>> cells = context.parallelize(
                        paths, Math.min(paths.size(), TASKS_PER_CORE * cores()))
                .flatMapToPair(path ->
                        ChunkReader.sums(study, new Path(path), settings.value().value()).byCell().entrySet().stream()
                                // A cell's hash differs from one JVM to the next, but its name does not.
                                .map(cell ->
                                        new Tuple2<>(cell.getKey().toString(), new JavaSerialized<>(cell.getValue())))
                                .iterator())
                .reduceByKey((one, other) -> new JavaSerialized<>(one.get().merge(other.get())), cores())
                .values();
        try {
            StudySums total = new StudySums();
            SparkJobs.collect(cells).forEach(cell -> total.merge(cell.get()));
            return total;
        } finally {
            settings.destroy();
        }
    }

    private Broadcast<SerializableConfiguration> settings() {
        return context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    }
}
