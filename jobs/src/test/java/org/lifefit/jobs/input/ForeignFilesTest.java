package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.PrivilegedAction;
import java.util.Collections;
import java.util.List;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.MockStore;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;

/** Files that other programs wrote, or that something has happened to. It is run on each version of Spark. */
class ForeignFilesTest extends BothPaths {
    /** From pyarrow 27: times in nanoseconds with and without a zone, 1899-12-30, the year 1, and a time of day. */
    private static final String ARROW = "src/test/resources/input/arrow-types.parquet";

    private final SparkSession spark = TestSpark.session();

    private Path parquet(String name, String sql) throws IOException {
        return Files.move(
                dataFile(save("parquet", "made", sql)), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
    }

    @Test
    void nanosecondsAreTimesWhetherUsedOrNot() {
        assertThat(read(ARROW, true, "--time", "age")).isEqualTo("exact 1, exact 2, exact 3");
        TestSpark.with(
                "spark.sql.session.timeZone",
                "Asia/Tokyo",
                () -> assertThat(read(ARROW, true, words("--start installed --end removed --as-of 2024-01-11")))
                        .isEqualTo("exact 1, exact 2.5, right 9"));
    }

    @Test
    void aForecastCarriesAncientDatesThrough() {
        String fit = folder.resolve("fit").toString();
        String out = folder.resolve("next").toString();
        TestSpark.run("fit", ARROW, "--time", "age", "--model", "exponential", "--out", fit);

        TestSpark.Result result = TestSpark.run("predict", fit, ARROW, "--horizon", "1", "--out", out);

        assertThat(result.status()).as(result.err()).isZero();
        assertThat(spark.read()
                        .parquet(out + "/units")
                        .selectExpr("concat_ws(' ', ancient, placeholder, installed)")
                        .head()
                        .getString(0))
                .isEqualTo("0001-01-01 1899-12-30 00:00:00 2024-01-01 00:00:00");
    }

    @Test
    void aStaleChecksumOrAnOddNameIsNoDamage() throws IOException {
        Path replaced = dataFile(save("parquet", "lives", "select 1 time"));
        Files.move(parquet("other", "select id + 2 time from range(2)"), replaced, StandardCopyOption.REPLACE_EXISTING);

        assertThat(read(replaced.getParent(), true)).isEqualTo("exact 2, exact 3");
        assertThat(read(parquet("at 12:30 [b].parquet", "select 4 time"), true)).isEqualTo("exact 4");
    }

    @Test
    void aHiddenNameIsReadWhereSparkCanAndIsNeverCalledEmpty() throws IOException {
        Files.createDirectory(folder.resolve("in"));
        Path hidden = parquet("in/_lives.parquet", "select 5 time");

        assertThatThrownBy(() -> read(hidden.getParent(), true))
                .hasMessageContainingAll("hidden files", "'_lives.parquet'");
        if (spark.version().startsWith("3.")) {
            assertThatThrownBy(() -> read(hidden, true)).hasMessageContaining("Rename it");
        } else {
            assertThat(read(hidden, true)).isEqualTo("exact 5");
        }
    }

    @Test
    void aDamagedFileStopsTheRunUnlessSparkIsToldToIgnoreIt() {
        Path lives = save("parquet", "lives", "select 1 time");
        write("lives/part-99999.parquet", "PAR1 and no more");

        assertThatThrownBy(() -> read(lives, true)).hasMessageContainingAll("part-99999.parquet", "damaged");
        write("lives/a.parquet", "not even the start");
        TestSpark.with("spark.sql.files.ignoreCorruptFiles", "true", () -> {
            try (Input input = TestInputs.open(lives, true)) {
                assertThat(TestInputs.rows(input.source())).containsExactly("exact 1");
                assertThat(input.notes()).singleElement().asString().contains("'a.parquet', 'part-99999.parquet'");
            }
        });
    }

    @Test
    void aDeniedPermissionIsCalledThat() throws IOException {
        MockStore.install(spark.sparkContext().hadoopConfiguration(), move -> false);
        Path lives = save("parquet", "lives", "select 1 time");
        Files.copy(dataFile(lives), lives.resolve("secret.parquet"));

        assertThatThrownBy(() -> read("mock:" + lives, true))
                .hasMessageEndingWith("secret.parquet: permission is denied");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv"})
    void everyFileIsExaminedAsTheProxyUser(String format) throws IOException {
        MockStore.install(spark.sparkContext().hadoopConfiguration(), move -> false);
        spark.sql("select id + 1 time from range(0, 16, 1, 16)")
                .write()
                .format(format)
                .option("header", true)
                .save(folder.resolve("lives").toString());
        UserGroupInformation proxy =
                UserGroupInformation.createProxyUser("analyst", UserGroupInformation.getCurrentUser());

        proxy.doAs((PrivilegedAction<Input>) () -> TestInputs.open("mock:" + folder.resolve("lives"), true))
                .close();

        assertThat(MockStore.READERS).containsExactly("analyst");
    }

    @Test
    void sparksOwnCsvIsRead() throws IOException {
        List<String> notes = List.of("5\"", "5\", wide", "\"a\" \"b\"", "a \"b\"\nc\"", "C:\\dir\\", "x,\\");
        List<Row> rows =
                notes.stream().map(note -> RowFactory.create(note, note, 1)).toList();
        spark.createDataFrame(rows, StructType.fromDDL("note STRING, again STRING, time INT"))
                .coalesce(1)
                .write()
                .option("header", true)
                .csv(folder.resolve("lives").toString());
        Path file = dataFile(folder.resolve("lives"));

        assertReads(file, String.join(", ", Collections.nCopies(notes.size(), "exact 1")));
        try (Input input = TestInputs.open(file, false, "--by", "again")) {
            assertThat(input.driverGroups().keySet())
                    .extracting(key -> key.get(0))
                    .containsAll(notes.subList(0, 5));
        }
    }

    @Test
    void aStandardCellMayStillEndInABackslash() {
        assertReads(csv("path,other,time¶\"C:\\dir\\\",\"D:\\\",1¶\"say \"\"\\\"\"\",x,2"), "exact 1, exact 2");
    }
}
