package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.modes.ModeRows;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;
import org.lifefit.jobs.input.Input;

/** Fits and forecasts by mode. Constant hazards are failures over total time, so the expected values are worked by hand. */
class ModeCommandTest {
    /** North has 3 leaks and 1 crack in 1,000 hours, and South 2 leaks in 1,000. West has no failure. */
    private static final String UNITS = """
            site,time,count,cause
            north,50,3,leak
            north,250,1,crack
            north,100,6,Censored
            south,100,2,leak
            south,200,4,
            west,100,5,none
            """;

    @TempDir
    private Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private TestSpark.Result fit(String text, String... options) throws IOException {
        return TestSpark.run(
                Stream.concat(Stream.of("fit", file("data.csv", text), "--mode", "cause"), Stream.of(options))
                        .toArray(String[]::new));
    }

    @Test
    void answersForTheWholeUnitFirst() throws IOException {
        TestSpark.Result result = fit(UNITS, "--model", "exponential", "--mean-life", "--json");
        JsonNode json = result.json();

        assertThat(json.get("fits").findValuesAsText("mode")).containsExactly("crack", "leak");
        assertThat(json.at("/fits/1/logLikelihood").asDouble()).isCloseTo(5 * Math.log(5 / 2500.0) - 5, within(1e-9));
        assertThat(json.at("/answers/0/meanLife/estimate").asDouble()).isCloseTo(2500 / 6.0, within(1e-4));
        assertThat(json.at("/answers/0/modes/0/without/meanLife/estimate").asDouble())
                .isCloseTo(500, within(1e-4));
        assertThat(json.at("/answers/0/modes/0/alone/meanLife/estimate").asDouble())
                .isCloseTo(2500, within(1e-3));
        assertThat(json.at("/answers/0/modes/0/eventualShare/estimate").asDouble())
                .isCloseTo(1 / 6.0, within(1e-6));
        assertThat(result.err()).contains("still running where it is empty or 'Censored' or 'none'");
        assertThat(fit(UNITS, "--model", "exponential", "--mean-life").out())
                .containsSubsequence("mean life is about 417", "whole unit", "designed out", "-- crack");
    }

    /** At the level 'b', one crack and two leaks came in 600 hours. */
    @Test
    void eachModeHasItsOwnEffects() throws IOException {
        String rows =
                "kind,time,event,cause\na,10,1,leak\na,30,1,crack\na,60,0,leak\nb,100,1,leak\nb,100,1,leak\nb,150,1,crack\nb,250,0,sold\n";
        JsonNode json = fit(
                        rows,
                        "--model",
                        "exponential",
                        "--covariate",
                        "kind",
                        "--at",
                        "kind=b",
                        "--mean-life",
                        "--json")
                .json();

        assertThat(json.at("/answers/0/meanLife/estimate").asDouble()).isCloseTo(200, within(1e-3));
        assertThat(json.at("/answers/0/modes").findValuesAsText("mode")).containsExactly("crack", "leak");
    }

    /** Under the load 'b', one crack and two leaks came in 40 + 100 + 50 + 30 hours. */
    @Test
    void unitsMayHaveSeveralRows() throws IOException {
        String rows = """
    unit,load,entry,time,cause
    1,a,0,60,
    1,b,60,100,leak
    2,b,0,70,
    2,b,70,100,crack
    3,b,0,50,
    3,a,50,90,crack
    4,a,0,20,leak
    5,a,0,10,
    5,b,10,40,leak
    """;
        JsonNode json = fit(
                        rows,
                        "--id",
                        "unit",
                        "--model",
                        "exponential",
                        "--covariate",
                        "load",
                        "--at",
                        "load=b",
                        "--mean-life",
                        "--json")
                .json();

        assertThat(json.at("/data/units").asInt()).isEqualTo(5);
        assertThat(json.at("/answers/0/meanLife/estimate").asDouble()).isCloseTo(220 / 3.0, within(1e-3));
        assertThat(json.at("/answers/0/modes/0/alone/meanLife/estimate").asDouble())
                .isCloseTo(220, within(1e-3));
    }

