package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.ml.LifetimeFunctions;
import org.lifefit.jobs.ml.LifetimeModel;
import org.lifefit.jobs.ml.LifetimeRegression;

/** A typed family goes wherever a model does, and takes its formula along. */
class TypedFormulaTest {
    private static final String POWER = "power(G, a): F = G^a";
    private static final String PUMPS = "../examples/pumps.csv";

    @TempDir
    Path folder;

    private JsonNode forecast(String model, String... define) {
        String fit = folder.resolve("fit").toString();
        String[] args = {
            "fit",
            PUMPS,
            "--time",
            "hours",
            "--event",
            "failed",
            "--by",
            "site",
            "--model",
            model,
            "--out",
            fit,
            "--overwrite",
            "--json"
        };
        TestSpark.run(Stream.concat(Stream.of(args), Stream.of(define)).toArray(String[]::new))
                .json();
        return TestSpark.run(
                        "predict",
                        fit,
                        PUMPS,
                        "--horizon",
                        "500",
                        "--model",
                        model,
                        "--out",
                        folder.resolve("next").toString(),
                        "--overwrite",
                        "--json")
                .json();
    }

    @Test
    void aSavedFitForecastsWithNoDefinitionGiven() {
        JsonNode twin = forecast("exponentiated(exponential)");
        JsonNode typed = forecast("power(exponential)", "--define", POWER);
        TestSpark.Result changed = TestSpark.run(
                "predict",
                folder.resolve("fit").toString(),
                PUMPS,
                "--horizon",
                "500",
                "--define",
                "power(G, a): F = G^(2*a)",
                "--out",
                folder.resolve("no").toString());

        assertThat(typed.at("/total/expected").asDouble())
                .isCloseTo(twin.at("/total/expected").asDouble(), withinPercentage(1e-3));
        assertThat(changed.err()).contains("defined in two ways");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../data/guinea-pigs.csv --method mps",
                "../data/guinea-pigs.csv --method ad",
                "../examples/returns.csv --interval profile",
                "../examples/capacitors.csv --effect life~arrhenius(celsius) --effect hazard~log(volts)"
            })
    void fitsAsItsTwinDoes(String options) {
        String[] args = {
            "fit", "--define", POWER, "--model", "power(exponential)", "--model", "exponentiated(exponential)", "--json"
        };
        JsonNode fits = TestSpark.run(Stream.concat(Stream.of(args), Stream.of(options.split(" ")))
                        .toArray(String[]::new))
                .json()
                .get("fits");

        assertThat(fits.findValuesAsText("status")).containsExactly("converged", "converged");
        assertThat(fits.at("/0/logLikelihood").asDouble())
                .isCloseTo(fits.at("/1/logLikelihood").asDouble(), within(1e-4));
        assertThat(fits.at("/0/parameters/exponential.rate/upper").asDouble())
                .isCloseTo(fits.at("/1/parameters/exponential.rate/upper").asDouble(), withinPercentage(0.1));
    }

    @Test
    void aStudyDoesNotResumeUnderAChangedFormula() throws IOException {
        String study =
                "define = [\"%s\"], replicates = 4, sizes = [30], scenarios = [{truth = \"power(exponential(rate=1), a=2)\"}]";
        Path file = Files.writeString(folder.resolve("study.conf"), study.formatted(POWER));
        String[] args = {
            "simulate", file.toString(), "--out", folder.resolve("study").toString()
        };
        TestSpark.Result first = TestSpark.run(args);
        Files.writeString(file, study.formatted("power(G, a): S = (1 - G)^a"));

        assertThat(first.out()).as(first.err()).contains("power.a");
        assertThat(TestSpark.run(args).err()).contains("holds a different study");
    }

    @Test
    void aStageAndTheSqlFunctionsTakeIt() throws IOException {
        Dataset<Row> lives = TestSpark.session()
                .read()
                .option("header", true)
                .option("inferSchema", true)
                .csv("../data/guinea-pigs.csv");
        String saved = folder.resolve("stage").toString();
        new LifetimeRegression()
                .setEventCol("")
                .setModel(POWER + "; power(exponential)")
                .fit(lives)
                .save(saved);
        LifetimeModel loaded = LifetimeModel.load(saved);
        LifetimeModel twin = new LifetimeRegression()
                .setEventCol("")
                .setModel("exponentiated(exponential)")
                .fit(lives);

        assertThat(loaded.summary().logLikelihood()).isCloseTo(twin.summary().logLikelihood(), within(1e-6));
        assertThat(loaded.transform(lives).first().<Double>getAs("prediction"))
                .isCloseTo(twin.transform(lives).first().<Double>getAs("prediction"), withinPercentage(1e-3));
        assertThat(lives.select(LifetimeFunctions.cdf(
                                functions.lit(POWER + "; power(exponential(rate=1), a=2)"), functions.lit(1)))
                        .first()
                        .getDouble(0))
                .isCloseTo(Math.pow(1 - Math.exp(-1), 2), within(1e-14));
    }

    @Test
    void describeReviewsAFamilyWithOrWithoutValues() {
        JsonNode free = TestSpark.run("describe", "nwed", "--json").json();
        JsonNode typed = TestSpark.run("describe", "power(weibull(shape=2, scale=1), a=3)", "--define", POWER, "--json")
                .json();

        assertThat(free.at("/family/identifiable").asBoolean(true)).isFalse();
        assertThat(typed.at("/family/twins/0/model").asText()).isEqualTo("exponentiated(weibull)");
        assertThat(TestSpark.run(
                                "describe",
                                "spline-hazard(knot0=100, knot1=500, knot2=2000, gamma0=-9, gamma1=1.5, gamma2=0)",
                                "--json")
                        .json()
                        .has("family"))
                .isFalse();
        assertThat(TestSpark.run("fit", "../data/guinea-pigs.csv", "--define", POWER)
                        .err())
                .contains("No model uses power");
    }
}
