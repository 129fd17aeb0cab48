package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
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
import org.lifefit.jobs.output.ParquetWarmUp;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.SparkItems;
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

    /** Runs the job. With a folder, it also writes the tables there. */
    public FitResult run(@Nullable OutputFolder folder) {
        if (folder != null && !(input instanceof SparkInput)) {
            ParquetWarmUp.start();
        }
        if (request.by().isEmpty()) {
            return whole(folder);
        }
        if (request.pooled()) {
            return input instanceof SparkInput rows ? pooledOnSpark(rows, folder) : pooledInThreads(folder);
        }
        return input instanceof SparkInput rows ? groupsOnSpark(rows, folder) : groupsInThreads(folder);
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
        save(folder, result, Items.of(List.of(all)));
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

    private FitResult groupsInThreads(@Nullable OutputFolder folder) {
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
        return gathered(fits, null, folder);
    }

    private FitResult pooledInThreads(@Nullable OutputFolder folder) {
        List<PoolMember> members = input.driverGroups().entrySet().parallelStream()
                .map(group -> PoolMember.of(
                        group.getKey(), group.getValue(), request.covariates().effects(), true, kernels))
                .toList();
        Pool pool = pool(PoolMembers.of(members, workers()));
        List<GroupFit> fits = members.parallelStream()
                .map(member -> GroupFit.pooled(member, pool, request.saved()))
                .toList();
        return gathered(fits, pool, folder);
    }

    private FitResult pooledOnSpark(SparkInput rows, @Nullable OutputFolder folder) {
        try (SparkMembers members = new SparkMembers(rows, kernels)) {
            Pool pool = pool(members);
            boolean saved = request.saved();
            return collected(rows, members.members().map(member -> GroupFit.pooled(member, pool, saved)), pool, folder);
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

    private FitResult groupsOnSpark(SparkInput rows, @Nullable OutputFolder folder) {
        List<GroupFit> huge = new ArrayList<>();
        rows.driverGroups().forEach((key, source) -> {
            String label = GroupKeys.label(request.by(), key);
            huge.add(request.fitGroup(key, source, workers(), step -> progress.accept(label + ": " + step)));
        });
        return collected(
                rows,
                fitInTasks(rows.taskGroups(), request).union(SparkItems.rdd(rows.session(), Items.of(huge))),
                null,
                folder);
    }

    /** Has the tasks make the fits, in the job that first counts them. */
    private FitResult collected(
            SparkInput rows, JavaRDD<GroupFit> made, @Nullable Pool pool, @Nullable OutputFolder folder) {
        try (Items<GroupFit> fits = new SparkItems<>(rows.session(), made).cached()) {
            return gathered(fits, TaskProgress.during(rows.session(), progress, () -> countFailed(fits)), pool, folder);
        }
    }

    private static JavaRDD<GroupFit> fitInTasks(JavaPairRDD<List<String>, List<Block>> groups, FitRequest request) {
        return groups.map(group -> request.fitGroup(group._1(), Source.of(group._2()), Workers.inline(), step -> {}));
    }

    /** The number of groups with no fit. */
    private static long countFailed(Items<GroupFit> fits) {
        return fits.filter(GroupFit::allFailed)
                .mapPartitions(
                        failed -> List.of((long) IteratorUtils.size(failed)).iterator())
                .mergeInOrder(Long::sum);
    }

    private FitResult gathered(List<GroupFit> fits, @Nullable Pool pool, @Nullable OutputFolder folder) {
        return gathered(Items.of(fits), countFailed(Items.of(fits)), pool, folder);
    }

    /** Brings the fits that are listed to the driver, and saves all. */
    private FitResult gathered(Items<GroupFit> fits, long failed, @Nullable Pool pool, @Nullable OutputFolder folder) {
        long count = fits.count();
        FitResult result = result(
                GroupOrder.first(fits.map(GroupFit::withoutPoints), count, request.listed()),
                count,
                failed,
                null,
                pool);
        save(folder, result, fits);
        return result;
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

    private void save(@Nullable OutputFolder folder, FitResult result, Items<GroupFit> fits) {
        if (folder != null) {
            progress.accept("writing " + folder.location());
            new FitFolder(folder, result, fits).write();
            input.writeBadRows(folder);
        }
    }
}
