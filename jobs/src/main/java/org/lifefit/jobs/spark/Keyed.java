package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A value that belongs to a group. */
public record Keyed<V>(List<String> key, V value) implements Serializable {
    /** One value for each group, merged in the order in which they stand. */
    public static <V> Items<Keyed<V>> merged(Items<Keyed<V>> values, SparkJobs.Merger<V> merger) {
        return values.mergeBy(
                Keyed::key, (earlier, later) -> new Keyed<>(earlier.key, merger.merge(earlier.value, later.value)));
    }

    public static <V> Iterator<Keyed<V>> entries(Map<List<String>, V> values) {
        return values.entrySet().stream()
                .map(entry -> new Keyed<>(entry.getKey(), entry.getValue()))
                .iterator();
    }

    /** Brings values to the driver, of which no two share a key. */
    public static <V> Map<List<String>, V> collect(Items<Keyed<V>> values) {
        return values.collect().stream().collect(Collectors.toMap(Keyed::key, Keyed::value));
    }
}
