package org.lifefit.jobs.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.fit.Method;
import org.lifefit.core.forecast.Cover;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.backtest.Backtest;
import org.lifefit.jobs.backtest.BacktestJob;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.Inputs;
import org.lifefit.jobs.input.Predictors;
import org.lifefit.jobs.input.Rewind;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.predict.PredictJob;
import org.lifefit.jobs.run.EffectOptions;
import org.lifefit.jobs.run.ForecastOptions;
import org.lifefit.jobs.run.InputOptions;
import org.lifefit.jobs.run.ModelOptions;
import org.lifefit.jobs.run.SavedColumns;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code lifefit backtest}. */
@Command(
        name = "backtest",
        description = "Fit the data as they stood a horizon ago, forecast up to now, and compare with what happened.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  lifefit backtest fleet.csv --start installed --end removed --as-of 2024-06-30 --horizon 365",
            "  lifefit backtest fleet.csv --age-now months_since_sale --horizon 6 --by site --out out/check",
            "  lifefit backtest life-test.csv --together --horizon 500"
        })
final class BacktestCommand implements Callable<Integer> {
    private static final int FITS_LISTED = 20_000;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "DATA", description = "A file or folder of lifetimes as they are now, on any Hadoop path.")
    private String data = "";

    @Mixin
    private ForecastOptions forecast;

    @Option(
            names = "--age-now",
            paramLabel = "COLUMN",
            description = "The age that a unit has now, or would have had it lasted. Running units need none.")
    private @Nullable String ageNow;

    @Option(names = "--together", description = "All units started at once.")
    private boolean together;

    @Mixin
    private ModelOptions modelOptions;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Fit each group apart; repeatable.")
    private List<String> by = new ArrayList<>();

    @Mixin
    private EffectOptions effects;

    @Mixin
    private OutputOptions output;

    @Mixin
    private InputOptions inputOptions;

    @Mixin
    private SparkOptions spark;

    @Override
    public Integer call() {
        forecast.check();
        Predictors predictors = effects.predictors();
        List<Model> models = modelOptions.models(predictors, Method.MLE);
        InputSpec spec = inputOptions.spec(data, ageNow);
        Rewind rewind = new Rewind(forecast.horizon(), together);
        Progress progress = output.progress();
        try (Sessions sessions = spark.sessions();
                OutputFolder folder = Objects.requireNonNullElseGet(output.open(sessions), () -> scratch(sessions));
                Input input = Inputs.openEarlier(
                        spec, by, predictors.forModels(models), modelOptions.allowNegative(), rewind, sessions)) {
            input.notes().forEach(progress::say);
            List<String> names = models.stream().map(Model::notation).toList();
            FitManifest manifest = new FitManifest(
                    by,
                    names,
                    input.covariates(),
                    SavedColumns.given(command.commandLine().getParseResult()),
                    true);
            FitSettings settings = FitSettings.defaults()
                    .withLevel(forecast.level())
                    .withCovariateValues(UseCondition.terms(input, Map.of()))
                    .withCurves(output.wanted() && by.isEmpty());
            FitRequest request = new FitRequest(
                    models,
                    input.covariates(),
                    settings,
                    List.copyOf(by),
                    Math.max(1, FITS_LISTED / models.size()),
                    true);
            PredictJob predict =
                    forecast.job(folder.path(BacktestJob.FIT), manifest, null, List.copyOf(by), Cover.WHOLE_LIFE);
            Backtest backtest = new BacktestJob(data, request, predict, output.wanted()).run(input, folder, progress);
            if (output.wanted()) {
                folder.commit();
            }
            output.print(backtest::json, backtest::text);
            output.sayWritten();
            return backtest.failed() ? 1 : 0;
        }
    }

    /** A folder that is never committed, through which the fit reaches the forecast. */
    private static OutputFolder scratch(Sessions sessions) {
        if (sessions.inUse() && !sessions.get().sparkContext().isLocal()) {
            throw new BadInputException(
                    "On a cluster, give --out: a folder that the executors can reach, for the earlier fit.");
        }
        String place = Path.of(System.getProperty("java.io.tmpdir"), "lifefit-backtest-" + UUID.randomUUID())
                .toAbsolutePath()
                .toString();
        return OutputFolder.open(Locations.plainlyLocal(place, sessions) ? place : "file:" + place, false, sessions);
    }
}
