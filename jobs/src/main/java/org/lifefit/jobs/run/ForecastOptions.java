package org.lifefit.jobs.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.forecast.Cover;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.jobs.fit.FitManifest;
import org.lifefit.jobs.predict.Period;
import org.lifefit.jobs.predict.PredictJob;
import picocli.CommandLine.Option;

/** The options of every command that forecasts. */
public final class ForecastOptions {
    @Option(
            names = "--horizon",
            paramLabel = "T",
            required = true,
            description = "The time that the forecast covers, in the unit of the ages.")
    private double horizon;

    @Option(
            names = "--period",
            paramLabel = "T",
            description =
                    "Give the forecast in steps this long. Default: 1 for a whole horizon up to 36, or else a twelfth.")
    private @Nullable Double period;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "Level of the prediction intervals. Default: ${DEFAULT-VALUE}.")
    private double level = 0.95;

    /** Refuses what cannot be forecast, before any work is done. */
    public void check() {
        Forecaster.checkHorizon(horizon);
        if (!(level > 0 && level < 1)) {
            throw new BadInputException("--level must lie between 0 and 1, as 0.95 does, not " + level + ".");
        }
        var unused = Period.ends(horizon, period);
    }

    public double horizon() {
        return horizon;
    }

    public double level() {
        return level;
    }

    public PredictJob job(String location, FitManifest manifest, @Nullable String model, List<String> by, Cover cover) {
        return new PredictJob(location, manifest, model, by, horizon, period, level, cover);
    }
}
