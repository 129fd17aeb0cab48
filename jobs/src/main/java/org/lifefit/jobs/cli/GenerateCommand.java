package org.lifefit.jobs.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Model;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Draws;
import org.lifefit.core.study.Sample;
import org.lifefit.jobs.generate.SampleFile;
import org.lifefit.jobs.generate.SampleFolder;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Progress;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.run.DefineOptions;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Draws lifetimes, optionally censored, into the columns time and event.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  lifefit generate 'weibull(shape=2, scale=100)' --rows 500 --seed 1 --out sample.csv",
            "  lifefit generate 'weibull(shape=2, scale=100)' --rows 1e8 --seed 1 --censoring share=0.3 --out big"
        })
final class GenerateCommand implements Runnable {
    private static final double MAX_ROWS = 1e12;
    private static final int MAX_PARTITIONS = 1_000_000;

    @Parameters(paramLabel = "MODEL", description = "Every parameter needs a value.")
    private String notation = "";

    @Mixin
    private DefineOptions define;

    @Option(names = "--rows", required = true, paramLabel = "N", description = "How many units, such as 500 or 1e8.")
    private double rows;

    @Option(names = "--seed", paramLabel = "S", description = "The same seed gives the same rows. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--censoring",
            paramLabel = "SCHEME",
            description = "none (default); time=T; failures=R; or share=P, at random.")
    private String scheme = "none";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "PATH",
            description = "One file if it ends in .csv, else a folder; any Hadoop path.")
    private String out = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "Of a folder's files: parquet (default) or csv.")
    private SampleFolder.@Nullable SampleFormat format;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "How many files a folder has. The rows are the same.")
    private @Nullable Integer partitions;

    @Option(names = "--overwrite", description = "Replace --out if it is a .csv file, or a folder that lifefit wrote.")
    private boolean overwrite;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private SparkOptions spark;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        if (!(rows >= 1 && rows <= MAX_ROWS && rows % 1 == 0)) {
            throw new BadInputException("--rows must be a whole number from 1 to 1e12, not " + rows + ".");
        }
        if (partitions != null && (partitions < 1 || partitions > MAX_PARTITIONS)) {
            throw new BadInputException(
                    "--partitions must be from 1 to " + MAX_PARTITIONS + ", not " + partitions + ".");
        }
        Model model = define.model(notation);
        Censoring censoring = Censoring.parse(scheme);
        Sample sample = new Sample(model.distribution(), censoring, Draws.of(seed), (long) rows);
        ObjectNode result = Json.document()
                .put("model", model.notation())
                .put("rows", sample.size())
                .put("seed", seed)
                .put("censoring", censoring.toString())
                .put("out", out);
        long failures = write(sample);
        String summary = "Wrote " + TextTable.count(rows) + " rows (" + TextTable.count((double) failures)
                + " failures) to " + out + "\n";
        command.commandLine().getOut().print(json ? Json.text(result.put("failures", failures)) : summary);
    }

    private long write(Sample sample) {
        Progress progress = new Progress(command.commandLine().getErr());
        try (Sessions sessions = spark.sessions()) {
            if (out.toLowerCase(Locale.ROOT).endsWith(".csv")) {
                if (format == SampleFolder.SampleFormat.PARQUET) {
                    throw new BadInputException("--out " + out + " names a CSV file, but --format asks for Parquet.");
                }
                return SampleFile.write(sample, out, overwrite, Locations.settings(out, sessions), progress);
            }
            try (OutputFolder folder = OutputFolder.open(out, overwrite, Locations.settings(out, sessions))) {
                SparkSession session = sessions.get();
                int files = partitions == null ? SampleFolder.partitions(sample.size(), session) : partitions;
                progress.accept("Drawing " + TextTable.count(rows) + " rows");
                long failures = SampleFolder.write(
                        sample, format == null ? SampleFolder.SampleFormat.PARQUET : format, files, session, folder);
                folder.commit();
                return failures;
            }
        }
    }
}
