package org.lifefit.jobs.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.predict.Outlook;

class BacktestCommandTest {
    /** Ten ago: a had failed, b was withdrawn, c to g were running, and h and i were yet to be watched. */
    private static final String NOW = """
            unit,site,time,event,count,entry,now
            a,North,4,1,6,0,30
            a,North,20,1,3,0,30
            a,South,9,1,4,2,25
            a,South,14,1,3,0,25
            b,North,12,0,5,0,30
            c,North,30,0,40,0,
            d,North,22,1,2,0,30
            e,South,25,1,3,0,25
            f,South,19,0,10,0,25
            g,South,25,0,30,3,25
            h,North,2,1,7,0,8
            i,South,24,0,1,18,
            """;

    private static final String THEN = """
            site,time,event,count,entry
            North,4,1,6,0
            North,20,1,3,0
            South,9,1,4,2
            South,14,1,3,0
            North,20,0,40,0
            North,20,0,2,0
            South,15,0,3,0
            South,15,0,10,0
            South,15,0,30,3
            """;

    @TempDir
    private Path folder;

    private TestSpark.Result run(String command, String rows, String options) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), rows.replace('¶', '\n'));
        return TestSpark.run(Stream.of(command.split(" "), new String[] {file.toString()}, options.split(" "))
                .flatMap(Arrays::stream)
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new));
    }

    private JsonNode backtest(String rows, String options) throws IOException {
        return run("backtest", rows, options + " --json").json();
    }

    private static List<Double> column(JsonNode rows, String key) {
        return Json.list(rows, row -> row.path(key).asDouble(Double.NaN));
    }

    private static void assertSameForecast(JsonNode actual, JsonNode expected) {
        for (String key : List.of("running", "expected", "lower", "upper")) {
            assertThat(actual.path("total").path(key).asDouble(Double.NaN))
                    .as(key)
                    .isCloseTo(expected.path("total").path(key).asDouble(-1), within(1e-6));
        }
        for (String table : List.of("groups", "periods")) {
            for (String key : List.of("expected", "lower", "upper")) {
                assertThat(column(actual.path(table), key))
                        .usingElementComparator(new DoubleComparator(1e-6))
                        .isEqualTo(column(expected.path(table), key));
            }
        }
    }

    @Test
    void equalsFitThenPredictOnAFileTakenBackByHand() throws IOException {
        String models = "--model weibull --model lognormal --by site";
        run("fit", THEN + "North,12,0,5,0", models + " --out @fit");
        JsonNode byHand = run("predict @fit", THEN, "--horizon 10 --period 5 --level 0.9 --json --out @next")
                .json();

        JsonNode json = backtest(
                NOW, models + " --age-now now --horizon 10 --period 5 --level 0.9 --out @check --master local[2]");

        assertSameForecast(json, byHand);
        assertThat(json.at("/groups/0/model").asText()).isEqualTo("average");
        assertThat(column(json.path("periods"), "actualLeast")).containsExactly(2.0, 3.0);
        assertThat(column(json.path("periods"), "cumulativeActualMost")).containsExactly(2.0, 5.0);
        for (JsonNode group : json.path("groups")) {
            assertThat(group.path("actualMost").asInt())
                    .isEqualTo(group.at("/group/site").asText().equals("North") ? 2 : 3);
        }
        assertThat(json.path("notYetWatched").asDouble()).isEqualTo(8);
        assertThat(json.path("withdrawnBefore").asDouble()).isEqualTo(5);
        assertThat(json.at("/total/withdrawn").asDouble()).isEqualTo(10);
        assertThat(json.at("/total/unwatchedShare").asDouble()).isCloseTo(10 * 6 / 850.0, within(1e-12));
        Path out = folder.resolve("check");
        assertThat(Files.readAllLines(out.resolve("groups.csv")))
                .hasSize(3)
                .first()
                .asString()
                .contains("expected,lower,upper,actualLeast");
        assertThat(out.resolve("report.html")).content().contains("In fact 5 failed", "&quot;Actual&quot;");
        assertThat(out.resolve("fit/manifest.json")).exists();
        assertThat(out.resolve("forecast/prediction.json")).exists();
    }

    @Test
    void whatHappenedSinceDoesNotChangeTheForecast() throws IOException {
        String options = "--model weibull --covariate site --age-now now --horizon 10";
        // Every running unit fails, and a site opens whose name would make it the reference level.
        String other = NOW.replace("30,0,40,0,", "21,1,40,0,30").replace("25,0,30,3", "16,1,30,3") + "j,East,1,1,9,0,5";

        JsonNode calm = backtest(NOW, options);
        JsonNode disaster = backtest(other, options);

        assertSameForecast(disaster, calm);
        assertThat(disaster.at("/total/actualLeast").asInt()).isEqualTo(75);
        assertThat(disaster.at("/total/verdict").asText()).isEqualTo("above");
    }

    @Test
    void datesAreCountedBackFromTheAsOfDate() throws IOException {
        String rows = """
                start,end,count
                2024-01-01,2024-01-11,5
                2024-01-01,2024-01-21,5
                2024-01-01,2024-01-31,8
                2024-01-01,2024-03-01,2
                2024-01-11,,25
                2024-01-25,2024-01-26,3
                """;

        TestSpark.Result result = run("backtest", rows, "--model exponential --as-of 2024-01-31 --horizon 10");

        // 10 failures in 600 days, so 35 units expect 35 (1 - exp(-1/6)) = 5.37.
        assertThat(result.out().lines().findFirst().orElseThrow())
                .contains(
                        "35 units then running was about 5.4 failures",
                        "In fact 8 failed, which is inside the interval.");
        assertThat(result.out()).contains("left out of the fit, the forecast and the count: 3.");
    }

    @Test
    void aFailureWhoseIntervalReachesOverAnEndIsCountedAsARange() throws IOException {
        JsonNode json = backtest(
                "lower,upper,count¶0,4,10¶4,7,1¶6,8,2¶7,9,4¶10,,50",
                "--model exponential --together --horizon 4 --period 2");

        assertThat(json.at("/earlierData/failures").asInt()).isEqualTo(10);
        assertThat(json.at("/total/foundLate").asInt()).isEqualTo(1);
        assertThat(column(json.path("periods"), "actualLeast")).containsExactly(2.0, 0.0);
        assertThat(column(json.path("periods"), "actualMost")).containsExactly(7.0, 4.0);
        assertThat(column(json.path("periods"), "cumulativeActualLeast")).containsExactly(2.0, 6.0);
        assertThat(column(json.path("periods"), "cumulativeActualMost")).containsExactly(7.0, 7.0);
    }

    @Test
    void roundedAgesGoBackToAnEdgeAndAGroupWithNoFitIsNotCounted() throws IOException {
        JsonNode json = backtest(
                "time,event,count,g¶1,1,10,a¶2,1,9,a¶3,1,8,a¶4,1,7,a¶5,1,3,a¶4.5,0,60,a¶3,1,2,b¶4.5,0,5,b",
                "--model weibull --by g --together --resolution 1 --rounded up --horizon 2");

        assertThat(json.at("/earlierData/failures").asInt()).isEqualTo(19);
        assertThat(json.at("/total/actualLeast").asInt()).isEqualTo(15);
        assertThat(json.at("/total/actualMost").asInt()).isEqualTo(15);
        assertThat(json.at("/total/failuresWithoutForecast").asInt()).isEqualTo(2);
        assertThat(json.at("/total/withdrawn").asInt()).isZero();
        assertThat(json.at("/groups/1/verdict").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"4, 9, INSIDE", "10, 10, ABOVE", "0, 3, BELOW", "3, 4, UNDECIDED", "9, 10, UNDECIDED"})
    void theEndsOfTheIntervalAreInsideIt(double least, double most, ActualCount.Standing expected) {
        assertThat(new ActualCount(least, most).against(new Outlook.Figures(6, 4, 9)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,event¶5,1¶9,0              | --level 0.9              | --together, if all units started at once
            time,event,now¶5,1,9¶9,0,       | --together --age-now now | more than one way
            time,event¶5,1¶9,0              | --age-now time           | needs a column of its own
            time,event,now¶5,1,¶9,0,        | --age-now now            | how old this failed unit would be now
            time,event,now¶5,1,4¶9,0,       | --age-now now            | '4' is below an age that the unit has reached, 5
            start,end¶2024-01-01,2024-02-01 | --level 0.9              | Give --as-of
            time,event¶1,1¶1.5,0            | --together               | was being watched one horizon (2) ago
            time,event¶8,1¶9,0              | --together               | 0 of 2 units had failed
            time,event¶1,1¶8,1¶9,2          | --together --skip-bad-rows | '2' is not a known event code
            """)
    void refuses(String rows, String options, String message) throws IOException {
        TestSpark.Result result = run("backtest", rows, "--model weibull --horizon 2 " + options);

        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(2);
    }
}
