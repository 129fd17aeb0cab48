package org.lifefit.jobs.predict;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.forecast.Cover;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.fit.SavedTables;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.spark.Items;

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
    public Prediction run(Input input, OutputFolder folder, Consumer<String> progress) {
        return run(input, folder, progress, Workings::prediction);
    }

    /** The same, and then makes something more of the forecast. */
    public <T> T run(Input input, OutputFolder folder, Consumer<String> progress, Function<Workings, T> sequel) {
        SavedTables tables = new SavedTables(location, manifest, input.session());
        Map<List<String>, Choice> fits = Choice.all(tables, model);
        if (fits.isEmpty()) {
            throw new BadInputException(
                    "The saved fit " + location + " has no usable fit" + (model == null ? "" : " of " + model)
                            + (manifest.modes().isEmpty() ? "" : " for every mode") + ". Its fit.json says why.");
        }
        try (Items.Shared<Forecasters.Basis> basis = input.units()
                .share(new Forecasters.Basis(
                        fits, manifest.covariates().effects(), manifest.by().size(), horizon, cover))) {
            progress.accept("adding up the risks");
            double[] ends = Period.ends(horizon, period);
            Outlooks outlooks = new Outlooks(basis, ends, level);
            var counts = outlooks.headcounts(input.units());
            var summaries = tables.summaries();
            boolean divided = by.size() > manifest.by().size();
            try (var shares = (divided ? new Outlooks(basis, new double[] {horizon}, level) : outlooks)
                    .shares(counts, summaries)
                    .cached()) {
                Items<GroupOutlook> groups = shares.flatMap(share -> share.groups().stream());
                long count = groups.count();
                Outlook total = (divided ? outlooks.shares(outlooks.byFit(counts), summaries) : shares)
                        .map(Outlooks.Subtotal::total)
                        .mergeInOrder(Outlook::plus);
                Prediction prediction = new Prediction(
                        this,
                        input.tally(),
                        total,
                        Period.of(total, ends, level),
                        GroupOrder.first(groups, count, GROUPS_LISTED),
                        count);

                progress.accept("writing " + folder.location());
                UnitRisks.write(input, basis, groups, folder);
                save(prediction, groups, folder);
                input.writeBadRows(folder);
                return sequel.apply(new Workings(prediction, groups, basis));
            }
        }
    }

    private void save(Prediction prediction, Items<GroupOutlook> groups, OutputFolder folder) {
        ResultTable<GroupOutlook> table = GroupOutlook.table(by);
        table.writeParquet(folder, "groups", groups, prediction.groupCount());
        table.writeCsv(folder, "groups", prediction.truncated() ? groups : Items.of(prediction.groups()));
        Period.TABLE.write(folder, "periods", prediction.periods());
        prediction.modes().write(folder, prediction, groups);
        folder.write(Page.FILE, ForecastReport.html(prediction, level));
        folder.write("prediction.json", Json.text(prediction.json()));
    }
}
