package org.lifefit.jobs.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lifefit.jobs.released.Commands.FIRST_RELEASE;
import static org.lifefit.jobs.released.Commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.StreamSupport;
import org.apache.commons.io.FileUtils;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.ml.LifetimeModel;

/** Folders that the release wrote still work. Expected values are the release's own, or closed forms at its estimates. */
class StoredFoldersTest {
    /** Nothing is fitted again, so only rounding may differ. */
    private static final Percentage ROUNDING = withinPercentage(1e-7);

    /** Fits repeat to about 0.001 standard errors; other samples would move a figure by a whole Monte Carlo error. */
    private static final double SHARE_OF_MONTE_CARLO_ERROR = 0.01;

    private static final Path FLEET = FIRST_RELEASE.resolve("fleet.csv");
    private static final double HORIZON = 400;

    @TempDir
    private Path folder;

    @Test
    void aGroupedFitForecastsAsItDid() throws IOException {
        Path out = folder.resolve("out");

        JsonNode forecast = predict(copy("fit"), FLEET, "exponentiated(weibull(shape=2))", out);

        JsonNode expected = expected("forecast.json");
        assertSameForecast(forecast.path("total"), expected.path("total"));
        assertThat(forecast.path("groups")).hasSize(2);
        for (int i = 0; i < 2; i++) {
            assertThat(forecast.at("/groups/" + i + "/group")).isEqualTo(expected.at("/groups/" + i + "/group"));
            assertSameForecast(forecast.at("/groups/" + i), expected.at("/groups/" + i));
        }
        Outputs.of(forecast, out).assertKeeps("outputs/predict");
    }

    @Test
    void eachUnitsRiskFollowsFromItsGroupsEstimates() throws IOException {
        Path fit = copy("fit");
        Path out = folder.resolve("out");

        predict(fit, FLEET, "weibull", out);

        JsonNode fits = Outputs.read(fit.resolve("fit.json")).path("fits");
        List<Row> units = parquet(out.resolve("units"))
                .selectExpr("site", "maker", "double(load)", "double(hours)", "failureProbability")
                .collectAsList();
        assertThat(units).hasSize(25).allSatisfy(unit -> {
            JsonNode parameters = StreamSupport.stream(fits.spliterator(), false)
                    .filter(each -> each.path("model").asText().equals("weibull")
                            && each.at("/group/site").asText().equals(unit.getString(0)))
                    .findFirst()
                    .orElseThrow()
                    .path("parameters");
            double shape = estimate(parameters, "weibull.shape");
            double scale = weibullScale(parameters, unit.getDouble(2), "maker=" + unit.getString(1));
            double age = unit.getDouble(3);
            double risk = -Math.expm1(Math.pow(age / scale, shape) - Math.pow((age + HORIZON) / scale, shape));
            assertThat(unit.getDouble(4)).isCloseTo(risk, ROUNDING);
        });
    }

    /** The release's own forecast from a threshold is wrong, so the reference is the sum at its estimates. */
    @Test
    void aFitWithAThresholdForecastsByItsEstimates() throws IOException {
        JsonNode forecast = predict(
                copy("threshold-fit"), FIRST_RELEASE.resolve("threshold.csv"), "weibull3", folder.resolve("out"));

        assertThat(forecast.at("/total/running").asDouble()).isEqualTo(11);
        DoubleUnaryOperator hazard = age -> Math.pow((age - 438.8260682553446) / 372.8231240364268, 3.096108959650904);
        double expected = DoubleStream.of(695, 614, 624, 911, 610, 616, 679, 665, 715, 989, 602)
                .map(age -> 1 - Math.exp(hazard.applyAsDouble(age) - hazard.applyAsDouble(age + HORIZON)))
                .sum();
        assertThat(forecast.at("/total/expected").asDouble()).isCloseTo(expected, withinPercentage(1e-7));
        assertThat(forecast.at("/total/withoutForecast").asDouble(-1)).isZero();
    }

    @Test
    void aFinishedStudyTakesMoreReplicates() throws IOException {
        Path study = copy("finished-study");
        Path longer = Files.writeString(
                folder.resolve("finished.conf"),
                Files.readString(FIRST_RELEASE.resolve("finished.conf")) + "replicates = 16\n");

        JsonNode summary = json("simulate ? --out ?", longer, study);

        assertSameStudy(summary, expected("extended.json"));
        assertReplicatesKept(study, 16 * 2 * (2 + 1));
        Outputs.of(summary, study).assertKeeps("outputs/simulate");
    }

    /** It was killed partway through a replicate, with its lock held and two files being written. */
    @Test
    void aStoppedStudyResumes() throws IOException {
        Path study = copy("stopped-study");

        JsonNode summary = json("simulate ? --out ?", FIRST_RELEASE.resolve("stopped.conf"), study);

        assertSameStudy(summary, expected("resumed.json"));
        assertReplicatesKept(study, 19 * 2 * 4 * 2);
    }