    @Test
    void savesByGroupAndForecastsEachMode() throws IOException {
        Path fit = folder.resolve("fit");
        assertThat(fit(UNITS, "--model", "exponential", "--by", "site", "--out", fit.toString())
                        .status())
                .isZero();
        JsonNode json = TestSpark.run(
                        "predict",
                        fit.toString(),
                        file("fleet.csv", UNITS.replace("west,100,5,none\n", "")),
                        "--horizon",
                        "100",
                        "--period",
                        "50",
                        "--json",
                        "--out",
                        folder.resolve("next").toString())
                .json();
        double north = -6 * Math.expm1(-0.4);
        double south = -4 * Math.expm1(-0.2);

        assertThat(Files.readAllLines(fit.resolve("modes.csv")))
                .anyMatch(line -> line.startsWith("north,crack,1.0,0.25,"))
                .anyMatch(line -> line.startsWith("south,crack,0.0,0.0,,"));
        assertThat(Files.readAllLines(fit.resolve("conclusions.csv")).get(1)).startsWith("north,,B10 life");
        assertThat(Files.readAllLines(fit.resolve("designed-out.csv"))).hasSize(5);
        assertThat(fit.resolve("fits.csv")).content().startsWith("group_site,mode,model,");
        assertThat(fit.resolve("report.html")).content().containsSubsequence("whole unit", "designed out", "Each mode");
        assertThat(json.at("/total/running").asDouble()).isEqualTo(10);
        assertThat(json.at("/total/expected").asDouble()).isCloseTo(north + south, within(1e-6));
        assertThat(json.at("/total/modes/0/expected").asDouble()).isCloseTo(north / 4, within(1e-6));
        assertThat(json.at("/total/modes/0/periods/0/expected").asDouble())
                .isCloseTo(-1.5 * Math.expm1(-0.2), within(1e-6));
        assertThat(json.at("/groups/1/modes/1/expected").asDouble()).isCloseTo(south, within(1e-6));
        assertThat(json.get("warnings").toString()).contains("4 of the 10 running units some mode has yet");
        assertThat(Files.readAllLines(folder.resolve("next/mode-periods.csv"))).hasSize(5);
    }

    @Test
    void sparkSeesEachModeInTheCachedRows() {
        Path file = Path.of("../examples/fans.csv");
        try (Input local = TestInputs.open(file, false, "--mode", "mode");
                Input spark = TestInputs.open(file, true, "--mode", "mode")) {
            Source corrosion = spark.source().mapped(new ModeRows(1));

            assertThat(spark.modes()).containsExactly("bearing", "corrosion", "electronics");
            assertThat(TestInputs.rows(corrosion))
                    .hasSize(400)
                    .isEqualTo(TestInputs.rows(local.source().mapped(new ModeRows(1))));
            assertThat(TestInputs.rows(corrosion.sortedFailures())).hasSize(10);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            time,event,cause;5,1,A;6,1,          | --json          | Every failure needs a mode
            time,event,cause;5,1,none            | --json          | 'none' is no mode
            time,event,cause;5,0,A               | --json          | there is no mode to fit
            lower,upper,cause;1,5,A;2,6,Censored | --json          | 'Censored' is no mode
            time,cause;5,A;6,C                   | --json          | may be a mode or mark a unit
            time,status,cause;5,1,A;6,0,B        | --json          | seems to say which units failed
            time,cause;5,A;6,B                   | --by cause      | cannot also form groups
            g,time,cause;a,5,A;b,6,B             | --by g --pool   | --pool cannot go with --mode
            time,cause,by;5,A,9;6,B,9            | --right-truncation by | cannot be fitted apart
            time,cause;5,A;6,B                   | --method ls     | need the method mle
            time,cause;5,A;6,B                   | --model normal  | positive lives
            """)
    void refuses(String rows, String options, String message) throws IOException {
        TestSpark.Result result = fit(rows.replace(';', '\n'), options.split(" "));

        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(2);
    }

    @Test
    void refusesTooManyModesAndBacktests() throws IOException {
        String many = IntStream.rangeClosed(1, 21)
                .mapToObj(i -> i + ",m" + i + "\n")
                .collect(Collectors.joining("", "time,cause\n", ""));

        assertThat(fit(many).err()).contains("more than 20 modes");
        assertThat(TestSpark.run(
                                "backtest",
                                file("units.csv", UNITS),
                                "--mode",
                                "cause",
                                "--together",
                                "--horizon",
                                "10")
                        .err())
                .contains("cannot take --mode");
    }

    @Test
    void theUserNamesOtherSurvivors() throws IOException {
        JsonNode json = fit(
                        "time,cause\n5,A\n6,C\n7,0\n8,B\n", "--running-value", "C", "--model", "exponential", "--json")
                .json();

        assertThat(json.at("/data/failures").asInt()).isEqualTo(2);
        assertThat(json.get("fits").findValuesAsText("mode")).containsExactly("A", "B");
    }
}
