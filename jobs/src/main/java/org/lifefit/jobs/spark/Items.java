package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;

/**
 * Items in ordered partitions, on the driver or on Spark's executors, so that a job states each step once. As with an RDD,
 * a step runs whenever its result is used, unless that is {@link #cached}.
 */
public sealed interface Items<T> extends AutoCloseable permits DriverItems, SparkItems {
    /** A function that can be sent to the executors. */
    interface Mapper<A, B> extends Function<A, B>, Serializable {}

    /** An item, with the value that its key has among some others, if it has one. */
    record Match<T, V>(T item, @Nullable V value) {}

    /** A value that each executor is sent once, until it is closed. */
    interface Shared<V> extends Serializable, AutoCloseable {
        V get();

        @Override
        default void close() {}
    }

    /** Items that the driver has, as one partition. */
    static <T> Items<T> of(List<T> items) {
        return of(items::iterator);
    }

    /** The same for items that are read again at each use. */
    static <T> Items<T> of(Supplier<Iterator<T>> reader) {
        return new DriverItems<>(() -> Stream.of(reader.get()));
    }

    <U> Items<U> mapPartitions(Mapper<Iterator<T>, Iterator<U>> step);

    default <U> Items<U> map(Mapper<T, U> step) {
        return mapPartitions(own -> IteratorUtils.transformedIterator(own, step::apply));
    }

    default Items<T> filter(Mapper<T, Boolean> wanted) {
        return mapPartitions(own -> IteratorUtils.filteredIterator(own, wanted::apply));
    }

    <U> Items<U> flatMap(Mapper<T, Stream<U>> step);

    /** One item for each key, merged in the order in which they stand. */
    Items<T> mergeBy(Mapper<T, List<String>> key, SparkJobs.Merger<T> merger);

    /** Each item with its match, in partitions that keep all cores busy. No two of the others may share a key. */
    <V> Items<Match<T, V>> leftJoin(Mapper<T, List<String>> key, Items<Keyed<V>> others);

    /** The same items, made only once, and kept until they are closed. */
    Items<T> cached();

    /** For the steps on these items, and on others that are where these are. */
    <V> Shared<V> share(V value);

    long count();

    List<T> collect();

    /** The first so many, in this order, which must be serialisable. */
    List<T> least(int limit, Comparator<T> order);

    /** Merges in order, where each partition has just one item. */
    T mergeInOrder(SparkJobs.Merger<T> merger);

    /** Frees what {@link #cached} keeps. */
    @Override
    default void close() {}
}