    @Test
    void aPipelineLoadsAndScores() throws IOException {
        Dataset<Row> pumps = TestSpark.session()
                .sql("SELECT * FROM VALUES ('coast', 50, 4862), ('inland', 90, 5227) AS pumps(site, load, hours)");

        PipelineModel pipeline = PipelineModel.load(copy("pipeline").toString());

        List<Row> scored = pipeline.transform(pumps).collectAsList();
        // From expected/pipeline.txt.
        double shape = 2.6511760127182846;
        double[] medians = {6154.296663458298, 6501.594462799157};
        double[] survivals = {0.6900038741428584, 0.677958296199645};
        assertThat(scored).hasSize(2);
        for (int i = 0; i < 2; i++) {
            Row pump = scored.get(i);
            assertThat(pump.<Double>getAs("prediction")).isCloseTo(medians[i], ROUNDING);
            assertThat(pump.<Double>getAs("survival")).isCloseTo(survivals[i], ROUNDING);
            assertThat(pump.<Double>getAs("hazard"))
                    .isCloseTo(-shape * Math.log(survivals[i]) / pump.<Integer>getAs("hours"), ROUNDING);
            assertThat(pump.<Vector>getAs("quantiles").apply(0))
                    .isCloseTo(medians[i] * Math.pow(Math.log(0.9) / Math.log(0.5), 1 / shape), ROUNDING);
        }
        LifetimeModel model = (LifetimeModel) pipeline.stages()[1];
        assertThat(model.summary().logLikelihood()).isCloseTo(-177.0375, within(5e-5));
        assertThat(model.summary().parameter("effect.site=inland").standardError())
                .isCloseTo(0.178, within(5e-4));
    }

    private Path copy(String name) throws IOException {
        Path copy = folder.resolve(name);
        FileUtils.copyDirectory(FIRST_RELEASE.resolve(name).toFile(), copy.toFile());
        return copy;
    }

    private static JsonNode expected(String name) throws IOException {
        return Outputs.read(FIRST_RELEASE.resolve("expected").resolve(name));
    }

    private static Dataset<Row> parquet(Path table) {
        return TestSpark.session().read().parquet(table.toString());
    }

    private static JsonNode predict(Path fit, Path fleet, String model, Path out) {
        return json("predict ? ? --model ? --horizon ? --out ?", fit, fleet, model, HORIZON, out);
    }

    /** The reference level has no entry, and so the effect 0. */
    private static double weibullScale(JsonNode parameters, double load, String level) {
        return estimate(parameters, "weibull.scale")
                * Math.exp(estimate(parameters, "effect.load") * load + estimate(parameters, "effect." + level));
    }

    private static double estimate(JsonNode parameters, String name) {
        return parameters.path(name).path("estimate").asDouble(0);
    }

    private static void assertSameForecast(JsonNode actual, JsonNode expected) {
        for (String key : List.of("running", "expected", "lower", "upper")) {
            assertThat(actual.required(key).asDouble())
                    .as(key)
                    .isCloseTo(expected.required(key).asDouble(), ROUNDING);
        }
    }

    private static void assertSameStudy(JsonNode actual, JsonNode expected) {
        for (String table : List.of("summary", "quantiles")) {
            assertThat(actual.path(table)).isNotEmpty().hasSameSizeAs(expected.path(table));
            for (int i = 0; i < expected.path(table).size(); i++) {
                assertSameRow(actual.path(table).get(i), expected.path(table).get(i));
            }
        }
    }

    private static void assertSameRow(JsonNode actual, JsonNode expected) {
        for (var entry : expected.properties()) {
            String key = entry.getKey();
            JsonNode error = expected.path(key.endsWith("Mcse") ? key : key + "Mcse");
            if (entry.getValue().isFloatingPointNumber()) {
                double wanted = entry.getValue().asDouble();
                double tolerance = Math.max(
                        SHARE_OF_MONTE_CARLO_ERROR * error.asDouble(0), Math.abs(wanted) * ROUNDING.value / 100);
                assertThat(actual.path(key).asDouble(Double.NaN))
                        .as("%s in %s", key, expected)
                        .isCloseTo(wanted, within(tolerance));
            } else {
                assertThat(actual.path(key)).as("%s in %s", key, expected).isEqualTo(entry.getValue());
            }
        }
    }

    /** The release's files are still there, and read as one table with the new ones. */
    private static void assertReplicatesKept(Path study, int rows) throws IOException {
        Path replicates = study.resolve("replicates");
        assertThat(Outputs.entries(FIRST_RELEASE.resolve(study.getFileName()).resolve("replicates")))
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(replicates.resolve(file.getFileName())).hasSameBinaryContentAs(file));
        assertThat(parquet(replicates).collectAsList()).hasSize(rows).doesNotHaveDuplicates();
    }
}
