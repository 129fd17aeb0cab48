package org.lifefit.jobs.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Splines;
import org.lifefit.core.properties.Description;
import org.lifefit.core.properties.FamilyReview;
import org.lifefit.core.properties.Grid;
import org.lifefit.core.properties.Identifiability;
import org.lifefit.jobs.describe.DescribedModel;
import org.lifefit.jobs.describe.DescriptionFiles;
import org.lifefit.jobs.describe.DescriptionJson;
import org.lifefit.jobs.describe.DescriptionText;
import org.lifefit.jobs.describe.FamilyFormats;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.run.DefineOptions;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "describe",
        description = "Functions and properties of a model, and a review of its family. Spark is not started.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  lifefit describe 'weibull(shape=2, scale=100)' --at 50,100 --quantile 0.1",
            "  lifefit describe nwed --family",
            "  lifefit describe 'exow(normal(mean=0, sd=1), alpha=[0.2, 1, 3], beta=[0.5, 2])' --out out/shapes"
        })
final class DescribeCommand implements Runnable {
    private static final long MAX_CURVE_ROWS = 1_000_000;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "MODEL",
            description = "Properties need a value for every parameter; lists, as in shape=[1, 2], span a grid.")
    private String notation = "";

    @Mixin
    private DefineOptions define;

    @Option(
            names = "--family",
            description =
                    "Review the family: identifiability, twins in the catalogue, hazard shapes. Always done for a typed one.")
    private boolean family;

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
        List<Model> models = define.grid(notation);
        Model first = models.get(0);
        if (!first.free().isEmpty()) {
            describeFamily(models);
            return;
        }
        List<Distribution> distributions =
                models.stream().map(Model::distribution).toList();
        Optional<FamilyReview> review = review(first.released());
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
            output.print(
                    () -> {
                        ObjectNode document = DescriptionJson.of(all);
                        review.ifPresent(found -> document.set("family", FamilyFormats.json(found)));
                        return document;
                    },
                    () -> DescriptionText.of(all)
                            + review.map(found -> "\n" + FamilyFormats.text(found))
                                    .orElse(""));
        }
    }

    /** A family that is not identifiable is reviewed unasked. */
    private Optional<FamilyReview> review(Model free) {
        boolean unasked = FamilyReview.applies(free)
                && (!free.typedParts().isEmpty()
                        || !Identifiability.of(free).tradeOffs().isEmpty());
        return family || unasked ? Optional.of(FamilyReview.of(free)) : Optional.empty();
    }

    /** With parameters left free there are no properties, and the review is all. */
    private void describeFamily(List<Model> models) {
        Model first = models.get(0);
        Splines.requireKnots(first);
        boolean alone = models.size() == 1
                && command.commandLine().getParseResult().matchedOptions().stream()
                        .noneMatch(DescribeCommand::asksProperty);
        FamilyReview review = alone ? review(first).orElse(null) : null;
        if (review == null) {
            throw new BadInputException(
                    first + " needs a value for "
                            + first.free().stream().map(Parameter::name).collect(Collectors.joining(", "))
                            + ". Give values as in weibull(shape=2, scale=100), or give --family alone for a review of the family.");
        }
        output.print(() -> Json.document().set("family", FamilyFormats.json(review)), () -> FamilyFormats.text(review));
    }

    private static boolean asksProperty(OptionSpec option) {
        return !Set.of("--define", "--family", "--json", "--master", "--conf").contains(option.longestName());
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
