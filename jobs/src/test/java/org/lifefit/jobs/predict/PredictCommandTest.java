package org.lifefit.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.TestSpark;

class PredictCommandTest {
    /** Exponential fits by site: North has the rate 0.03 from 3 failures, South 0.02 from 1, and Spare none. */
    private static final Path VERSION_ONE = Path.of("src/test/resources/saved-fit-v1");

    private static final String FLEET = """
            serial,site,hours,broke,count
            a1,North,40,0,100
            a2,North,10,1,1
            b1,South,0,0,10
            c1,Spare,25,0,2
            d1,New,5,0,1
            """;

    @TempDir
    private Path folder;

    private TestSpark.Result predict(Path fit, String rows, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("fleet.csv"), rows);
        Stream<String> first = Stream.of(
                "predict",
                fit.toString(),
                file.toString(),
                "--out",
                folder.resolve("out").toString());
        return TestSpark.run(Stream.concat(first, Stream.of(options)).toArray(String[]::new));
    }

    private Dataset<Row> units() {
        return TestSpark.session().read().parquet(folder.resolve("out/units").toString());
    }

    @Test
    void aVersionOneFolderForecastsEachUnitAndGroupAndCountsThoseWithNoFit() throws IOException {
        JsonNode json = predict(VERSION_ONE, FLEET, "--horizon", "10", "--json", "--master", "local[2]")
                .json();

        double north = 1 - Math.exp(-0.3);
        double south = 1 - Math.exp(-0.2);
        assertThat(json.at("/total/running").asDouble()).isEqualTo(113);
        assertThat(json.at("/total/withoutForecast").asDouble()).isEqualTo(3);
        assertThat(json.at("/total/expected").asDouble()).isCloseTo(100 * north + 10 * south, within(1e-4));
        assertThat(json.at("/warnings/0").asText()).contains("3 of the 113");
        assertThat(json.findValuesAsText("site")).containsExactly("North", "South", "New", "Spare");
        assertThat(json.at("/groups/2/expected").isNull()).isTrue();
        // Chance alone would give 18 to 35; three failures leave the rate far less certain.
        assertThat(json.at("/groups/0/lower").asDouble()).isLessThan(10);
        assertThat(json.at("/groups/0/upper").asDouble()).isBetween(50.0, 70.0);

        List<Row> units = units().orderBy("serial").collectAsList();
        assertThat(units).extracting(unit -> unit.<String>getAs("serial")).containsExactly("a1", "b1", "c1", "d1");
        assertThat(units.get(0).<Double>getAs("failureProbability")).isCloseTo(north, within(1e-6));
        assertThat(units.get(1).<Double>getAs("expectedFailures")).isCloseTo(10 * south, within(1e-5));
        assertThat(units.get(2).<Double>getAs("failureProbability")).isNull();
    }

    @Test
    void dividingTheResultsLeavesTheTotalAsItWas() throws IOException {
        String fleet = "site,hall,time,count\nNorth,east,1,500\nNorth,west,2,500\n";
        String[] options = {"--horizon", "10", "--time", "time", "--json", "--overwrite"};
        JsonNode whole = predict(VERSION_ONE, fleet, options).json();
        JsonNode divided = predict(
                        VERSION_ONE,
                        fleet,
                        Stream.concat(Stream.of(options), Stream.of("--by", "hall"))
                                .toArray(String[]::new))
                .json();

        assertThat(divided.path("groups")).hasSize(2);
        assertThat(divided.at("/total/running").asDouble()).isEqualTo(1000);
        assertThat(divided.at("/total/upper")).isEqualTo(whole.at("/total/upper"));
    }

    @Test
    void covariatesAndAChosenModelComeFromTheSavedFit() throws IOException {
        Path history = Files.writeString(
                folder.resolve("history.csv"), "time,event,load\n9,1,high\n11,1,high\n95,1,low\n105,1,low\n");
        Path fit = folder.resolve("fit");
        TestSpark.run(
                "fit",
                history.toString(),
                "--model",
                "weibull",
                "--model",
                "exponential",
                "--covariate",
                "load",
                "--out",
                fit.toString());

        TestSpark.Result result =
                predict(fit, "time,load\n3,low\n4,high\n", "--horizon", "5", "--model", "exponential");

        assertThat(result.out()).containsPattern("exponential +2 ");
        List<Row> units = units().orderBy("time").collectAsList();
        assertThat(units.get(0).<Double>getAs("failureProbability")).isCloseTo(1 - Math.exp(-0.05), within(1e-5));
        assertThat(units.get(1).<Double>getAs("failureProbability")).isCloseTo(1 - Math.exp(-0.5), within(1e-5));
    }

    @Test
    void eachGroupForecastsFromItsOwnKnots() throws IOException {
        StringBuilder rows = new StringBuilder("time,event,site\n");
        for (int i = 1; i <= 21; i++) {
            rows.append(i * i).append(",1,a\n").append(1000 * i).append(",1,b\n");
        }
        Path history = Files.writeString(folder.resolve("history.csv"), rows);
        Path fit = folder.resolve("fit");
        JsonNode fits = TestSpark.run(
                        "fit",
                        history.toString(),
                        "--model",
                        "spline-odds",
                        "--by",
                        "site",
                        "--out",
                        fit.toString(),
                        "--json")
                .json()
                .path("fits");

        predict(fit, "time,site\n100,a\n9000,b\n", "--horizon", "50", "--model", "spline-odds");

        List<Row> units = units().orderBy("time").collectAsList();
        for (int g = 0; g < 2; g++) {
            String fitted = fits.path(g).path("fitted").asText();
            Distribution life = Model.parse(fitted).distribution();
            double age = g == 0 ? 100 : 9000;
            assertThat(fitted)
                    .contains(g == 0 ? "knot0=1, knot1=121, knot2=441," : "knot0=1000, knot1=11000, knot2=21000,");
            assertThat(units.get(g).<Double>getAs("failureProbability"))
                    .isCloseTo(1 - life.survival(age + 50) / life.survival(age), within(1e-9));
        }
    }

    @Test
    void misuseExitsWithTwo() throws IOException {
        Path newer = Files.createDirectory(folder.resolve("newer"));
        Files.writeString(newer.resolve("manifest.json"), "{\"formatVersion\": 3}");
        Map<String, TestSpark.Result> results = Map.of(
                "newer lifefit", predict(newer, FLEET, "--horizon", "1"),
                "not a saved fit", predict(folder, FLEET, "--horizon", "1"),
                "does not exist", predict(folder.resolve("absent"), FLEET, "--horizon", "1"),
                "horizon", predict(VERSION_ONE, FLEET, "--horizon", "0"),
                "no fit of gamma", predict(VERSION_ONE, FLEET, "--horizon", "1", "--model", "gamma"),
                "'site'", predict(VERSION_ONE, "hours,broke\n1,0\n", "--horizon", "1"));

        results.forEach((says, result) -> {
            assertThat(result.status()).as(says).isEqualTo(2);
            assertThat(result.err()).contains(says);
        });
        assertThat(folder.resolve("out")).doesNotExist();
    }

    /** The reference is the same sum at the maximum that SciPy finds. */
    @Test
    void aThresholdIsForecastAsItWasFitted() throws IOException {
        Path fleet = Path.of("src/test/resources/awkward/threshold-fleet.csv");
        Path fit = folder.resolve("fit");
        TestSpark.run("fit", fleet.toString(), "--model", "weibull3", "--out", fit.toString());

        JsonNode json = predict(fit, Files.readString(fleet), "--horizon", "100", "--json")
                .json();

        assertThat(json.at("/total/expected").asDouble()).isCloseTo(43.4802, within(0.01));
    }
}
