package org.lifefit.jobs.cli;

import java.util.concurrent.Callable;
import org.lifefit.jobs.predict.Prediction;
import org.lifefit.jobs.run.PredictRun;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code lifefit predict}. */
@Command(
        name = "predict",
        description = "Forecast the failures of running units from a saved fit.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Example:",
            "  lifefit fit fleet.csv --by site --out out/fleet",
            "  lifefit predict out/fleet fleet.csv --horizon 365 --out out/next-year"
        })
final class PredictCommand implements Callable<Integer> {

    @Parameters(index = "0", paramLabel = "FIT_DIR", description = "The --out folder of a fit.")
    private String location = "";

    @Parameters(
            index = "1",
            paramLabel = "DATA",
            description = "The units and their ages. Those that have failed are left out.")
    private String data = "";

    @Mixin
    private PredictRun predict;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SparkOptions spark;

    @Override
    public Integer call() {
        try (Sessions sessions = spark.sessions()) {
            Prediction prediction = predict.run(location, data, output.caller(sessions));
            output.print(prediction::json, prediction::text);
            output.sayWritten();
            return prediction.failed() ? 1 : 0;
        }
    }
}
