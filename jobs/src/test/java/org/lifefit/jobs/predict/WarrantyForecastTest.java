package org.lifefit.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;

class WarrantyForecastTest {
    private static final String SIMD = "lifefit.simd";
    private static final String CHART = """
            month,shipped,2024-02,2024-03,2024-04
            2024-01,1000,12,30,45
            2024-02,1400,,15,41
            2024-03,1500,,,18
            2024-06,2000,,,
            """;
    private static final String INTERVALS =
            "lower,upper,count\n0,1,12\n1,2,30\n2,3,45\n3,,913\n0,1,15\n1,2,41\n2,,1344\n0,1,18\n1,,1482\n";

    @TempDir
    Path folder;

    @AfterEach
    void leaveTheKernelsToTheProduct() {
        System.clearProperty(SIMD);
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private JsonNode run(String out, String... args) {
        return TestSpark.run(Stream.concat(
                                Stream.of(args),
                                Stream.of(
                                        "--json",
                                        "--overwrite",
                                        "--out",
                                        folder.resolve(out).toString()))
                        .toArray(String[]::new))
                .json();
    }

    private JsonNode predict(String data, String options) {
        return run(
                "forecast",
                Stream.concat(
                                Stream.of("predict", folder.resolve("fit").toString(), data),
                                Stream.of(options.split(" ")))
                        .toArray(String[]::new));
    }

    /** Under H = (t/10)², which the fits below are held to. */
    private static double failures(double units, double from, double to) {
        return -units * Math.expm1((from * from - to * to) / 100);
    }

    @Test
    void aChartGivesTheFitAndForecastOfItsIntervals() throws IOException {
        List<JsonNode> results = new ArrayList<>();
        // Vector exp can change in its last bit once it is compiled, which may happen between the two runs.
        System.setProperty(SIMD, "false");
        for (String data : List.of(file("chart.csv", CHART), file("intervals.csv", INTERVALS))) {
            JsonNode fit = run("fit", "fit", data, "--model", "weibull", "--model", "lognormal");
            JsonNode forecast = predict(data, "--horizon 4");
            results.addAll(
                    List.of(fit.get("fits"), fit.get("answers"), forecast.get("total"), forecast.get("periods")));
        }

        assertThat(results.get(2).get("running").asInt()).isEqualTo(3739);
        assertThat(results.subList(0, 4)).isEqualTo(results.subList(4, 8));
    }

    @Test
    void aForecastStopsWithTheWarrantyAndStartsWithEachShipment() throws IOException {
        String chart = file("chart.csv", CHART);
        run("fit", "fit", chart, "--model", "weibull(shape=2, scale=10)");
        JsonNode forecast = predict(chart, "--horizon 4 --warranty 3 --planned");
        JsonNode dated = predict(
                file(
                        "dated.csv",
                        "start,end,count\n2024-01-01,,1344\n2024-01-02,,1482\n2024-01-05,,2000\n2024-02-01,,7\n"),
                "--horizon 4 --warranty 3 --planned --as-of 2024-01-03");

        double whole = failures(1344, 2, 3) + failures(1482, 1, 3) + failures(2000, 0, 2);
        assertThat(forecast.at("/total/pastWarranty").asInt()).isEqualTo(913);
        assertThat(forecast.at("/data/planned").asInt()).isEqualTo(2000);
        for (JsonNode each : List.of(forecast, dated)) {
            assertThat(each.at("/total/expected").asDouble()).isCloseTo(whole, within(1e-9));
            assertThat(each.at("/periods/0/expected").asDouble())
                    .isCloseTo(failures(1344, 2, 3) + failures(1482, 1, 2), within(1e-9));
            assertThat(each.at("/periods/2/expected").asDouble()).isCloseTo(failures(2000, 0, 1), within(1e-9));
        }
    }

    @Test
    void periodsWithNoUnitAtRiskHaveNoFailuresUnderAnAverageToo() throws IOException {
        String chart = file("chart.csv", CHART);
        run("fit", "fit", chart, "--model", "weibull", "--model", "log-logistic", "--warranty", "3");
        JsonNode mixed = predict(chart, "--horizon 8 --planned");
        JsonNode alone = predict(chart, "--horizon 8 --planned --model weibull");

        for (JsonNode each : List.of(mixed, alone)) {
            assertThat(each.at("/periods/6/upper").asDouble(-1)).isZero();
            assertThat(each.at("/periods/4/lower").asDouble()).isPositive();
        }
        assertThat(mixed.at("/total/expected").asDouble())
                .isCloseTo(alone.at("/total/expected").asDouble(), withinPercentage(2));
    }

    @Test
    void unmarkedTimesBesideMarkedOnesHaveFailed() throws IOException {
        String marked = file("marked.csv", "time\n3\n4+\n7\n>5\n");
        run("fit", "fit", marked, "--model", "weibull(shape=2, scale=10)");

        assertThat(predict(marked, "--horizon 1").at("/total/expected").asDouble())
                .isCloseTo(failures(1, 4, 5) + failures(1, 5, 6), within(1e-12));
    }

    @Test
    void aChartCanBeBacktested() throws IOException {
        JsonNode check = run("check", "backtest", file("chart.csv", CHART), "--model", "weibull", "--horizon", "1");

        assertThat(check.at("/total/actualLeast").asInt()).isEqualTo(45 + 41 + 18);
    }
}
