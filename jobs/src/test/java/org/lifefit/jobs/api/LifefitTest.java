package org.lifefit.jobs.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.spark.Locations;

class LifefitTest {
    private static final String PUMPS = "../examples/pumps.csv";
    private static final Map<String, ?> BY_SITE = Map.of(
            "time", "hours", "event", "failed", "model", List.of("weibull", "lognormal"), "by", "site", "b-life", 10);

    @TempDir
    Path folder;

    private final SparkSession session = TestSpark.session().newSession();

    private Dataset<Row> csv(String path) {
        return session.read().option("header", true).option("inferSchema", true).csv(path);
    }

    private static JsonNode json(Results results) {
        return Json.read(results.json(), "results");
    }

    @Test
    void aFitAndItsForecastAreTheCommandsAndLeaveTheSessionAsItWas() {
        String saved = folder.resolve("fit").toString();
        JsonNode fitted = TestSpark.run(
                        ("fit " + PUMPS + " --time hours --event failed --model weibull --model lognormal"
                                        + " --by site --b-life 10 --json --out " + saved)
                                .split(" "))
                .json();
        JsonNode forecast = TestSpark.run(
                        "predict", saved, PUMPS, "--horizon=500", "--json", "--out=" + folder.resolve("next"))
                .json();
        Dataset<Row> pumps = csv(PUMPS);
        var settings = session.conf().getAll();
        int cached = session.sparkContext().getPersistentRDDs().size();
        String temporary;

        try (Results fit = Lifefit.fit(pumps, BY_SITE);
                Results next = Lifefit.predict(fit.location(), pumps, Map.of("horizon", 500))) {
            assertThat(fit.table("conclusions").orderBy("group_site").select("lower").collectAsList().stream()
                            .mapToDouble(row -> row.getDouble(0))
                            .sorted()
                            .toArray())
                    .containsExactly(
                            Json.list(
                                            fitted.path("answers"),
                                            each -> each.at("/life/0/lower").asDouble())
                                    .stream()
                                    .mapToDouble(x -> x)
                                    .sorted()
                                    .toArray(),
                            within(1e-2));
            assertThat(fit.text()).contains("B10");
            assertThat(fit.report()).contains("the data frame");
            assertThat(json(next).at("/total/expected").asDouble())
                    .isCloseTo(forecast.at("/total/expected").asDouble(), withinPercentage(0.01));
            assertThat(next.table("units").schema().apply("hours"))
                    .isEqualTo(pumps.schema().apply("hours"));
            assertThat(next.table("units").count())
                    .isEqualTo(pumps.where("failed = 0").count());
            temporary = Locations.path(fit.location()).getParent().toUri().getPath();
            assertThat(Path.of(temporary)).exists();
            fit.save(folder.resolve("kept").toString(), false);
        }

        assertThat(Path.of(temporary)).doesNotExist();
        assertThat(session.conf().getAll()).isEqualTo(settings);
        assertThat(session.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
        assertThat(session.sparkContext().isStopped()).isFalse();
        assertThat(TestSpark.run(
                                "predict",
                                folder + "/kept",
                                PUMPS,
                                "--horizon=500",
                                "--json",
                                "--out=" + folder.resolve("again"))
                        .json()
                        .at("/total/upper"))
                .isEqualTo(forecast.at("/total/upper"));
    }

    @Test
    void aTemporaryViewOfTheCallersSessionAndAFrameOfReturnsAreRead() {
        session.sql("SELECT * FROM VALUES ('2024-01', 1000), ('2024-02', 500) AS t(shipped, quantity)")
                .createOrReplaceTempView("shipments");
        Dataset<Row> returns = session.sql(
                "SELECT * FROM VALUES ('2024-01', '2024-02', 4), ('2024-01', '2024-03', 6), ('2024-02', '2024-03', 2) AS t(shipped, returned, quantity)");
        try (Results fit =
                Lifefit.fit(session.table("shipments"), Map.of("returns", returns, "model", "exponential"))) {
            // 12 failures in 1000 + 996 + 500 unit-months at risk, so the monthly chance is 12/2496.
            assertThat(json(fit)
                            .at("/fits/0/parameters/exponential.rate/estimate")
                            .asDouble())
                    .isCloseTo(-Math.log1p(-12.0 / 2496), withinPercentage(1e-3));
        }
    }

    @Test
    void aStudyGivesItsTables() throws IOException {
        Path study = Files.writeString(
                folder.resolve("small.conf"),
                "replicates = 6, sizes = [20], scenarios = [{truth = \"exponential(rate=2)\"}]");
        try (Results results = Lifefit.simulate(session, study, Map.of())) {
            assertThat(results.tables()).containsExactly("quantiles", "replicates", "summary");
            assertThat(results.table("summary").head().<Double>getAs("mean"))
                    .isCloseTo(
                            results.table("replicates")
                                    .selectExpr("avg(estimate)")
                                    .head()
                                    .getDouble(0),
                            within(1e-12));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b-lif     | 10     | There is no option --b-lif. Did you mean --b-life?
            master    | local  | There is no option --master
            level     | high   | Invalid value for option --level
            pool      | yes    | --pool is true or false
            time      | site   | the data frame
            """)
    void aWrongOptionIsRefusedByName(String name, String value, String message) {
        Map<String, Object> options = new HashMap<>(BY_SITE);
        options.put(name, value);
        int cached = session.sparkContext().getPersistentRDDs().size();
        assertThatThrownBy(() -> Lifefit.fit(csv(PUMPS), options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
        assertThat(session.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
    }
}
