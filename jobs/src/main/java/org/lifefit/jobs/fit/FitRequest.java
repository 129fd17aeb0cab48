package org.lifefit.jobs.fit;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.model.Model;

/**
 * What to fit, and how.
 *
 * @param by the columns that form the groups
 * @param listed the most groups to bring to the driver
 * @param saved whether the results go to a folder
 * @param pooled whether the groups borrow from each other
 */
public record FitRequest(
        List<Model> models,
        List<String> covariateNames,
        FitSettings settings,
        List<String> by,
        int listed,
        boolean saved,
        boolean pooled)
        implements Serializable {
    private static final long SLIGHT = 10_000;

    /** With the groups fitted apart. */
    public FitRequest(
            List<Model> models,
            List<String> covariateNames,
            FitSettings settings,
            List<String> by,
            int listed,
            boolean saved) {
        this(models, covariateNames, settings, by, listed, saved, false);
    }

    Analyst analyst(Source source, Workers workers, Consumer<String> progress) {
        return new Analyst(source, covariateNames, settings, workers, progress);
    }

    GroupFit fitGroup(List<String> key, Source source, Workers workers, Consumer<String> progress) {
        try {
            Analyst analyst = analyst(source, workers, progress);
            Analysis analysis = analyst.analyse(models);
            return GroupFit.of(key, analysis, analyst.conclude(analysis), saved);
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
