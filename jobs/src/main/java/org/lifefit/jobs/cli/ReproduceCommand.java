package org.lifefit.jobs.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.papers.PapersJson;
import org.lifefit.jobs.papers.PapersText;
import org.lifefit.jobs.papers.Reproducer;
import org.lifefit.jobs.papers.Reproduction;
import org.lifefit.jobs.papers.StudyRuns;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lifefit reproduce}. */
@Command(
        name = "reproduce",
        description = "Refit the five papers' tables, and print their figures beside ours.",
        sortOptions = false,
        footer = {
            "",
            "Papers: new-t-x, new-weighted, exponential-reliability, extended-odd-weibull,",
            "        weibull-generalized-exponential",
            "",
            "Examples:",
            "  lifefit reproduce --out out/papers",
            "  lifefit reproduce new-t-x --studies out/studies --simulate --out out/new-t-x"
        })
final class ReproduceCommand implements Runnable {

    @Parameters(paramLabel = "PAPER", arity = "0..1", description = "Default: all five.")
    private @Nullable String paper;

    @Option(
            names = "--studies",
            paramLabel = "DIR",
            description = "Compare the simulations too, from finished runs of conf/studies/NAME.conf in DIR/NAME.")
    private @Nullable String studies;

    @Option(names = "--simulate", description = "Run or resume the studies that --studies lacks. This can take long.")
    private boolean simulate;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SparkOptions spark;

    @Override
    public void run() {
        if (simulate && studies == null) {
            throw new BadInputException("--simulate needs --studies, the folder in which to keep the runs.");
        }
        Reproducer reproducer = new Reproducer(paper);
        Progress progress = output.progress();
        try (Sessions sessions = spark.sessions();
                OutputFolder folder = output.open(sessions)) {
            List<Reproduction> result = reproducer.run(new StudyRuns(studies, simulate, sessions, progress), progress);
            if (folder != null) {
                Reproducer.write(result, folder);
                folder.commit();
                progress.say("Wrote " + folder.location());
            }
            output.print(() -> PapersJson.of(result), () -> PapersText.of(result));
        }
    }
}
