package org.lifefit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.model.Model;

class ExamplesTest {
    private static SparkSession spark;

    @BeforeAll
    static void start() {
        System.setProperty("log4j2.configurationFile", "../conf/log4j2.properties");
        spark = SparkSession.builder()
                .master("local[1]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config(
                        "spark.sql.warehouse.dir",
                        Path.of("target", "warehouse").toUri().toString())
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    /** The expected values here and for the pipeline are those of R's survreg. */
    @Test
    void coreAloneGivesTheB10Life() {
        Fit best = WithoutSpark.best();
        assertThat(best.estimate().model()).hasToString("weibull");
        assertThat(best.answers().get(0).estimate()).isCloseTo(570.0995, withinPercentage(0.01));
    }

    @Test
    void theSavedPipelineScores(@TempDir Path folder) throws IOException {
        Dataset<Row> pumps =
                spark.read().option("header", true).option("inferSchema", true).csv("pumps.csv");
        Row first =
                InPipeline.score(pumps, folder.resolve("pipeline").toString()).first();
        assertThat(first.<Double>getAs("survival")).isCloseTo(0.6900039, within(1e-4));
        assertThat(first.<Vector>getAs("quantiles").apply(0)).isCloseTo(3023.991, withinPercentage(0.01));
    }

    @Test
    void eachSiteHasAForecastOfItsRunningPumps() {
        Dataset<Row> pumps =
                spark.read().option("header", true).option("inferSchema", true).csv("pumps.csv");
        assertThat(OnDataFrames.run(pumps))
                .hasSize(2)
                .allSatisfy(site -> assertThat(site.<Double>getAs("running"))
                        .isEqualTo((double) pumps.where("failed = 0 and site = '" + site.getString(0) + "'")
                                .count()));
    }

    @Test
    void sqlGivesTheClosedForms() {
        Row seal = InSql.ask(spark).first();
        assertThat(seal.getDouble(1)).isCloseTo(1 - Math.exp(-0.25), within(1e-12));
        assertThat(seal.getDouble(2)).isCloseTo(Math.exp(-0.09), within(1e-12));
        assertThat(seal.getDouble(3)).isCloseTo(6e-4, within(1e-15));
        assertThat(seal.getDouble(4)).isCloseTo(1000 * Math.sqrt(-Math.log(0.9)), within(1e-8));
    }

    @Test
    void theOwnPartsComposeByName() {
        double inner = Math.exp(-2.0 / 3);
        assertThat(Model.parse("topp-leone(inverse-exponential(scale=2), b=1.5)")
                        .distribution()
                        .cdf(3))
                .isCloseTo(Math.pow(1 - (1 - inner) * (1 - inner), 1.5), within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(strings = {"OnDataFrames", "WithoutSpark", "InPipeline", "InSql"})
    void theManualShowsItAsItIs(String example) throws IOException {
        String source = Files.readString(Path.of("src/main/java/org/lifefit/examples", example + ".java"));
        int start = source.indexOf("{\n", source.indexOf("public static")) + 2;
        String body = source.substring(start, source.indexOf("\n    }\n", start));
        assertThat(Files.readString(Path.of("../docs/api.md"))).contains(body.stripIndent());
    }
}
