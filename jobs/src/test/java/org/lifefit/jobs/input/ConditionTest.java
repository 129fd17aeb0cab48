package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.spark.Sessions;

/** {@code --where} under a cluster's own settings. It is run on each version of Spark. */
class ConditionTest extends BothPaths {
    private final SparkSession spark = TestSpark.session();

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "America/New_York", "Asia/Tokyo"})
    void aDayIsTheSameDayInEveryZone(String zone) {
        Path file = csv(
                "time,installed,seen¶1,2023-12-31 23:59,2024-01-01T04:59:00Z¶2,2024-01-01,2024-01-01T00:00:00-05:00¶3,2024-01-02,");

        TestSpark.with("spark.sql.session.timeZone", zone, () -> {
            assertThat(read(file, true, "--where", "installed >= '2024-01-01'")).isEqualTo("exact 2, exact 3");
            assertThat(read(file, true, "--where", "installed = date'2024-01-01'"))
                    .isEqualTo("exact 2");
            assertThat(read(file, true, "--where", "year(installed) = 2023")).isEqualTo("exact 1");
            assertThat(read(file, true, "--where", "seen >= '2024-01-01T05:00:00Z'"))
                    .isEqualTo("exact 2");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"built >= '2024-13-01'", "lot > 3", "cast(lot as boolean)"})
    void aCastThatFailsStopsTheRunWhateverTheSessionSays(String condition) {
        Path text = csv("time,built,lot¶1,2024-01-01,7¶2,2024-01-01,x9");
        Path stored = save("parquet", "lives", "select 1 time, date'2024-01-01' built, explode(array('7', 'x9')) lot");

        TestSpark.with("spark.sql.ansi.enabled", "false", () -> {
            for (Path file : List.of(text, stored)) {
                assertThatThrownBy(() -> read(file, true, "--where", condition))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("cannot be cast");
            }
            assertThat(spark.conf().get("spark.sql.ansi.enabled")).isEqualTo("false");
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"file | rand() < 0.5", "text | uuid() < '8'", "table:drawn | true"})
    void everyOutputOfAForecastHasTheSameRows(String source, String condition) {
        String fleet = save("parquet", "fleet", "select id + 1 time, id % 5 = 0 event from range(500)")
                .toString();
        spark.read()
                .parquet(fleet)
                .write()
                .option("header", true)
                .csv(folder.resolve("text").toString());
        spark.sql("create or replace temporary view drawn as select * from parquet.`" + fleet
                + "` where hash(time, now()) > 0");
        String data = source.equals("file")
                ? fleet
                : source.equals("text") ? folder.resolve("text").toString() : source;
        String fit = folder.resolve("fit").toString();
        String out = folder.resolve("next").toString();
        TestSpark.run("fit", fleet, "--model", "exponential", "--out", fit);
        Object settings = spark.conf().getAll();
        int cached = spark.sparkContext().getPersistentRDDs().size();

        JsonNode forecast = TestSpark.run(
                        "predict", fit, data, "--where", condition, "--horizon", "9", "--out", out, "--json")
                .json();

        long running = spark.read().parquet(out + "/units").count();
        assertThat(running).isBetween(100L, 300L);
        assertThat(forecast.at("/data/rightCensored").asLong()).isEqualTo(running);
        assertThat(forecast.at("/total/running").asLong()).isEqualTo(running);
        assertThat((Object) spark.conf().getAll()).isEqualTo(settings);
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isLessThanOrEqualTo(cached);
    }

    @Test
    void aFleetsTableIsReadAsItStoodAtTheStart() {
        spark.sql("select 1 time")
                .write()
                .mode("overwrite")
                .option("path", folder.resolve("fleet").toString())
                .saveAsTable("growing");
        InputSpec spec =
                InputSpec.of("table:growing", new InputSpec.Naming(Map.of(), List.of(), List.of()), key -> null);

        try (Input fleet = Inputs.openFleet(spec, List.of(), Covariates.NONE, false, new Sessions(null, Map.of()))) {
            assertThat(fleet.tally().rows()).isOne();
            spark.sql("insert into growing values (2)");

            assertThat(fleet.units().count()).isOne();
        } finally {
            spark.sql("drop table growing");
        }
    }
}
