package org.lifefit.jobs.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.properties.Description;
import org.lifefit.core.properties.Grid;
import org.lifefit.jobs.describe.DescribedModel;
import org.lifefit.jobs.describe.DescriptionFiles;
import org.lifefit.jobs.describe.DescriptionJson;
import org.lifefit.jobs.describe.DescriptionText;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "describe",
        description = "Functions and properties of a fully specified model. Spark is not started.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  lifefit describe 'weibull(shape=2, scale=100)' --at 50,100 --quantile 0.1",
            "  lifefit describe 'exow(normal(mean=0, sd=1), alpha=[0.2, 1, 3], beta=[0.5, 2])' --out out/shapes"
        })
final class DescribeCommand implements Runnable {
    private static final long MAX_CURVE_ROWS = 1_000_000;

    @Parameters(
            paramLabel = "MODEL",
            description = "Every parameter needs a value; lists, as in shape=[1, 2], span a grid.")
    private String notation = "";

    @Mixin
    private PropertyOptions asked;

    @Option(
            names = "--grid",
            paramLabel = "FROM:TO:POINTS",
            description = "The x of the curves in --out. Default: 201 points over the body.")
    private @Nullable String grid;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SparkOptions spark;

    @Override
    public void run() {
        List<Distribution> distributions =
                Model.parseGrid(notation).stream().map(Model::distribution).toList();
        double[] points = asked.points();
        double[] curve = curve(distributions);
        try (Sessions sessions = spark.sessions();
                OutputFolder folder = output.open(sessions)) {
            List<DescribedModel> all = distributions.parallelStream()
                    .map(each -> new DescribedModel(Description.of(each, points, curve), asked.quantities(each)))
                    .toList();
            if (folder != null) {
                DescriptionFiles.write(all, folder);
                folder.commit();
                output.progress().say("Wrote " + folder.location());
            }
            output.print(() -> DescriptionJson.of(all), () -> DescriptionText.of(all));
        }
    }

    private double[] curve(List<Distribution> distributions) {
        if (!output.wanted()) {
            if (grid != null) {
                throw new BadInputException("--grid sets the curves in --out, so give --out too, or use --at.");
            }
            return new double[0];
        }
        Grid chosen = grid == null ? Grid.covering(distributions) : parse(grid);
        if ((long) chosen.points() * distributions.size() > MAX_CURVE_ROWS) {
            throw new BadInputException(
                    distributions.size() + " curves of " + chosen.points() + " points are more than "
                            + TextTable.count(MAX_CURVE_ROWS) + " rows. Give --grid with fewer points.");
        }
        return chosen.values();
    }

    private static Grid parse(String text) {
        double[] given = OptionNumbers.tuple("--grid", "FROM:TO:POINTS", text);
        return new Grid(given[0], given[1], OptionNumbers.whole("--grid", given[2]));
    }
}
