package org.lifefit.jobs.fit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.pooling.PoolMember;
import org.lifefit.core.inference.pooling.PoolMembers;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;

/** The groups of a pooled fit, cached on the executors. */
final class SparkMembers implements PoolMembers, AutoCloseable {
    private final JavaRDD<JavaSerialized<PoolMember>> cached;

    SparkMembers(SparkInput input, KernelChoice kernels) {
        List<Effect> covariates = input.covariates().effects();
        List<JavaSerialized<PoolMember>> huge = input.driverGroups().entrySet().stream()
                .map(group -> new JavaSerialized<>(
                        PoolMember.of(group.getKey(), group.getValue(), covariates, false, kernels)))
                .toList();
        JavaRDD<JavaSerialized<PoolMember>> others = input.taskGroups().mapPartitions(groups -> {
            // A shuffle gives them in any order, and sums must not depend on it.
            Map<List<String>, JavaSerialized<PoolMember>> sorted = new TreeMap<>(Input.GROUP_ORDER);
            groups.forEachRemaining(group -> sorted.put(
                    group._1(),
                    new JavaSerialized<>(PoolMember.of(group._1(), Source.of(group._2()), covariates, true, kernels))));
            return sorted.values().iterator();
        });
        cached = (huge.isEmpty()
                        ? others
                        : others.union(JavaSparkContext.fromSparkContext(others.context())
                                .parallelize(huge, 1)))
                .persist(StorageLevel.MEMORY_AND_DISK());
    }

    @Override
    public double[] sum(int length, Workers.Task<PoolMember, double[]> term) {
        return SparkJobs.mergeInOrder(
                members()
                        .mapPartitions(members ->
                                List.of(PoolMembers.sum(members, length, term)).iterator()),
                (earlier, later) -> Vectors.plus(earlier, 1, later));
    }

    JavaRDD<PoolMember> members() {
        return cached.map(JavaSerialized::get);
    }

    @Override
    public void close() {
        cached.unpersist(false);
    }
}
