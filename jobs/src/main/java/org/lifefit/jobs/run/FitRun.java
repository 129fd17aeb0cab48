package org.lifefit.jobs.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.modes.ModeAnalysis;
import org.lifefit.core.inference.pooling.Pooling;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.fit.FitJob;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.Inputs;
import org.lifefit.jobs.input.Predictors;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.report.FitReport;
import org.lifefit.jobs.report.Page;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code fit}, and the run that they ask for. */
public final class FitRun {
    private static final int FITS_LISTED = 20_000;

    @Mixin
    private ModelOptions modelOptions;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Fit each group apart; repeatable.")
    private List<String> by = new ArrayList<>();

    @Option(
            names = "--pool",
            description =
                    "With --by: the groups share their parameters but for a factor on life, so small ones borrow from the rest.")
    private boolean pool;

    @Option(
            names = "--max-groups",
            paramLabel = "N",
            description = "The most groups in the JSON. Default: as many as make " + FITS_LISTED + " fits.")
    private @Nullable Integer maxGroups;

    @Mixin
    private EffectOptions effects;

    @Option(
            names = "--at",
            paramLabel = "COLUMN=VALUE",
            description =
                    "A covariate's value in the answers; repeatable. Default: the reference level; 0 for a plain column; otherwise the middle of its range.")
    private Map<String, String> covariateValues = new LinkedHashMap<>();

    @Mixin
    private InferenceOptions inference;

    @Mixin
    private InputOptions inputOptions;

    /** Fits the data at this location. */
    public FitResult run(String data, Caller caller) {
        Predictors predictors = effects.predictors();
        FitSettings settings = inference.settings();
        List<Model> models = modelOptions.models(predictors, settings.method());
        settings = settings.withCurves(
                caller.out() != null && (by.isEmpty() || settings.interval() == IntervalMethod.PROFILE));
        checkGroups(settings);
        InputSpec spec = inputOptions.spec(data);
        if (spec.naming().roles().containsKey(ColumnRole.MODE)) {
            ModeAnalysis.check(settings, models);
            if (pool) {
                throw new BadInputException(
                        "--pool cannot go with --mode. Give --by alone, or make the group a --covariate, so that each mode's shape is shared.");
            }
        }
        Progress progress = caller.progress();
        try (OutputFolder folder = caller.out() == null ? null : caller.openFolder();
                Input input = Inputs.open(
                        spec,
                        by,
                        pool ? predictors.withoutIndex("--pool") : predictors.forModels(models),
                        modelOptions.allowNegative(),
                        caller.sessions())) {
            input.notes().forEach(progress::say);
            settings = settings.withCovariateValues(UseCondition.terms(input, covariateValues));
            FitRequest request = new FitRequest(
                    models,
                    input.covariates(),
                    input.modes(),
                    settings,
                    List.copyOf(by),
                    listed(models.size() * Math.max(1, input.modes().size())),
                    folder != null,
                    pool,
                    !covariateValues.isEmpty());

            FitResult result = new FitJob(request, input, progress).run(folder);
            if (folder != null) {
                List<String> names = models.stream().map(Model::notation).toList();
                new FitManifest(by, names, input.covariates(), SavedColumns.given(caller.parsed()), true, input.modes())
                        .write(folder);
                folder.write(Page.FILE, FitReport.html(data, result, input));
                folder.commit();
            }
            return result;
        }
    }

    private void checkGroups(FitSettings settings) {
        if (pool && by.isEmpty()) {
            throw new BadInputException("--pool lets groups borrow from each other, so it needs --by to form them.");
        }
        if (pool) {
            Pooling.check(settings);
        }
        if (maxGroups != null && maxGroups < 1) {
            throw new BadInputException("--max-groups must be 1 or more, not " + maxGroups + ".");
        }
    }

    private int listed(int fits) {
        return maxGroups != null ? maxGroups : Math.max(1, FITS_LISTED / fits);
    }
}
