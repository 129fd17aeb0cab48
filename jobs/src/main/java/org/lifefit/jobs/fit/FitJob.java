package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.pooling.Pool;
import org.lifefit.core.inference.pooling.PoolMember;
import org.lifefit.core.inference.pooling.PoolMembers;
import org.lifefit.core.inference.pooling.Pooling;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;
import org.lifefit.jobs.spark.SparkWorkers;

/** Fits the models to all rows, or to each group, and saves the results. */
public final class FitJob {
    private final FitRequest request;
    private final Input input;
    private final Consumer<String> progress;
    private final KernelChoice kernels;

    public FitJob(FitRequest request, Input input, Consumer<String> progress) {
        this.request = request;
        this.input = input;
        this.progress = progress;
        boolean slight =
                !(input instanceof SparkInput) && request.isSlight(input.tally().rows());
        this.kernels = slight ? KernelChoice.QUICK_START : KernelChoice.THROUGHPUT;
    }

    /** Runs the job. With a folder, which needs input that Spark read, it also writes the tables there. */
    public FitResult run(@Nullable OutputFolder folder) {
        if (request.by().isEmpty()) {
            return whole(folder);
        }
        if (request.pooled()) {
            return input instanceof SparkInput rows ? pooledOnSpark(rows, folder) : pooledInThreads();
        }
        return input instanceof SparkInput rows ? groupsOnSpark(rows, folder) : groupsInThreads();
    }

    private FitResult whole(@Nullable OutputFolder folder) {
        Analysis analysis = null;
        GroupFit all;
        if (request.modes().isEmpty()) {
            Analyst analyst = request.analyst(input.source(), workers(), progress);
            analysis = analyst.analyse(request.models());
            all = GroupFit.of(List.of(), analyst, analysis, request);
        } else {
            all = request.fitModes(List.of(), input.source(), workers(), progress);
        }
        FitResult result = result(List.of(all), 1, all.allFailed() ? 1 : 0, analysis, null);
        if (folder != null) {
            SparkSession session = ((SparkInput) input).session();
            save(folder, session, result, SparkJobs.distribute(session, List.of(all)));
        }
        return result;
    }

    /** On a local master threads reach the same cores as tasks do, with less to send. */
    private Workers workers() {
        return input instanceof SparkInput rows
                        && (request.resamples()
                                || !rows.session().sparkContext().isLocal())
                ? new SparkWorkers(rows.session())
                : Workers.local(true, kernels);
    }

    private FitResult groupsInThreads() {
        Map<List<String>, Source> sources = input.driverGroups();
        boolean many = sources.size() >= Runtime.getRuntime().availableProcessors();
        List<Map.Entry<List<String>, Source>> groups = List.copyOf(sources.entrySet());
        AtomicInteger done = new AtomicInteger();
        List<GroupFit> fits = (many ? groups.parallelStream() : groups.stream())
                .map(group -> {
                    Workers workers = Workers.local(!many, kernels);
                    GroupFit fit = request.fitGroup(group.getKey(), group.getValue(), workers, step -> {});
                    progress.accept("fitted " + done.incrementAndGet() + " of " + groups.size() + " groups");
                    return fit;
                })
                .toList();
        return listed(fits, null);
    }

    private FitResult pooledInThreads() {
        List<PoolMember> members = input.driverGroups().entrySet().parallelStream()
                .map(group -> PoolMember.of(
                        group.getKey(), group.getValue(), request.covariates().effects(), true, kernels))
                .toList();
        Pool pool = pool(PoolMembers.of(members, workers()));
        return listed(
                members.parallelStream()
                        .map(member -> GroupFit.pooled(member, pool, false))
                        .toList(),
                pool);
    }

    private FitResult pooledOnSpark(SparkInput rows, @Nullable OutputFolder folder) {
        try (SparkMembers members = new SparkMembers(rows, kernels)) {
            Pool pool = pool(members);
            boolean saved = request.saved();
            return collected(
                    rows,
                    members.members().map(member -> new JavaSerialized<>(GroupFit.pooled(member, pool, saved))),
                    pool,
                    folder);
        }
    }

    private Pool pool(PoolMembers members) {
        return new Pooling(
                        input.source(),
                        members,
                        request.covariates().effects(),
                        request.settings(),
                        workers(),
                        progress)
                .fit(request.models());
    }

    private FitResult listed(List<GroupFit> fits, @Nullable Pool pool) {
        long failed = fits.stream().filter(GroupFit::allFailed).count();
        List<GroupFit> first = fits.stream()
                .sorted(Comparator.comparing(GroupFit::place))
                .limit(request.listed())
                .toList();
        return result(first, fits.size(), failed, null, pool);
    }

    private FitResult groupsOnSpark(SparkInput rows, @Nullable OutputFolder folder) {
        List<GroupFit> huge = new ArrayList<>();
        rows.driverGroups().forEach((key, source) -> {
            String label = GroupKeys.label(request.by(), key);
            huge.add(request.fitGroup(key, source, workers(), step -> progress.accept(label + ": " + step)));
        });
        return collected(
                rows,
                fitInTasks(rows.taskGroups(), request).union(SparkJobs.distribute(rows.session(), huge)),
                null,
                folder);
    }

    /** Has the tasks make the fits, brings those that are listed to the driver, and saves all. */
    private FitResult collected(
            SparkInput rows,
            JavaRDD<JavaSerialized<GroupFit>> fits,
            @Nullable Pool pool,
            @Nullable OutputFolder folder) {
        fits.persist(StorageLevel.MEMORY_AND_DISK());
        try {
            long failed = countFailed(fits);
            long count = fits.count();
            FitResult result = result(
                    GroupOrder.first(
                            fits.map(group -> new JavaSerialized<>(group.get().withoutPoints())),
                            count,
                            request.listed()),
                    count,
                    failed,
                    null,
                    pool);
            if (folder != null) {
                save(folder, rows.session(), result, fits);
            }
            return result;
        } finally {
            fits.unpersist(false);
        }
    }

    private static JavaRDD<JavaSerialized<GroupFit>> fitInTasks(
            JavaPairRDD<List<String>, List<Block>> groups, FitRequest request) {
        return groups.map(group -> new JavaSerialized<>(
                request.fitGroup(group._1(), Source.of(group._2()), Workers.inline(), step -> {})));
    }

    /** The number of groups with no fit. This is the job in which the tasks do their fitting. */
    private long countFailed(JavaRDD<JavaSerialized<GroupFit>> fits) {
        JavaRDD<Long> counts = fits.mapPartitions(groups -> {
            long failed = 0;
            while (groups.hasNext()) {
                failed += groups.next().get().allFailed() ? 1 : 0;
            }
            return List.of(failed).iterator();
        });
        TaskProgress listener = new TaskProgress(progress);
        fits.context().addSparkListener(listener);
        try {
            return SparkJobs.mergeInOrder(counts, Long::sum);
        } finally {
            fits.context().removeSparkListener(listener);
        }
    }

    private FitResult result(
            List<GroupFit> groups, long count, long failed, @Nullable Analysis whole, @Nullable Pool pool) {
        return new FitResult(
                request,
                input.tally(),
                input instanceof SparkInput,
                kernels.kernels().simd(),
                groups,
                count,
                failed,
                whole,
                pool);
    }

    private void save(
            OutputFolder folder, SparkSession session, FitResult result, JavaRDD<JavaSerialized<GroupFit>> fits) {
        progress.accept("writing " + folder.location());
        new FitFolder(folder, session, result, fits).write();
        input.writeBadRows(folder);
    }
}
