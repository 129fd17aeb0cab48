package org.lifefit.jobs.spark;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.jspecify.annotations.Nullable;

/** Items in this JVM, whose partitions are worked on by threads. Nothing here loads a class of Spark. */
public final class DriverItems<T> implements Items<T> {
    /** Not the number of cores, on which the order of a sum would then depend. */
    private static final int JOINED_PARTITIONS = 64;

    private final Supplier<Stream<Iterator<T>>> partitions;

    DriverItems(Supplier<Stream<Iterator<T>>> partitions) {
        this.partitions = partitions;
    }

    /** All of them in order, made as they are asked for. */
    public Iterator<T> iterator() {
        return chained(partitions.get().iterator());
    }

    private static <T> Iterator<T> chained(Iterator<Iterator<T>> runs) {
        return new LazyIteratorChain<>() {
            @Override
            protected @Nullable Iterator<T> nextIterator(int count) {
                return runs.hasNext() ? runs.next() : null;
            }
        };
    }

    @Override
    public <U> Items<U> mapPartitions(Mapper<Iterator<T>, Iterator<U>> step) {
        return new DriverItems<>(() -> partitions.get().map(step));
    }

    @Override
    public <U> Items<U> flatMap(Mapper<T, Stream<U>> step) {
        return map(item -> step.apply(item).iterator()).mapPartitions(DriverItems::chained);
    }

    @Override
    public Items<T> mergeBy(Mapper<T, List<String>> key, SparkJobs.Merger<T> merger) {
        return Items.of(() -> {
            Map<List<String>, T> merged = new LinkedHashMap<>();
            iterator().forEachRemaining(item -> merged.merge(key.apply(item), item, merger::merge));
            return merged.values().iterator();
        });
    }

    @Override
    public <V> Items<Match<T, V>> leftJoin(Mapper<T, List<String>> key, Items<Keyed<V>> others) {
        return new DriverItems<>(() -> {
            Map<List<String>, V> values = Keyed.collect(others);
            List<Match<T, V>> all =
                    map(item -> new Match<>(item, values.get(key.apply(item)))).collect();
            int count = Math.max(1, Math.min(JOINED_PARTITIONS, all.size()));
            return IntStream.range(0, count)
                    .mapToObj(k -> all.subList(k * all.size() / count, (k + 1) * all.size() / count)
                            .iterator());
        });
    }

    private List<List<T>> made() {
        return partitions.get().parallel().<List<T>>map(IteratorUtils::toList).toList();
    }

    @Override
    public Items<T> cached() {
        List<List<T>> made = made();
        return new DriverItems<>(() -> made.stream().map(List::iterator));
    }

    @Override
    public <V> Shared<V> share(V value) {
        return () -> value;
    }

    @Override
    public long count() {
        return IteratorUtils.size(iterator());
    }

    @Override
    public List<T> collect() {
        return made().stream().flatMap(List::stream).toList();
    }

    @Override
    public List<T> least(int limit, Comparator<T> order) {
        return collect().stream().sorted(order).limit(limit).toList();
    }

    @Override
    public T mergeInOrder(SparkJobs.Merger<T> merger) {
        return collect().stream().reduce(merger::merge).orElseThrow();
    }
}
