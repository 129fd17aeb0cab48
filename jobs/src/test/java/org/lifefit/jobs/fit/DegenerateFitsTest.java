package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;

/** Data that leave a fit on a ridge or an edge, or hide its maximum. References are from SciPy and R's survreg. */
class DegenerateFitsTest {
    private static final String FILES = "src/test/resources/awkward/";

    @TempDir
    private Path folder;

    private static JsonNode fit(String file, String model, String options) {
        Stream<String> first = Stream.of("fit", FILES + file, "--json", "--model", model);
        return TestSpark.run(Stream.concat(
                                first, Arrays.stream(options.split(" ", -1)).filter(word -> !word.isEmpty()))
                        .toArray(String[]::new))
                .json()
                .at("/fits/0");
    }

    private static double bound(JsonNode answer, String end) {
        return answer.get(end).isNull()
                ? Double.POSITIVE_INFINITY
                : answer.get(end).asDouble();
    }

    @ParameterizedTest
    @CsvSource({
        "one-inspection.csv, --b-life 1, 0, 0, 1000",
        "one-inspection.csv, --b-life 50, 999, 1001, Infinity",
        "one-inspection.csv, --b-life 50 --interval bootstrap --replicates 20, 999, 1001, Infinity",
        "gap-intervals.csv, --b-life 10, 50, 56, 150",
        "confounded-stresses.csv, --covariate temp --covariate volts --at temp=60 --at volts=20 --b-life 10, 0, 0, Infinity",
        "level-without-failures.csv, --covariate lot --at lot=C --b-life 10, 120, 214, Infinity",
        "rare-level-never-fails.csv.gz, --covariate supplier --at supplier=Z --b-life 10, 335, 527, Infinity",
        "rare-level-never-fails.csv.gz, --covariate supplier --at supplier=Z --b-life 10 --master local[2], 335, 527, Infinity"
    })
    void anAnswerThatTheDataLeaveOpenHasBoundsAndNoEstimate(
            String file, String options, double least, double most, double upper) {
        JsonNode fit = fit(file, "weibull", options);
        JsonNode answer = fit.at("/life/0");

        assertThat(answer.get("estimate").isNull()).isTrue();
        assertThat(answer.get("determined").asBoolean(true)).isFalse();
        assertThat(bound(answer, "lower")).isBetween(least, most);
        assertThat(bound(answer, "upper")).isBetween(0.999 * upper, 1.001 * upper);
        assertThat(fit.get("warnings").toString()).contains("Not determined by the data");
    }

    @Test
    void aTestedMixOfConfoundedStressesKeepsItsAnswer() {
        JsonNode answer = fit(
                        "confounded-stresses.csv",
                        "weibull",
                        "--covariate temp --covariate volts --at temp=80 --at volts=20 --b-life 10")
                .at("/life/0");
        JsonNode plain = fit("confounded-stresses.csv", "weibull", "--covariate temp --at temp=80 --b-life 10")
                .at("/life/0");

        for (String key : List.of("estimate", "lower", "upper")) {
            assertThat(answer.get(key).asDouble()).isCloseTo(plain.get(key).asDouble(), withinPercentage(0.01));
        }
    }

    @Test
    void aLevelWithNoFailuresIsNamedAndCostsTheOthersNothing() {
        JsonNode fit = fit("rare-level-loses-errors.csv", "weibull", "--covariate maker");

        assertThat(fit.get("status").asText()).isEqualTo("boundary");
        assertThat(fit.at("/parameters/effect.maker=B/se").asDouble()).isCloseTo(0.059692, withinPercentage(1));
        assertThat(fit.at("/parameters/effect.maker=C/se").asDouble()).isCloseTo(0.833, withinPercentage(2));
        assertThat(fit.get("warnings").toString()).contains("No unit has failed with maker=D");
    }

    @Test
    void aRareLevelHasTheBoundsOfAllRows() {
        JsonNode answer = fit(
                        "rare-level.csv.gz",
                        "weibull",
                        "--covariate supplier --at supplier=Z --b-life 10 --interval profile")
                .at("/life/0");

        assertThat(bound(answer, "lower")).isCloseTo(100.6369, withinPercentage(0.1));
        assertThat(bound(answer, "upper")).isCloseTo(296.765, withinPercentage(0.1));
    }

