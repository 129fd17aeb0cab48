package org.lifefit.jobs.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.StudySummary;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.run.StudyRun;
import org.lifefit.jobs.simulate.DryRun;
import org.lifefit.jobs.simulate.Redraw;
import org.lifefit.jobs.simulate.SummaryOutput;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lifefit simulate}. */
@Command(
        name = "simulate",
        description = "Run a simulation study. Run it again to resume it, or to add replicates.",
        sortOptions = false,
        footer = {
            "",
            "A study file (HOCON):",
            "  replicates = 1000",
            "  sizes = [30, 100]",
            "  methods = [mle, mps]",
            "  scenarios = [{truth = \"weibull(shape=[0.8, 2], scale=100)\"}]",
            "Other keys: seed, censoring, start, interval, level, quantiles, and a scenario's fit."
        })
final class SimulateCommand implements Runnable {

    @Parameters(paramLabel = "CONF", description = "The study file.")
    private Path file = Path.of("");

    @Mixin
    private OutputOptions output;

    @Option(names = "--dry-run", description = "Check the file, and print the grid's size and likely time.")
    private boolean dryRun;

    @Option(names = "--replicate", paramLabel = "R", description = "Only print this replicate's sample, from 1.")
    private @Nullable Integer replicate;

    @Option(names = "--scenario", paramLabel = "K", description = "With --replicate: the scenario's number, from 1.")
    private @Nullable Integer scenario;

    @Option(names = "--size", paramLabel = "N", description = "With --replicate: the sample size.")
    private @Nullable Integer size;

    @Option(names = "--censoring", paramLabel = "SCHEME", description = "With --replicate: as in share=0.3.")
    private @Nullable String censoring;

    @Mixin
    private StudyRun study;

    @Mixin
    private SparkOptions spark;

    @Override
    public void run() {
        if (replicate == null && (scenario != null || size != null || censoring != null)) {
            throw new BadInputException("--scenario, --size and --censoring pick one sample, and need --replicate.");
        }
        if (replicate != null && (dryRun || output.wanted())) {
            throw new BadInputException("--replicate only prints a sample, so it takes neither --out nor --dry-run.");
        }
        try (Sessions sessions = spark.sessions()) {
            run(sessions);
        }
    }

    private void run(Sessions sessions) {
        if (replicate != null) {
            Redraw redraw = new Redraw(study.read(file, sessions), replicate, scenario, size, censoring);
            if (output.json()) {
                output.console().print(Json.text(redraw.json()));
            } else {
                redraw.print(output.console());
            }
        } else if (dryRun) {
            DryRun plan = DryRun.of(study.read(file, sessions));
            output.print(plan::json, plan::text);
        } else {
            StudySummary summary = study.run(file, output.caller(sessions));
            output.print(() -> SummaryOutput.json(summary), () -> SummaryOutput.text(summary));
        }
    }
}
