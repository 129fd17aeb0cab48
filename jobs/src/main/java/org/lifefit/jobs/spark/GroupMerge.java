package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Merges each group's values in the order of their partitions, where {@code reduceByKey} takes them as they arrive. */
final class GroupMerge {
    private GroupMerge() {}

    /** One value for each group. No task holds more than two at a time. */
    static <T> JavaPairRDD<List<String>, JavaSerialized<T>> of(
            JavaPairRDD<List<String>, JavaSerialized<T>> values, SparkJobs.Merger<T> merger) {
        Comparator<Tuple2<String[], Long>> order = (Comparator<Tuple2<String[], Long>> & Serializable) (one, other) -> {
            int byGroup = Arrays.compare(one._1(), other._1());
            return byGroup != 0 ? byGroup : Long.compare(one._2(), other._2());
        };
        JavaRDD<Tuple2<Tuple2<String[], Long>, JavaSerialized<T>>> placed = values.mapPartitionsWithIndex(
                (partition, own) -> {
                    AtomicLong place = new AtomicLong((long) partition << Integer.SIZE);
                    return IteratorUtils.transformedIterator(
                            own,
                            value -> new Tuple2<>(
                                    new Tuple2<>(value._1().toArray(String[]::new), place.getAndIncrement()),
                                    value._2()));
                },
                false);
        return JavaPairRDD.fromJavaRDD(placed)
                .repartitionAndSortWithinPartitions(
                        new HashedBy(values.getNumPartitions(), GroupMerge::hashOfGroup), order)
                .mapPartitionsToPair(sorted -> merged(new PeekingIterator<>(sorted), merger));
    }

    private static <T> Iterator<Tuple2<List<String>, JavaSerialized<T>>> merged(
            PeekingIterator<Tuple2<Tuple2<String[], Long>, JavaSerialized<T>>> sorted, SparkJobs.Merger<T> merger) {
        return IteratorUtils.transformedIterator(sorted, first -> {
            String[] group = first._1()._1();
            T value = first._2().get();
            while (sorted.hasNext() && Arrays.equals(sorted.peek()._1()._1(), group)) {
                value = merger.merge(value, sorted.next()._2().get());
            }
            return new Tuple2<>(new ArrayList<>(List.of(group)), new JavaSerialized<>(value));
        });
    }

    private static int hashOfGroup(Object key) {
        return Arrays.hashCode((String[]) ((Tuple2<?, ?>) key)._1());
    }
}
