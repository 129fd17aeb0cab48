package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.BadInputException;
import scala.Tuple2;

/** Runs Spark jobs whose results must not depend on the order in which tasks finish. */
public final class SparkJobs {
    private static final int FAN_IN = 64;

    private SparkJobs() {}

    /** Joins the results of neighbouring runs of partitions. */
    public interface Merger<T> extends Serializable {
        T merge(T earlier, T later);
    }

    /** Merges one result from each partition, in order: on executors while there are many, then on the driver. */
    public static <T> T mergeInOrder(JavaRDD<T> results, Merger<T> merger) {
        JavaRDD<JavaSerialized<T>> level = results.map(JavaSerialized::new);
        while (level.getNumPartitions() > FAN_IN) {
            level = mergeNeighbours(level, merger);
        }
        return merged(collect(level), merger).get();
    }

    private static <T> JavaRDD<JavaSerialized<T>> mergeNeighbours(JavaRDD<JavaSerialized<T>> level, Merger<T> merger) {
        int parents = (level.getNumPartitions() + FAN_IN - 1) / FAN_IN;
        return level.mapPartitionsWithIndex(
                        (index, one) -> List.of(new Tuple2<>(index, one.next())).iterator(), false)
                .mapToPair(child -> new Tuple2<>(child._1() / FAN_IN, child))
                .partitionBy(new HashPartitioner(parents))
                .values()
                .mapPartitions(children -> {
                    Map<Integer, JavaSerialized<T>> ordered = new TreeMap<>();
                    children.forEachRemaining(child -> ordered.put(child._1(), child._2()));
                    return List.of(merged(ordered.values(), merger)).iterator();
                });
    }

    private static <T> JavaSerialized<T> merged(Collection<JavaSerialized<T>> results, Merger<T> merger) {
        return new JavaSerialized<>(
                results.stream().map(JavaSerialized::get).reduce(merger::merge).orElseThrow());
    }

    /** Collects a small result. Bad input that a task met is thrown as itself, without Spark's wrapping. */
    public static <T> List<T> collect(JavaRDD<T> results) {
        return unwrapped(results::collect);
    }

    /** The same for the first few, from as few partitions as hold them. */
    public static <T> List<T> take(JavaRDD<T> results, int count) {
        return unwrapped(() -> results.take(count));
    }

    /** Bad input that a task met is thrown as itself. Spark wraps it, in exceptions that it does not declare. */
    public static <T> T unwrapped(Supplier<T> job) {
        try {
            return job.get();
        } catch (Exception e) {
            BadInputException bad = ExceptionUtils.throwableOfType(e, BadInputException.class);
            if (bad != null) {
                throw bad;
            }
            throw e;
        }
    }

    /** A few values of the driver's, as one partition. */
    public static <T> JavaRDD<JavaSerialized<T>> distribute(SparkSession session, List<T> values) {
        return JavaSparkContext.fromSparkContext(session.sparkContext())
                .parallelize(values.stream().map(JavaSerialized::new).toList(), 1);
    }

    /** For files that lifefit wrote. A path is no pattern, and a lost or damaged file is an error whatever the session says. */
    public static DataFrameReader reader(SparkSession session) {
        return session.read()
                .option("__globPaths__", false)
                .option("ignoreCorruptFiles", false)
                .option("ignoreMissingFiles", false);
    }
}
