package org.lifefit.jobs.backtest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.fit.FitJob;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.input.Fate;
import org.lifefit.jobs.input.Input;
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
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.Keyed;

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

    public Backtest run(Input input, OutputFolder folder, Consumer<String> progress) {

        try (OutputFolder fit = folder.inner(FIT)) {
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
        try (OutputFolder forecast = folder.inner(FORECAST)) {
            Backtest backtest = predict.run(input, forecast, progress, workings -> check(workings, input, folder));
            forecast.commit();
            return backtest;
        }
    }

    private Backtest check(Workings workings, Input input, OutputFolder folder) {
        Prediction prediction = workings.prediction();
        double[] ends = prediction.periods().stream().mapToDouble(Period::to).toArray();
        var aftermaths = aftermaths(workings, input.units(), ends);
        Aftermath total = aftermaths
                .mapPartitions(groups -> {
                    Aftermath sum = new Aftermath(ends);
                    groups.forEachRemaining(group -> sum.merge(group.value()));
                    return List.of(sum).iterator();
                })
                .mergeInOrder(Aftermath::merge);
        Items<CheckedGroup> groups = workings.groups()
                .leftJoin(GroupOutlook::key, aftermaths)
                .map(both ->
                        CheckedGroup.of(both.item(), Objects.requireNonNullElse(both.value(), new Aftermath(ends))));
        Backtest backtest = new Backtest(
                predict,
                input.tallyNow(),
                input.tally(),
                prediction,
                total,
                GroupOrder.first(groups, prediction.groupCount(), GROUPS_LISTED));
        if (kept) {
            save(backtest, groups, input, folder);
        }
        return backtest;
    }

    /** For each group in which a unit failed or was withdrawn. */
    private static Items<Keyed<Aftermath>> aftermaths(Workings workings, Items<Unit> units, double[] ends) {
        Items<Keyed<Aftermath>> parts = workings.counted(
                        units.filter(unit -> !fate(unit).outlived(ends[ends.length - 1])))
                .mapPartitions(gone -> {
                    Map<List<String>, Aftermath> groups = new HashMap<>();
                    gone.forEachRemaining(
                            each -> groups.computeIfAbsent(each.unit().group(), first -> new Aftermath(ends))
                                    .add(fate(each.unit()), each.unit().count(), each.forecast()));
                    return Keyed.entries(groups);
                });
        return Keyed.merged(parts, Aftermath::merge);
    }

    private static Fate fate(Unit unit) {
        return Objects.requireNonNull(unit.fate());
    }

    private void save(Backtest backtest, Items<CheckedGroup> groups, Input input, OutputFolder folder) {
        ResultTable<CheckedGroup> table = CheckedGroup.table(predict.by());
        table.writeParquet(folder, "groups", groups, backtest.groupCount());
        table.writeCsv(folder, "groups", backtest.truncated() ? groups : Items.of(backtest.groups()));
        CheckedPeriod.TABLE.write(folder, "periods", backtest.periods());
        folder.write(Page.FILE, BacktestReport.html(data, backtest));
        folder.write("backtest.json", Json.text(backtest.json()));
        input.writeBadRows(folder);
    }
}
