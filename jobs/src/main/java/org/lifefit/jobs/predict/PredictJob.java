package org.lifefit.jobs.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.regression.Effect;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;
import scala.Tuple2;

/**
 * Forecasts a fleet's failures from a saved fit.
 *
 * @param location the saved fit
 * @param model the model to use; null to choose one for each group
 * @param by the fit's group columns, then any that only divide the results
 */
public record PredictJob(
        String location, FitManifest manifest, @Nullable String model, List<String> by, double horizon, double level) {
    private static final int GROUPS_LISTED = 20_000;

    /** Writes each unit's risk and each group's forecast to the folder. */
    public Prediction run(SparkInput input, OutputFolder folder, Consumer<String> progress) {
        SparkSession session = input.session();
        Map<List<String>, SavedFit> fits = SavedFit.choose(
                manifest.estimates(session, location), manifest.by().size(), model);
        if (fits.isEmpty()) {
            throw new BadInputException("The saved fit " + location + " has no usable fit"
                    + (model == null ? "" : " of " + model) + ". Its fit.json says why.");
        }
        Broadcast<JavaSerialized<Risks.Basis>> basis = JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new JavaSerialized<>(new Risks.Basis(
                        fits,
                        Effect.onLife(manifest.covariates().names()),
                        manifest.by().size(),
                        horizon)));
        progress.accept("adding up the risks");
        JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts = headcounts(input.units(), basis);
        JavaRDD<JavaSerialized<GroupOutlook>> groups =
                outlooks(counts, basis, level).persist(StorageLevel.MEMORY_AND_DISK());
        try {
            long count = groups.count();
            Prediction prediction = new Prediction(
                    this, input.tally(), total(counts, basis), GroupOrder.first(groups, count, GROUPS_LISTED), count);
            progress.accept("writing " + folder.location());
            UnitRisks.of(input, basis).write().parquet(folder.path("units"));
            JavaRDD<GroupOutlook> rows = groups.map(JavaSerialized::get);
            ResultTable<GroupOutlook> table = GroupOutlook.table(by);
            table.writeParquet(folder, "groups", session, rows, count);
            if (prediction.truncated()) {
                table.writeCsv(folder, "groups", rows);
            } else {
                table.writeCsv(folder, "groups", prediction.groups().stream());
            }
            folder.write("prediction.json", Json.text(prediction.json()));
            input.writeBadRows(folder);
            return prediction;
        } finally {
            groups.unpersist(false);
            basis.destroy();
        }
    }

    private static JavaPairRDD<List<String>, JavaSerialized<Headcount>> headcounts(
            JavaRDD<Unit> units, Broadcast<JavaSerialized<Risks.Basis>> basis) {
        return merged(units.filter(Unit::running).mapPartitionsToPair(running -> {
            Risks risks = new Risks(basis.value().get());
            Map<List<String>, Headcount> counts = new HashMap<>();
            running.forEachRemaining(unit -> counts.computeIfAbsent(unit.group(), first -> new Headcount())
                    .add(unit, risks));
            return counts.entrySet().stream()
                    .map(count -> new Tuple2<List<String>, JavaSerialized<Headcount>>(
                            new ArrayList<>(count.getKey()), new JavaSerialized<>(count.getValue())))
                    .iterator();
        }));
    }

    private static JavaPairRDD<List<String>, JavaSerialized<Headcount>> merged(
            JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts) {
        return counts.reduceByKey((a, b) -> new JavaSerialized<>(a.get().merge(b.get())));
    }

    private static JavaRDD<JavaSerialized<GroupOutlook>> outlooks(
            JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts,
            Broadcast<JavaSerialized<Risks.Basis>> basis,
            double level) {
        return counts.mapPartitions(groups -> {
            Risks risks = new Risks(basis.value().get());
            return IteratorUtils.transformedIterator(
                    groups,
                    group -> new JavaSerialized<>(
                            GroupOutlook.of(group._1(), group._2().get(), risks, level)));
        });
    }

    /** Groups that share a fit share its error, so they are joined before the variances are added. */
    private static Outlook total(
            JavaPairRDD<List<String>, JavaSerialized<Headcount>> counts, Broadcast<JavaSerialized<Risks.Basis>> basis) {
        JavaRDD<Outlook> parts = merged(counts.mapToPair(
                        group -> new Tuple2<>(basis.value().get().fitKey(group._1()), group._2())))
                .mapPartitions(fits -> {
                    Risks risks = new Risks(basis.value().get());
                    Outlook sum = Outlook.NONE;
                    while (fits.hasNext()) {
                        Tuple2<List<String>, JavaSerialized<Headcount>> fit = fits.next();
                        sum = sum.plus(fit._2().get().outlook(fit._1(), risks));
                    }
                    return List.of(sum).iterator();
                });
        return SparkJobs.mergeInOrder(parts, Outlook::plus);
    }
}
