package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;

/**
 * What each partition's units were made into, cached together with their tally. The two are kept or lost as one, so the
 * tally is that of the cached rows whichever attempts failed, and costs no second reading.
 */
final class TalliedCache<T> implements AutoCloseable {
    /** An item, or the tally that follows a partition's items. */
    private record CacheEntry<T>(@Nullable T item, @Nullable Tally tally) implements Serializable {}

    private final JavaRDD<JavaSerialized<CacheEntry<T>>> cached;

    /** The function is given a partition's number and its units, which it must use up. */
    TalliedCache(JavaRDD<UnitCursor> partitions, Function2<Integer, UnitCursor, Iterator<T>> items) {
        this.cached = partitions
                .mapPartitionsWithIndex(
                        (index, one) -> {
                            UnitCursor units = one.next();
                            return entries(items.call(index, units), units.tally);
                        },
                        false)
                .map(JavaSerialized::new)
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    private static <T> Iterator<CacheEntry<T>> entries(Iterator<T> items, Tally tally) {
        return IteratorUtils.chainedIterator(
                IteratorUtils.transformedIterator(items, item -> new CacheEntry<>(item, null)),
                List.of(new CacheEntry<T>(null, tally)).iterator());
    }

    JavaRDD<T> items() {
        return cached.flatMap(entry -> Stream.ofNullable(entry.get().item()).iterator());
    }

    /** Fills the cache, if nothing has yet. */
    Tally tally() {
        return SparkJobs.mergeInOrder(
                cached.flatMap(entry -> Stream.ofNullable(entry.get().tally()).iterator()), Tally::plus);
    }

    @Override
    public void close() {
        if (!cached.context().isStopped()) {
            cached.unpersist(false);
        }
    }
}