    @Test
    void noFailuresGiveTheWeibayesBound() {
        JsonNode answer = fit("zero-failures.csv", "weibull(shape=2)", "--b-life 10 --level 0.8")
                .at("/life/0");

        double exposure = 5 * 1500.0 * 1500 + 8 * 2000.0 * 2000 + 7 * 2500.0 * 2500;
        assertThat(bound(answer, "lower"))
                .isCloseTo(Math.sqrt(exposure * Math.log(0.9) / Math.log(0.1)), withinPercentage(0.01));
        assertThat(bound(answer, "upper")).isInfinite();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "year-covariate.csv | weibull | --covariate build_year | -205.5112",
                "threshold-with-effect.csv | weibull3 | --covariate x | -22968.2369",
                "narrow-component.csv | mixture(weibull, weibull) | '' | -376.641"
            })
    void reachesTheRegularMaximum(String file, String model, String options, double maximum) {
        JsonNode fit = fit(file, model, options);

        assertThat(fit.get("status").asText()).isEqualTo("converged");
        assertThat(fit.get("logLikelihood").asDouble()).isCloseTo(maximum, within(0.001));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "few-weak-units.csv | mixture(weibull, weibull) | -947753.846",
                "higher-edge.csv | erm(weibull) | -861.95"
            })
    void findsAHiddenMaximum(String file, String model, double least) {
        assertThat(fit(file, model, "").get("logLikelihood").asDouble()).isGreaterThan(least);
    }

    @Test
    void aSpikeIsSetAside() {
        JsonNode fit = fit("competing-spike.csv", "competing(weibull, weibull)", "--model weibull");

        assertThat(fit.get("rank").asInt()).isEqualTo(2);
        assertThat(fit.get("warnings").toString()).contains("spike");
    }

    @Test
    void theLimitThatIsNamedHasTheEdgesLikelihood() {
        assertThat(fit("mixture-wrong-edge.csv", "mixture(weibull, weibull)", "")
                        .get("warnings")
                        .toString())
                .contains("becomes limited(weibull)");
    }

    private JsonNode forecast(String file, String fleet, String horizon, String... options) throws IOException {
        String saved = folder.resolve("fit").toString();
        TestSpark.run(Stream.concat(Stream.of("fit", FILES + file, "--out", saved), Stream.of(options))
                .toArray(String[]::new));
        String running = Files.writeString(folder.resolve("fleet.csv"), fleet).toString();
        return TestSpark.run(
                        "predict",
                        saved,
                        running,
                        "--horizon",
                        horizon,
                        "--out",
                        folder.resolve("next").toString(),
                        "--json")
                .json()
                .get("total");
    }

    @Test
    void aForecastPastTheOnlyInspectionIsOpen() throws IOException {
        JsonNode total = forecast("one-inspection.csv", "time,count\n1000,94\n", "500", "--model", "weibull");

        assertThat(total.get("expected").isNull()).isTrue();
        assertThat(List.of(bound(total, "lower"), bound(total, "upper"))).containsExactly(0.0, 94.0);
    }

    /** With no failures in an exposure T the rate is confidence-distributed as Exp(T), so the count is geometric. */
    @Test
    void aForecastFromNoFailuresHasAnUpperBound() throws IOException {
        JsonNode total = forecast("zero-failures.csv", "time,count\n0,41000\n", "10", "--model", "exponential");

        assertThat(bound(total, "lower")).isZero();
        assertThat(bound(total, "upper")).isCloseTo(Math.log(0.025) / Math.log(10 / 11.0), within(2.0));
    }

    @Test
    void aCentredFitForecastsAsItAnswers() throws IOException {
        JsonNode total = forecast(
                "year-covariate.csv",
                "time,build_year,count\n0,2022,1000\n",
                "621.09",
                "--model",
                "weibull",
                "--covariate",
                "build_year");

        assertThat(total.get("expected").asDouble()).isCloseTo(100, within(0.05));
    }
}
