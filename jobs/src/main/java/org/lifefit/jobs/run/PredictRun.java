package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Notation;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.SavedTables;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.Inputs;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.predict.PredictJob;
import org.lifefit.jobs.predict.Prediction;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code predict}, and the run that they ask for. */
public final class PredictRun {
    @Mixin
    private ForecastOptions forecast;

    @Option(
            names = "--model",
            paramLabel = "EXPR",
            description = "One of the fitted models. Default: all of them, weighted as in each group's answer.")
    private @Nullable String model;

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Divide the results by this column, as well as by the fit's groups; repeatable.")
    private List<String> by = new ArrayList<>();

    @Mixin
    private DefineOptions define;

    @Mixin
    private InputOptions inputOptions;

    /** Forecasts the units in the data, from the fit that is saved at the location. */
    public Prediction run(String location, String data, Caller caller) {
        forecast.check();
        Progress progress = caller.progress();
        Sessions sessions = caller.sessions();
        FitManifest manifest = FitManifest.read(location, sessions);
        if (SavedTables.needSpark(location, sessions)) {
            var unused = sessions.get();
        }
        List<String> columns =
                Stream.concat(manifest.by().stream(), by.stream()).distinct().toList();

        List<String> restored = SavedColumns.restore(manifest.columnOptions(), caller.parsed(), inputOptions);
        if (!restored.isEmpty()) {
            progress.say("Reading as the fit did, with " + TextTable.printable(String.join(" ", restored)));
        }
        InputSpec spec = inputOptions.spec(data);
        PredictJob job = forecast.job(
                location,
                manifest,
                chosen(location, manifest),
                columns,
                spec.warranty().cover());
        boolean realLine = manifest.models().stream().map(Model::parse).allMatch(Model::realLine);
        try (OutputFolder folder = caller.openFolder();
                Input input = Inputs.openFleet(spec, columns, manifest.covariates(), realLine, sessions)) {
            input.notes().forEach(progress::say);
            Prediction prediction = job.run(input, folder, progress);
            folder.commit();
            return prediction;
        }
    }

    /** The folder has its own definitions, with which any that are given must agree. */
    private @Nullable String chosen(String location, FitManifest manifest) {
        List<Model> fitted = manifest.models().stream().map(Model::parse).toList();
        List<String> definitions = Stream.concat(
                        fitted.stream().flatMap(each -> each.definitions().stream()), define.definitions().stream())
                .distinct()
                .toList();
        var unused = Notation.typed(definitions);
        if (model == null) {
            return null;
        }
        Model wanted = Model.parse(Notation.defining(definitions, model));
        if (!fitted.contains(wanted)) {
            throw new BadInputException(location + " holds no fit of " + wanted + ". It has "
                    + fitted.stream().map(Model::toString).collect(Collectors.joining(", ")) + ".");
        }
        return wanted.toString();
    }
}
