package org.lifefit.core.inference;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;

/**
 * Models fitted to one data set, ranked, with intervals, statistics and answers.
 *
 * <pre>{@code
 * FitSettings settings = FitSettings.defaults().withQuestions(List.of(Question.life(0.1)));
 * Analysis analysis = Analysis.run(Source.of(blocks), List.of(Model.parse("weibull")), settings);
 * Answer b10 = analysis.best().orElseThrow().answers().get(0);
 * }</pre>
 *
 * @param fits in the order of the models
 * @param empirical the data's own curve, if the settings ask for curves and there are failures
 * @param notes what the user should know about the run as a whole
 */
public record Analysis(
        FitSettings settings,
        Summary summary,
        List<Fit> fits,
        @Nullable Empirical empirical,
        List<String> notes) implements Serializable {
    /** Up to this many rows, the statistics that need a sort are computed unasked, and a bootstrap is allowed. */
    public static final int AUTOMATIC_ROWS = 100_000;

    /** Analyses data that have no covariates, on this JVM's threads. */
    public static Analysis run(Source source, List<Model> models, FitSettings settings) {
        return run(source, models, List.of(), settings, Workers.threads(), message -> {});
    }

    /**
     * Analyses the data. One model's trouble shows in its status, and does not stop the others.
     *
     * @param workers runs the searches and the bootstrap replicates
     * @param progress is told of each stage, in words
     * @throws BadInputException if the settings do not suit the data
     */
    public static Analysis run(
            Source source,
            List<Model> models,
            List<String> covariateNames,
            FitSettings settings,
            Workers workers,
            Consumer<String> progress) {
        return new Analyst(source, Effect.onLife(covariateNames), settings, workers, progress).analyse(models);
    }

    /** The fits by rank, with those that are not ranked last. */
    public List<Fit> ranked() {
        return fits.stream()
                .sorted(Comparator.comparingInt(fit -> fit.rank() == 0 ? Integer.MAX_VALUE : fit.rank()))
                .toList();
    }

    /** The fit ranked first, unless none is usable. */
    public Optional<Fit> best() {
        return fits.stream().filter(fit -> fit.rank() == 1).findFirst();
    }
}
