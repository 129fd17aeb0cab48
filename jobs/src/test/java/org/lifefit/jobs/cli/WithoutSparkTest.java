package org.lifefit.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.fit.SavedTables;
import org.lifefit.jobs.spark.Sessions;

/** A small file needs no Spark, and gives the folders that Spark gives. */
class WithoutSparkTest {
    private static final String SIMD = "lifefit.simd";
    private static final String ON_SPARK = " --master local[2]";
    private static final Path RELEASED = Path.of("src/test/resources/released/1.0.0");
    private static final String CHART = """
            month,shipped,2024-02,2024-03,2024-04
            2024-01,1000,12,30,45
            2024-02,1400,,15,41
            2024-03,1500,,,18
            2024-06,2000,,,
            """;

    @TempDir
    private Path folder;

    /** Both ways use the same kernels, so that their numbers can be compared closely. */
    @BeforeEach
    void writeData() throws IOException {
        System.setProperty(SIMD, "false");
        SplittableRandom random = new SplittableRandom(18);
        StringBuilder fleet = new StringBuilder("time,event,site,load,mode,serial no.,expectedFailures,now\n");
        StringBuilder spells = new StringBuilder("unit,entry,time,event,load\n");
        for (int i = 0; i < 90; i++) {
            double life = 100 * Math.sqrt(random.nextExponential()) / (1 + i % 3);
            double age = 40 + 40 * random.nextDouble();
            fleet.append(String.format(
                    Locale.ROOT,
                    "%.2f,%d,%s,%d,%s,%s,,%.2f\n",
                    Math.min(life, age),
                    life < age ? 1 : 0,
                    List.of("north", "süd", "=west").get(i % 3),
                    i % 4,
                    life >= age ? "" : i % 2 == 0 ? "wear" : "crack",
                    i % 5 == 0 ? "" : "s" + i,
                    age));
            spells.append(
                    i + ",0,5,0,0\n" + i + ",5," + (6 + i % 17) + "," + (i % 3 == 0 ? 0 : 1) + "," + i % 2 + "\n");
        }
        Files.writeString(folder.resolve("fleet.csv"), fleet);
        Files.writeString(folder.resolve("flawed.csv"), fleet + "soon,1,north,1,wear,s,,50\n");
        Files.writeString(folder.resolve("spells.csv"), spells);
        Files.writeString(folder.resolve("chart.csv"), CHART);
    }

    @AfterEach
    void leaveTheKernelsToTheProduct() {
        System.clearProperty(SIMD);
    }

    /** A word that starts with @ is a path in the test's folder. */
    private String[] words(String command) {
        return Arrays.stream((command + " --json").split(" +"))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
    }

    private JsonNode local(String command) throws ReflectiveOperationException {
        return succeeded(NoSpark.run(words(command)));
    }

    private JsonNode onSpark(String command) {
        return succeeded(TestSpark.run(words(command + ON_SPARK)));
    }

    private static JsonNode succeeded(TestSpark.Result result) {
        assertThat(result.status()).as(result.err()).isZero();
        return result.json();
    }

    private void assertSame(String actual, String expected) throws IOException {
        SameFolders.check(folder.resolve(actual), folder.resolve(expected));
    }

    /** Each way forecasts from the fit that the other saved. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flawed | --model lognormal --covariate load --at load=1 --b-life 10 --skip-bad-rows | --by site --skip-bad-rows
            fleet  | --by site --max-groups 2           | --model weibull
            fleet  | --by site --pool                   | --period 2
            fleet  | --mode mode                        | --period 2
            spells | --id unit --covariate load         | --period 2
            chart  | --level 0.9                        | --planned --warranty 5
            """)
    void fitsAndForecastsAreThoseOfSpark(String data, String fitting, String forecasting) throws Exception {
        String fit = "fit @" + data + ".csv --model weibull " + fitting;
        assertThat(local(fit + " --out @local").at("/engine/spark").asBoolean(true))
                .isFalse();
        assertThat(onSpark(fit + " --out @spark").at("/engine/spark").asBoolean())
                .isTrue();
        assertSame("local", "spark");

        String predict = " @" + data + ".csv --horizon 4 " + forecasting;
        assertThat(local("predict @spark" + predict + " --out @local-next")
                        .at("/total/expected")
                        .asDouble())
                .isPositive();
        onSpark("predict @local" + predict + " --out @spark-next");
        assertSame("local-next", "spark-next");
    }

    @Test
    void aBacktestIsThatOfSpark() throws Exception {
        String backtest = "backtest @flawed.csv --skip-bad-rows --model weibull --by site --age-now now --horizon 20";
        JsonNode saved = local(backtest + " --out @local");
        onSpark(backtest + " --out @spark");

        assertSame("local", "spark");
        assertThat(local(backtest)).isEqualTo(saved);
    }

    @Test
    void theReleasesFitWithAThresholdIsReadEitherWay() throws Exception {
        String predict = "predict " + RELEASED.resolve("threshold-fit") + " " + RELEASED.resolve("threshold.csv")
                + " --horizon 400";
        local(predict + " --out @local");
        onSpark(predict + " --out @spark");

        assertSame("local", "spark");
    }

    @Test
    void aDamagedNumberIsRefusedEitherWay() throws Exception {
        local("fit @fleet.csv --model weibull --out @fit");
        Path file = folder.resolve("fit/summaries/part-00000.parquet");
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 3] ^= 1;
        Files.write(file, bytes);
        String predict = "predict @fit @fleet.csv --horizon 4 --out @next";

        TestSpark.Result result = NoSpark.run(words(predict));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(file.toString(), "checksum");
        assertThat(TestSpark.run(words(predict + ON_SPARK)).err()).contains("checksum");
        assertThat(folder.resolve("next")).doesNotExist();
    }

    @Test
    void aLargeSavedFitIsLeftToSpark() throws Exception {
        local("fit @fleet.csv --model exponential --out @fit");
        assertThat(SavedTables.needSpark(folder.resolve("fit").toString(), new Sessions(null, Map.of())))
                .isFalse();

        try (RandomAccessFile more = new RandomAccessFile(
                folder.resolve("fit/summaries/part-1.parquet").toFile(), "rw")) {
            more.setLength(32 << 20);
        }
        assertThatThrownBy(() -> local("predict @fit @fleet.csv --horizon 4 --out @next"))
                .hasStackTraceContaining("ClassNotFoundException: org.apache.spark");
    }
}
