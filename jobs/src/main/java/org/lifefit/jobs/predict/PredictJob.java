package org.lifefit.jobs.predict;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.forecast.Cover;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.fit.ModeTables;
import org.lifefit.jobs.fit.SavedSummary;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;
import scala.Tuple2;

/**
 * Forecasts a fleet's failures from a saved fit.
 *
 * @param location the saved fit
 * @param model the model to use; null to mix those of each group's answer
 * @param by the fit's group columns, then any that only divide the results
 * @param period the length of the periods that divide the horizon; null for the usual
 */
public record PredictJob(
        String location,
        FitManifest manifest,
        @Nullable String model,
        List<String> by,
        double horizon,
        @Nullable Double period,
        double level,
        Cover cover) {
    private static final int GROUPS_LISTED = 20_000;

    public PredictJob {
        var unused = Period.ends(horizon, period);
    }

    /** Writes each unit's risk and each group's forecast to the folder. */
    public Prediction run(SparkInput input, OutputFolder folder, Consumer<String> progress) {
        return run(input, folder, progress, Workings::prediction);
    }

    /** The same, and then makes something more of the forecast. */
    public <T> T run(SparkInput input, OutputFolder folder, Consumer<String> progress, Function<Workings, T> sequel) {
        SparkSession session = input.session();
        Map<List<String>, Choice> fits =
                Choice.all(manifest.estimates(session, location), manifest.by().size(), manifest.modes(), model);
        if (fits.isEmpty()) {
            throw new BadInputException(
                    "The saved fit " + location + " has no usable fit" + (model == null ? "" : " of " + model)
                            + (manifest.modes().isEmpty() ? "" : " for every mode") + ". Its fit.json says why.");
        }
        Broadcast<JavaSerialized<Forecasters.Basis>> basis = JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new JavaSerialized<>(new Forecasters.Basis(
                        fits, manifest.covariates().effects(), manifest.by().size(), horizon, cover)));
        progress.accept("adding up the risks");
        double[] ends = Period.ends(horizon, period);
        Outlooks outlooks = new Outlooks(basis, ends, level);
        var counts = outlooks.headcounts(input.units());
        var summaries = summaries(session);
        boolean divided = by.size() > manifest.by().size();
        var shares = (divided ? new Outlooks(basis, new double[] {horizon}, level) : outlooks)
                .shares(counts, summaries)
                .persist(StorageLevel.MEMORY_AND_DISK());
        try {
            JavaRDD<JavaSerialized<GroupOutlook>> groups = shares.flatMap(share ->
                    share.get().groups().stream().map(JavaSerialized::new).iterator());
            long count = groups.count();
            Outlook total = SparkJobs.mergeInOrder(
                    (divided ? outlooks.shares(outlooks.byFit(counts), summaries) : shares)
                            .map(share -> share.get().total()),
                    Outlook::plus);
            Prediction prediction = new Prediction(
                    this,
                    input.tally(),
                    total,
                    Period.of(total, ends, level),
                    GroupOrder.first(groups, count, GROUPS_LISTED),
                    count);
            progress.accept("writing " + folder.location());
            UnitRisks.write(input, basis, groups, folder.path("units"));
            JavaRDD<GroupOutlook> rows = groups.map(JavaSerialized::get);
            ResultTable<GroupOutlook> table = GroupOutlook.table(by);
            table.writeParquet(folder, "groups", session, rows, count);
            if (prediction.truncated()) {
                table.writeCsv(folder, "groups", rows);
            } else {
                table.writeCsv(folder, "groups", prediction.groups().stream());
            }
            Period.TABLE.writeParquet(
                    folder,
                    "periods",
                    session,
                    SparkJobs.distribute(session, prediction.periods()).map(JavaSerialized::get),
                    1);
            Period.TABLE.writeCsv(folder, "periods", prediction.periods().stream());
            prediction.modes().write(folder, session, prediction, rows);
            folder.write(Page.FILE, ForecastReport.html(prediction, level));
            folder.write("prediction.json", Json.text(prediction.json()));
            input.writeBadRows(folder);
            return sequel.apply(new Workings(prediction, groups, basis));
        } finally {
            shares.unpersist(false);
            basis.destroy();
        }
    }

    /** By the place of their mode, which is 0 where there are none. */
    private JavaPairRDD<List<String>, JavaSerialized<Map<Integer, SummaryPoints>>> summaries(SparkSession session) {
        int groupColumns = manifest.by().size();
        int covariates = manifest.covariates().names().size();
        JavaRDD<Row> rows = manifest.summarised()
                ? manifest.summaries(session, location).javaRDD()
                : JavaSparkContext.fromSparkContext(session.sparkContext()).emptyRDD();
        List<String> modes = manifest.modes();
        JavaPairRDD<List<String>, JavaSerialized<Map<Integer, SummaryPoints>>> each =
                rows.mapToPair(row -> new Tuple2<>(
                        GroupKeys.of(row, groupColumns),
                        new JavaSerialized<>(Map.of(
                                modes.isEmpty() ? 0 : modes.indexOf(row.<String>getAs(ModeTables.MODE)),
                                SavedSummary.of(row, covariates)))));
        return modes.isEmpty()
                ? each
                : each.reduceByKey((some, others) -> {
                    Map<Integer, SummaryPoints> both = new HashMap<>(some.get());
                    both.putAll(others.get());
                    return new JavaSerialized<>(both);
                });
    }
}
