package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.HashedBy;
import org.lifefit.jobs.spark.SparkJobs;
import org.lifefit.jobs.spark.SparkSource;
import scala.Tuple2;

/** Rows by group on Spark. A group goes whole to one task, unless it is so large that it has to stay spread out. */
final class SparkGroups implements AutoCloseable {
    private static final String LIMIT_SETTING = "spark.lifefit.taskGroupRows";
    private static final int ROWS_PER_TASK = 1_000_000;
    private static final int TASKS_PER_CORE = 4;

    private final TalliedCache<Tuple2<String, double[]>> cache;
    private final JavaPairRDD<String, double[]> packs;
    private final int covariates;
    private final Census census;
    private final Map<String, SparkSource> huge = new HashMap<>();

    /** Reads and caches the rows. */
    SparkGroups(SparkSession session, JavaRDD<UnitCursor> good, RowSchema schema) {
        int covariates = schema.width();
        boolean extended = schema.joined() || schema.place(ColumnRole.RIGHT_TRUNCATION) >= 0;
        this.covariates = covariates;
        this.cache = new TalliedCache<>(good, (partition, units) -> GroupPack.of(units, partition, extended));
        this.packs = JavaPairRDD.fromJavaRDD(cache.items());
        long limit = Long.parseLong(session.conf().get(LIMIT_SETTING, Integer.toString(ROWS_PER_TASK)));
        JavaRDD<Census> counts = packs.mapValues(pack -> (long) GroupPack.rows(pack))
                .reduceByKey(new HashedBy(packs.getNumPartitions(), SparkGroups::hashOfShape), Long::sum)
                .mapPartitions(sizes -> List.of(Census.of(sizes, limit)).iterator());
        this.census = SparkJobs.mergeInOrder(counts, Census::plus);
        for (String key : census.huge()) {
            JavaRDD<double[]> own = packs.filter(pack -> pack._1().equals(key)).values();
            huge.put(
                    key,
                    SparkSource.caching(own.flatMap(
                            pack -> GroupPack.blocks(List.of(pack), covariates).iterator())));
        }
    }

    /** Sends groups that look alike to one partition, where they can be noticed. */
    private static int hashOfShape(Object key) {
        return LookAlikes.shape(GroupPack.group((String) key)).hashCode();
    }

    /** The little that the driver learns of the groups: the rows in all, the huge groups, and two that look alike. */
    private record Census(long rows, List<String> huge, List<List<String>> lookAlikes) implements Serializable {
        static Census of(Iterator<Tuple2<String, Long>> sizes, long limit) {
            long rows = 0;
            List<String> huge = new ArrayList<>();
            List<List<String>> groups = new ArrayList<>();
            while (sizes.hasNext()) {
                Tuple2<String, Long> size = sizes.next();
                rows += size._2();
                groups.add(GroupPack.group(size._1()));
                if (size._2() > limit) {
                    huge.add(size._1());
                }
            }
            return new Census(rows, huge, LookAlikes.firstPair(groups));
        }

        Census plus(Census other) {
            huge.addAll(other.huge);
            List<List<String>> both = new ArrayList<>(lookAlikes);
            both.addAll(other.lookAlikes);
            return new Census(rows + other.rows, huge, LookAlikes.firstPair(both));
        }
    }

    Tally tally() {
        return cache.tally();
    }

    /** Two groups that look alike, or none. */
    List<List<String>> lookAlikes() {
        return census.lookAlikes();
    }

    Map<List<String>, Source> huge() {
        Map<List<String>, Source> groups = new TreeMap<>(Input.GROUP_ORDER);
        huge.forEach((key, source) -> groups.put(GroupPack.group(key), source));
        return groups;
    }

    JavaPairRDD<List<String>, List<Block>> others() {
        Set<String> excluded = new HashSet<>(huge.keySet());
        int width = covariates;
        int tasks = (int) Math.max((long) TASKS_PER_CORE * Cores.of(packs.context()), census.rows() / ROWS_PER_TASK);
        return packs.filter(pack -> !excluded.contains(pack._1()))
                .groupByKey(tasks)
                .mapToPair(group -> new Tuple2<>(GroupPack.group(group._1()), GroupPack.blocks(group._2(), width)));
    }

    @Override
    public void close() {
        huge.values().forEach(SparkSource::close);
        cache.close();
    }
}
