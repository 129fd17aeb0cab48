package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.Lifetimes;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.output.Json;

class FitCommandTest {
    /** North has 3 failures in 100 hours, South 1 in 50, and the third site none in 50. */
    private static final String FLEET = """
            time,event,model
            10,1,North
            20,1,North
            30,1,North
            40,0,North
            15,1,South
            35,0,South
            25,0,=Spare
            25,0,=Spare
            """;

    @TempDir
    private Path folder;

    private TestSpark.Result fit(String rows, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("fleet.csv"), rows);
        List<String> args = new ArrayList<>(List.of("fit", file.toString()));
        Arrays.stream(options.split(" "))
                .map(word -> word.replace("OUT", folder.resolve("out").toString()))
                .forEach(args::add);
        return TestSpark.run(args.toArray(String[]::new));
    }

    private Dataset<Row> saved(String table) {
        return TestSpark.session()
                .read()
                .parquet(folder.resolve("out").resolve(table).toString());
    }

    private static double exponentialLogLikelihood(int failures, double hours) {
        return failures * Math.log(failures / hours) - failures;
    }

    @Test
    void jsonHasTheClosedFormsOfTheExponential() throws IOException {
        JsonNode json = fit(
                        FLEET,
                        "--model exponential --b-life 10 --reliability-at 50 --mean-life --remaining-life 30 --json")
                .json();

        JsonNode fit = json.at("/fits/0");
        JsonNode rate = fit.at("/parameters/exponential.rate");
        assertThat(json.at("/engine/spark").booleanValue()).isFalse();
        assertThat(json.at("/data/failures").asInt()).isEqualTo(4);
        assertThat(fit.path("group")).isEqualTo(Json.object());
        assertThat(fit.path("logLikelihood").asDouble()).isCloseTo(exponentialLogLikelihood(4, 200), within(1e-9));
        assertThat(rate.path("se").asDouble()).isCloseTo(0.01, within(1e-6));
        assertThat(rate.path("upper").asDouble()).isCloseTo(0.02 * Math.exp(1.959964 / 2), within(1e-5));
        assertThat(fit.at("/life/0/probability").asDouble()).isEqualTo(0.1);
        assertThat(fit.at("/life/0/estimate").asDouble()).isCloseTo(-50 * Math.log(0.9), within(1e-4));
        assertThat(fit.at("/reliability/0/estimate").asDouble()).isCloseTo(Math.exp(-1), within(1e-5));
        assertThat(fit.at("/meanLife/estimate").asDouble()).isCloseTo(50, within(1e-3));
        assertThat(fit.at("/remainingLife/0/estimate").asDouble()).isCloseTo(50, within(1e-3));
        assertThat(fit.at("/statistics/ks").isNull()).isTrue();
    }

    @Test
    void jsonKeepsTheOrderOfTheModelsAndTheTableRanksThem() throws IOException {
        String models = "--model exponential(rate=5) --model exponential";
        assertThat(fit(FLEET, models + " --json").json().path("fits").findValuesAsText("rank"))
                .containsExactly("2", "1");
        assertThat(fit(FLEET, models).out())
                .containsPattern("1 +exponential +converged.*\\n +2 +exponential\\(rate=5\\)");
    }

    @Test
    void whenEveryModelFailsTheStatusIsOneAndTheJsonIsPrinted() throws IOException {
        TestSpark.Result result = fit("time,event\n5,0\n7,0\n", "--model weibull --json");

        JsonNode fit = result.json().at("/fits/0");
        assertThat(result.status()).isEqualTo(1);
        assertThat(fit.path("status").asText()).isEqualTo("failed");
        assertThat(fit.path("warnings")).isNotEmpty();
        assertThat(Stream.of("rank", "fitted", "logLikelihood").map(fit::path)).allMatch(JsonNode::isNull);
    }

    @ParameterizedTest
    @CsvSource({
        "--model weibul, weibull",
        "--b-life 100, percentage",
        "--level 95, 95",
        "--method ls, ls",
        "--method ls --by model, In the group",
        "--model normal --covariate model, positive",
        "--by model --max-groups 0, --max-groups"
    })
    void misuseExitsWithTwo(String options, String says) throws IOException {
        TestSpark.Result result = fit(FLEET, options);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(says).doesNotContain("\tat ");
    }

    @Test
    void answersAreForTheCovariateValuesAsked() throws IOException {
        JsonNode json = fit(
                        FLEET.replace("=Spare", "South"),
                        "--model exponential --covariate model --at model=South --mean-life --json")
                .json();
        assertThat(json.at("/fits/0/meanLife/estimate").asDouble()).isCloseTo(100, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --master local[2]"})
    void eachGroupIsFittedAndOneWithNoFailuresStopsNothing(String engine) throws IOException {
        TestSpark.Result result = fit(FLEET, "--model exponential --by model --json" + engine);

        JsonNode fits = result.json().path("fits");
        assertThat(result.status()).isZero();
        assertThat(fits.findValues("group"))
                .extracting(group -> group.path("model").asText())
                .containsExactly("North", "South", "=Spare");
        assertThat(fits.findValuesAsText("status")).containsExactly("converged", "converged", "boundary");
        assertThat(fits.at("/0/logLikelihood").asDouble()).isCloseTo(exponentialLogLikelihood(3, 100), within(1e-9));
        assertThat(fits.at("/1/logLikelihood").asDouble()).isCloseTo(exponentialLogLikelihood(1, 50), within(1e-9));
    }

    @Test
    void aHugeGroupStaysSpreadOutAndIsListedWithTheRest() throws IOException {
        String limit = "spark.lifefit.taskGroupRows";
        TestSpark.session().conf().set(limit, 3);
        try {
            JsonNode fits = fit(FLEET, "--model exponential --by model --json --master local[2]")
                    .json()
                    .path("fits");
            assertThat(fits).hasSize(3);
            assertThat(fits.at("/0/logLikelihood").asDouble())
                    .isCloseTo(exponentialLogLikelihood(3, 100), within(1e-9));
        } finally {
            TestSpark.session().conf().unset(limit);
        }
    }

    @Test
    void aCutListingSaysSoAndTheTablesStillHoldEveryGroup() throws IOException {
        TestSpark.Result result =
                fit(FLEET, "--model exponential --by model --max-groups 1 --json --out OUT --master local[2]");

        assertThat(result.json().path("fits").findValues("group"))
                .extracting(group -> group.path("model").asText())
                .containsExactly("North");
        assertThat(result.json().at("/groups/truncated").asBoolean()).isTrue();
        assertThat(result.err()).contains("1 of 3 groups");
        assertThat(saved("fits").select("group_model", "model", "rank").collectAsList())
                .containsExactlyInAnyOrder(
                        RowFactory.create("North", "exponential", 1),
                        RowFactory.create("South", "exponential", 1),
                        RowFactory.create("=Spare", "exponential", 1));
        assertThat(Files.readAllLines(folder.resolve("out/fits.csv")))
                .hasSize(4)
                .anyMatch(line -> line.startsWith("'=Spare,"));
    }

    @Test
    void theFolderHoldsEveryTableAndIsNotReplacedUnasked() throws IOException {
        String options = "--model exponential --b-life 10 --skip-bad-rows --json --out OUT --master local[2]";
        TestSpark.Result result = fit(FLEET + "soon,1,North\n", options);

        assertThat(folder.resolve("out/fit.json")).hasContent(result.out());
        assertThat(result.json().at("/data/skipped").asInt()).isEqualTo(1);
        assertThat(saved("parameters").first().<Double>getAs("estimate")).isCloseTo(0.02, within(1e-7));
        assertThat(saved("covariance").first().<Double>getAs("covariance")).isCloseTo(1e-4, within(1e-8));
        assertThat(saved("answers").first().<Double>getAs("estimate")).isCloseTo(-50 * Math.log(0.9), within(1e-4));
        assertThat(saved("profiles").collectAsList()).isNotEmpty().allSatisfy(point -> {
            double rate = point.<Double>getAs("value");
            assertThat(point.<Double>getAs("logLikelihood")).isCloseTo(4 * Math.log(rate) - 200 * rate, within(1e-6));
        });
        assertThat(fit(FLEET, options).status()).isEqualTo(2);
    }

    @Test
    void bootstrapReplicatesOnSparkMatchThoseInThreads() throws IOException {
        String options = "--model exponential --interval bootstrap --replicates 100 --seed 7 --json";
        String rows = Files.readString(Path.of(Lifetimes.censoredWeibull(folder, 40)));
        String upper = "/fits/0/parameters/exponential.rate/upper";
        double threads = fit(rows, options).json().at(upper).asDouble();

        assertThat(threads).isPositive();
        assertThat(fit(rows, options + " --master local[2]").json().at(upper).asDouble())
                .isCloseTo(threads, withinPercentage(1e-3));
    }

    @Test
    void theAnswerComesFirstAndIsSaved() throws IOException {
        TestSpark.Result result =
                fit(FLEET, "--model exponential --model weibull --by model --out " + folder.resolve("out"));

        assertThat(result.out()).containsSubsequence("The B10 life", "The B50 life", "Averaged over 2 models", "rank");
        assertThat(result.out()).contains("is at least");
        Row none = saved("conclusions")
                .where("group_model = '=Spare' AND at = 0.5")
                .first();
        // Two units have run 25 each, and the chance of no failure in 50 is 2.5% at this median.
        assertThat(none.<Double>getAs("lower")).isCloseTo(50 * Math.log(2) / -Math.log(0.025), within(0.01));
        assertThat(none.<Double>getAs("estimate")).isNull();
        assertThat(saved("fits")
                        .where("group_model = 'North'")
                        .selectExpr("sum(answerWeight)")
                        .first()
                        .getDouble(0))
                .isCloseTo(1, within(1e-12));
    }
}
