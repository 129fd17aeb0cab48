package org.lifefit.jobs.cli;

import java.util.concurrent.Callable;
import org.lifefit.jobs.fit.FitJson;
import org.lifefit.jobs.fit.FitResult;
import org.lifefit.jobs.fit.FitText;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.run.Caller;
import org.lifefit.jobs.run.FitRun;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lifefit fit}. */
@Command(
        name = "fit",
        description = "Fit models to lifetimes and rank them.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  lifefit fit data/air-conditioning.csv",
            "  lifefit fit fleet.csv --model weibull --b-life 1,10 --interval profile",
            "  lifefit fit fleet.csv --model weibull --covariate load --at load=40 --reliability-at 5000",
            "  lifefit fit test.csv --effect 'life ~ arrhenius(celsius)' --at celsius=40 --b-life 10",
            "  lifefit fit fleet.parquet --model all --by site --out out/fleet"
        })
final class FitCommand implements Callable<Integer> {

    @Parameters(paramLabel = "DATA", description = "A file or folder of lifetimes, on any Hadoop path.")
    private String data = "";

    @Mixin
    private FitRun fit;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SparkOptions spark;

    @Override
    public Integer call() {
        try (Sessions sessions = spark.sessions()) {
            Caller caller = output.caller(sessions);
            FitResult result = fit.run(data, caller);
            print(result, caller.progress());
            output.sayWritten();
            return result.allFailed() ? 1 : 0;
        }
    }

    private void print(FitResult result, Progress progress) {
        output.print(() -> FitJson.of(result), () -> FitText.of(result));
        if (output.json()) {
            progress.say(result.tally().describe());
        }
        if (output.json() && result.truncated()) {
            progress.say("The JSON lists " + result.groups().size() + " of " + result.groupCount()
                    + " groups. Raise --max-groups, or read all of them from --out.");
        }
        if (result.allFailed()) {
            progress.say("lifefit: no model could be fitted; the warnings say why.");
        }
    }
}
