package org.lifefit.jobs.backtest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.fit.FitJob;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.input.Fate;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.predict.GroupOutlook;
import org.lifefit.jobs.predict.Period;
import org.lifefit.jobs.predict.PredictJob;
import org.lifefit.jobs.predict.Prediction;
import org.lifefit.jobs.predict.Workings;
import org.lifefit.jobs.report.FitReport;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SparkJobs;
import scala.Tuple2;

/**
 * Runs a fit and then a forecast on data that were taken back to an earlier date, and counts what happened since.
 *
 * @param data what the reports call the data
 * @param predict reads the fit from the entry {@link #FIT} of the backtest's folder
 * @param kept whether anyone will see the folder
 */
public record BacktestJob(String data, FitRequest request, PredictJob predict, boolean kept) {
    /** The entry of the folder that holds the earlier fit. */
    public static final String FIT = "fit";

    private static final String FORECAST = "forecast";
    private static final int GROUPS_LISTED = 20_000;

    public Backtest run(SparkInput input, OutputFolder folder, Consumer<String> progress) {
        Configuration settings = input.session().sparkContext().hadoopConfiguration();
        try (OutputFolder fit = OutputFolder.open(folder.path(FIT), false, settings)) {
            FitResult result = new FitJob(request, input, progress).run(fit);
            if (result.allFailed()) {
                throw new BadInputException("No model could be fitted to the data as they stood one horizon ("
                        + TextTable.number(predict.horizon()) + ") ago, when "
                        + TextTable.count(input.tally().failures())
                        + " of " + TextTable.count(input.tally().units())
                        + " units had failed. Give a shorter --horizon.");
            }
            predict.manifest().write(fit);
            if (kept) {
                fit.write(Page.FILE, FitReport.html(data + ", at the earlier date", result, input));
            }
            fit.commit();
        }
        try (OutputFolder forecast = OutputFolder.open(folder.path(FORECAST), false, settings)) {
            Backtest backtest = predict.run(input, forecast, progress, workings -> check(workings, input, folder));
            forecast.commit();
            return backtest;
        }
    }

    private Backtest check(Workings workings, SparkInput input, OutputFolder folder) {
        Prediction prediction = workings.prediction();
        double[] ends = prediction.periods().stream().mapToDouble(Period::to).toArray();
        var aftermaths = aftermaths(workings, input.units(), ends);
        Aftermath total = SparkJobs.mergeInOrder(
                aftermaths.values().mapPartitions(groups -> {
                    Aftermath sum = new Aftermath(ends);
                    groups.forEachRemaining(group -> sum.merge(group.get()));
                    return List.of(sum).iterator();
                }),
                Aftermath::merge);
        JavaRDD<JavaSerialized<CheckedGroup>> groups = workings.groups()
                .mapToPair(group -> new Tuple2<List<String>, JavaSerialized<GroupOutlook>>(
                        new ArrayList<>(group.get().key()), group))
                .leftOuterJoin(aftermaths)
                .values()
                .map(both -> new JavaSerialized<>(CheckedGroup.of(
                        both._1().get(), both._2().isPresent() ? both._2().get().get() : new Aftermath(ends))));
        Backtest backtest = new Backtest(
                predict,
                input.tallyNow(),
                input.tally(),
                prediction,
                total,
                GroupOrder.first(groups, prediction.groupCount(), GROUPS_LISTED));
        if (kept) {
            save(backtest, groups.map(JavaSerialized::get), input, folder);
        }
        return backtest;
    }

    /** For each group in which a unit failed or was withdrawn. */
    private static JavaPairRDD<List<String>, JavaSerialized<Aftermath>> aftermaths(
            Workings workings, JavaRDD<Unit> units, double[] ends) {
        return workings.counted(units.filter(unit -> !fate(unit).outlived(ends[ends.length - 1])))
                .mapPartitionsToPair(gone -> {
                    Map<List<String>, Aftermath> groups = new HashMap<>();
                    gone.forEachRemaining(
                            unit -> groups.computeIfAbsent(unit._1().group(), first -> new Aftermath(ends))
                                    .add(fate(unit._1()), unit._1().count(), unit._2()));
                    return groups.entrySet().stream()
                            .map(group -> new Tuple2<List<String>, JavaSerialized<Aftermath>>(
                                    new ArrayList<>(group.getKey()), new JavaSerialized<>(group.getValue())))
                            .iterator();
                })
                .reduceByKey((a, b) -> new JavaSerialized<>(a.get().merge(b.get())));
    }

    private static Fate fate(Unit unit) {
        return Objects.requireNonNull(unit.fate());
    }

    private void save(Backtest backtest, JavaRDD<CheckedGroup> groups, SparkInput input, OutputFolder folder) {
        SparkSession session = input.session();
        ResultTable<CheckedGroup> table = CheckedGroup.table(predict.by());
        table.writeParquet(folder, "groups", session, groups, backtest.groupCount());
        if (backtest.truncated()) {
            table.writeCsv(folder, "groups", groups);
        } else {
            table.writeCsv(folder, "groups", backtest.groups().stream());
        }
        CheckedPeriod.TABLE.writeParquet(
                folder,
                "periods",
                session,
                SparkJobs.distribute(session, backtest.periods()).map(JavaSerialized::get),
                1);
        CheckedPeriod.TABLE.writeCsv(folder, "periods", backtest.periods().stream());
        folder.write(Page.FILE, BacktestReport.html(data, backtest));
        folder.write("backtest.json", Json.text(backtest.json()));
        input.writeBadRows(folder);
    }
}
