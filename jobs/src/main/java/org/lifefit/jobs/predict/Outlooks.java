package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.forecast.Projection;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.GroupMerge;
import org.lifefit.jobs.spark.JavaSerialized;
import scala.Tuple2;

/**
 * Works out each group's forecast, and the total, where the group's count meets the summary that it was fitted to.
 *
 * @param ends the time ahead at which each period of the total ends
 */
record Outlooks(Broadcast<JavaSerialized<Forecasters.Basis>> basis, double[] ends, double level)
        implements Serializable {
    /** What one partition gives. */
    record Subtotal(List<GroupOutlook> groups, Outlook total) implements Serializable {}

    private record Counted(List<String> key, Headcount count) implements Serializable {}

    /** One count for each group. */
    JavaPairRDD<List<String>, JavaSerialized<Headcount>> headcounts(JavaRDD<Unit> units) {
        return merged(units.filter(Unit::running).mapPartitionsToPair(running -> {
            Forecasters forecasters = new Forecasters(basis.value().get());
            Map<List<String>, Headcount> counts = new HashMap<>();
            running.forEachRemaining(unit -> counts.computeIfAbsent(unit.group(), first -> new Headcount())
                    .add(unit, forecasters));
            return counts.entrySet().stream()
                    .map(count -> new Tuple2<List<String>, JavaSerialized<Headcount>>(
                            new ArrayList<>(count.getKey()), new JavaSerialized<>(count.getValue())))
                    .iterator();
        }));
    }

    /** Groups that share a fit share its error, so they are joined before their forecasts are added. */
    JavaPairRDD<List<String>, JavaSerialized<Headcount>> byFit(
            JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts) {
        return merged(counts.mapToPair(group -> new Tuple2<>(basis.value().get().fitKey(group._1()), group._2())));
    }

    /** In order, since which units stand for a fleet depends on it. */
    private static JavaPairRDD<List<String>, JavaSerialized<Headcount>> merged(
            JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts) {
        return GroupMerge.of(counts, Headcount::merge);
    }

    /** Each partition's groups, with their total. */
    JavaRDD<JavaSerialized<Subtotal>> shares(
            JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts,
            JavaPairRDD<List<String>, JavaSerialized<Map<Integer, SummaryPoints>>> summaries) {
        int tasks = Math.max(counts.getNumPartitions(), Cores.of(counts.context()));
        return counts.mapToPair(group -> new Tuple2<>(
                        basis.value().get().fitKey(group._1()),
                        new JavaSerialized<>(new Counted(group._1(), group._2().get()))))
                .leftOuterJoin(summaries, tasks)
                .values()
                .mapPartitions(groups -> {
                    Forecasters forecasters = new Forecasters(basis.value().get());
                    List<GroupOutlook> rows = new ArrayList<>();
                    Outlook total = new Outlook(Projection.none(ends.length), Map.of());
                    while (groups.hasNext()) {
                        var group = groups.next();
                        Counted counted = group._1().get();
                        Outlook outlook = counted.count.outlook(
                                counted.key,
                                forecasters,
                                group._2().isPresent() ? group._2().get().get() : Map.of(),
                                ends);
                        rows.add(GroupOutlook.of(counted.key, forecasters.choice(counted.key), outlook, level));
                        total = total.plus(outlook);
                    }
                    return List.of(new JavaSerialized<>(new Subtotal(rows, total)))
                            .iterator();
                });
    }
}
