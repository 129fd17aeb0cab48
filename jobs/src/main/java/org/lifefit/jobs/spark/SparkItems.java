package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Items in an RDD. They are {@link JavaSerialized} wherever Spark collects, shuffles or caches them. */
public final class SparkItems<T> implements Items<T> {
    private final SparkSession session;
    private final JavaRDD<T> rdd;
    private final @Nullable JavaRDD<JavaSerialized<T>> cache;

    public SparkItems(SparkSession session, JavaRDD<T> rdd) {
        this(session, rdd, null);
    }

    private SparkItems(SparkSession session, JavaRDD<T> rdd, @Nullable JavaRDD<JavaSerialized<T>> cache) {
        this.session = session;
        this.rdd = rdd;
        this.cache = cache;
    }

    /** The items as an RDD, to which the driver's are sent as one partition. */
    public static <T> JavaRDD<T> rdd(SparkSession session, Items<T> items) {
        return items instanceof SparkItems<T> spread
                ? spread.rdd
                : SparkJobs.distribute(session, items.collect()).map(JavaSerialized::get);
    }

    public JavaRDD<T> rdd() {
        return rdd;
    }

    public SparkSession session() {
        return session;
    }

    @Override
    public <U> Items<U> mapPartitions(Mapper<Iterator<T>, Iterator<U>> step) {
        return new SparkItems<>(session, rdd.mapPartitions(step::apply));
    }

    @Override
    public <U> Items<U> flatMap(Mapper<T, Stream<U>> step) {
        return new SparkItems<>(session, rdd.flatMap(item -> step.apply(item).iterator()));
    }

    @Override
    public Items<T> mergeBy(Mapper<T, List<String>> key, SparkJobs.Merger<T> merger) {
        return new SparkItems<>(
                session, GroupMerge.of(keyed(rdd, key), merger).values().map(JavaSerialized::get));
    }

    @Override
    public <V> Items<Match<T, V>> leftJoin(Mapper<T, List<String>> key, Items<Keyed<V>> others) {
        int tasks = Math.max(rdd.getNumPartitions(), Cores.of(rdd.context()));
        return new SparkItems<>(
                session,
                keyed(rdd, key)
                        .leftOuterJoin(keyed(rdd(session, others), Keyed::key), tasks)
                        .values()
                        .map(both -> new Match<T, V>(
                                both._1().get(),
                                both._2().isPresent() ? both._2().get().get().value() : null)));
    }

    /** The keys are lists of a kind that Kryo can write. */
    private static <T> JavaPairRDD<List<String>, JavaSerialized<T>> keyed(
            JavaRDD<T> items, Mapper<T, List<String>> key) {
        return items.mapToPair(item -> new Tuple2<>(new ArrayList<>(key.apply(item)), new JavaSerialized<>(item)));
    }

    private JavaRDD<JavaSerialized<T>> wrapped() {
        return rdd.map(JavaSerialized::new);
    }

    @Override
    public Items<T> cached() {
        JavaRDD<JavaSerialized<T>> kept = wrapped().persist(StorageLevel.MEMORY_AND_DISK());
        return new SparkItems<>(session, kept.map(JavaSerialized::get), kept);
    }

    @Override
    public <V> Shared<V> share(V value) {
        return new Broadcasted<>(
                JavaSparkContext.fromSparkContext(rdd.context()).broadcast(new JavaSerialized<>(value)));
    }

    private record Broadcasted<V>(Broadcast<JavaSerialized<V>> broadcast) implements Shared<V> {
        @Override
        public V get() {
            return broadcast.value().get();
        }

        @Override
        public void close() {
            broadcast.destroy();
        }
    }

    @Override
    public long count() {
        return rdd.count();
    }

    @Override
    public List<T> collect() {
        return SparkJobs.collect(wrapped()).stream().map(JavaSerialized::get).toList();
    }

    @Override
    public List<T> least(int limit, Comparator<T> order) {
        return wrapped()
                .takeOrdered(
                        limit, (Comparator<JavaSerialized<T>> & Serializable) (a, b) -> order.compare(a.get(), b.get()))
                .stream()
                .map(JavaSerialized::get)
                .toList();
    }

    @Override
    public T mergeInOrder(SparkJobs.Merger<T> merger) {
        return SparkJobs.mergeInOrder(rdd, merger);
    }

    @Override
    public void close() {
        if (cache != null) {
            cache.unpersist(false);
        }
    }
}
