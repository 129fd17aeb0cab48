package org.lifefit.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;

/** The default forecast, which mixes the models, and its periods. */
class AveragedForecastTest {
    private static final String FLEET = "src/test/resources/awkward/young-fleet.csv";

    @TempDir
    private static Path folder;

    @BeforeAll
    static void fit() {
        TestSpark.run("fit", FLEET, "--out", folder.resolve("fit").toString());
    }

    private static JsonNode predict(String out, String... options) {
        Stream<String> first = Stream.of(
                "predict",
                folder.resolve("fit").toString(),
                FLEET,
                "--horizon",
                "12",
                "--json",
                "--out",
                folder.resolve(out).toString());
        return TestSpark.run(Stream.concat(first, Stream.of(options)).toArray(String[]::new))
                .json();
    }

    /** The file was drawn from a Weibull that expects 62 failures. The model that tops its ranking says 536. */
    @Test
    void holdsTheTruthAndAddsUpOverPeriodsAndUnits() {
        JsonNode json = predict("mixed");
        double expected = json.at("/total/expected").asDouble();

        assertThat(62.0)
                .isBetween(
                        json.at("/total/lower").asDouble(),
                        json.at("/total/upper").asDouble());
        assertThat(expected).isBetween(31.0, 124.0);
        assertThat(json.get("periods")).hasSize(12);
        assertThat(json.get("periods").findValues("expected").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(expected, within(1e-9));
        assertThat(TestSpark.session()
                        .read()
                        .parquet(folder.resolve("mixed/units").toString())
                        .selectExpr("sum(expectedFailures)")
                        .first()
                        .getDouble(0))
                .isCloseTo(expected, within(1e-6));
        assertThat(folder.resolve("mixed/report.html")).content().contains("Failures so far");
    }

    /** The exponential has no memory, so each period takes the same share of those that are left. */
    @Test
    void periodsFollowTheModel() {
        JsonNode periods =
                predict("constant", "--model", "exponential", "--period", "5").get("periods");

        double surviving = 1 - periods.at("/0/expected").asDouble() / 1040;
        assertThat(periods.findValues("to")).extracting(JsonNode::asDouble).containsExactly(5.0, 10.0, 12.0);
        assertThat(periods.at("/2/expected").asDouble())
                .isCloseTo(1040 * (Math.pow(surviving, 2) - Math.pow(surviving, 2.4)), withinPercentage(1e-6));
    }

    @Test
    void aForecastFromModelsThatDoNotFitSaysSo() throws IOException {
        String rows = IntStream.range(0, 200)
                .mapToObj(i -> (i % 2 == 0 ? 10 + i / 50.0 : 900 + i) + ",1\n")
                .collect(Collectors.joining("", "time,event\n5,0\n", ""));
        String file = Files.writeString(folder.resolve("two.csv"), rows).toString();
        String fit = folder.resolve("two").toString();
        TestSpark.run("fit", file, "--model", "weibull", "--out", fit);

        assertThat(TestSpark.run("predict", fit, file, "--horizon", "1", "--out", fit + "-next")
                        .out())
                .contains("no model fitted the data");
    }
}
