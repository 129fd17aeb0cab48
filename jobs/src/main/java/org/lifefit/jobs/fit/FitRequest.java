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
import org.lifefit.core.model.Model;
import org.lifefit.jobs.input.Covariates;

/**
 * What to fit, and how.
 *
 * @param by the columns that form the groups
 * @param listed the most groups to bring to the driver
 * @param saved whether the results go to a folder
 * @param pooled whether the groups borrow from each other
 * @param accelerated whether the user named a use condition, with which to compare the conditions in the data
 */
public record FitRequest(
        List<Model> models,
        Covariates covariates,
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
        this(models, covariates, settings, by, listed, saved, false, false);
    }

    Analyst analyst(Source source, Workers workers, Consumer<String> progress) {
        return new Analyst(source, covariates.effects(), settings, workers, progress);
    }

    GroupFit fitGroup(List<String> key, Source source, Workers workers, Consumer<String> progress) {
        try {
            Analyst analyst = analyst(source, workers, progress);
            return GroupFit.of(key, analyst, analyst.analyse(models), this);
        } catch (BadInputException e) {
            throw new BadInputException("In the group " + GroupKeys.label(by, key) + ": " + e.getMessage(), e);
        }
    }

    /** Whether so many rows will be fitted within a few seconds. */
    boolean isSlight(long rows) {
        return !resamples() && rows * models.size() <= SLIGHT;
    }

    boolean resamples() {
        return settings.interval() == IntervalMethod.BOOTSTRAP || settings.pValues();
    }
}
