package org.lifefit.jobs.fit;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.modes.ModeAnalysis;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.output.TextTable;

/**
 * What to fit, and how.
 *
 * @param modes the causes of failure, where each is fitted apart
 * @param by the columns that form the groups
 * @param listed the most groups to bring to the driver
 * @param saved whether the results go to a folder
 * @param pooled whether the groups borrow from each other
 * @param accelerated whether the user named a use condition, with which to compare the conditions in the data
 */
public record FitRequest(
        List<Model> models,
        Covariates covariates,
        List<String> modes,
        FitSettings settings,
        List<String> by,
        int listed,
        boolean saved,
        boolean pooled,
        boolean accelerated)
        implements Serializable {
    private static final long SLIGHT = 10_000;

    /** With the groups fitted apart. */
    public FitRequest(
            List<Model> models,
            Covariates covariates,
            FitSettings settings,
            List<String> by,
            int listed,
            boolean saved) {
        this(models, covariates, List.of(), settings, by, listed, saved, false, false);
    }

    Analyst analyst(Source source, Workers workers, Consumer<String> progress) {
        return new Analyst(source, covariates.effects(), settings, workers, progress);
    }

    GroupFit fitGroup(List<String> key, Source source, Workers workers, Consumer<String> progress) {
        try {
            if (!modes.isEmpty()) {
                return fitModes(key, source, workers, progress);
            }
            Analyst analyst = analyst(source, workers, progress);
            return GroupFit.of(key, analyst, analyst.analyse(models), this);
        } catch (BadInputException e) {
            throw new BadInputException("In the group " + GroupKeys.label(by, key) + ": " + e.getMessage(), e);
        }
    }

    GroupFit fitModes(List<String> key, Source source, Workers workers, Consumer<String> progress) {
        return GroupFit.of(
                key,
                ModeAnalysis.run(
                        source,
                        modes,
                        models,
                        (mode, rows) -> analyst(
                                rows, workers, step -> progress.accept(TextTable.printable(mode) + ": " + step)),
                        progress),
                this);
    }

    /** Whether so many rows will be fitted within a few seconds. */
    boolean isSlight(long rows) {
        return !resamples() && rows * models.size() * Math.max(1, modes.size()) <= SLIGHT;
    }

    boolean resamples() {
        return settings.interval() == IntervalMethod.BOOTSTRAP || settings.pValues();
    }
}
