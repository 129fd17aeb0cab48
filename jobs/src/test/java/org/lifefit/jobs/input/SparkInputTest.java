package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Sessions;

class SparkInputTest extends BothPaths {
    private static final String SPLIT = "spark.sql.files.maxPartitionBytes";
    private static final String GROUP_LIMIT = "spark.lifefit.taskGroupRows";

    private final SparkSession spark = TestSpark.session();

    @AfterEach
    void restoreSettings() {
        spark.conf().unset(SPLIT);
        spark.conf().unset(GROUP_LIMIT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "orc"})
    void matchesColumnsByNameAcrossFilesOfDifferentTypes(String format) {
        save(format, "lives", "select 1.5F time, true event, 2Y count");
        save(format, "lives", "select 3S count, 0L Event, 2.25BD ` Time`");
        Path lives = save(format, "lives", "select '4' time, 'F' event, 1 count");
        assertThat(read(lives, true)).isEqualTo("exact 1.5 x2, exact 4, right 2.25 x3");
        save(format, "lives", "select 9D time, 1 count");
        assertThatThrownBy(() -> read(lives, true))
                .hasMessageMatching("(?i).*has no column 'event', which other files have.*");
    }

    @Test
    void readsNumbersFromManyBatchesInAnyColumnOrder() {
        Path lives = save("parquet", "many", "select id % 2 event, 'x' note, id + 1 time from range(10000)");
        List<String> expected = IntStream.range(0, 10_000)
                .mapToObj(i -> (i % 2 == 1 ? "exact " : "right ") + (i + 1))
                .toList();
        assertThat(read(lives, true)).isEqualTo(expected.stream().sorted().collect(Collectors.joining(", ")));
    }

    @Test
    void readsPartitionFoldersAndTypedDates() {
        save("parquet", "fleet/site=a", "select date'2024-01-01' start, timestamp'2024-01-03 12:00:00Z' end");
        save("parquet", "fleet/site=b", "select date'2024-01-01' start, cast(null as timestamp) end");
        assertThat(read(folder.resolve("fleet"), true, words("--as-of 2024-01-11 --covariate site")))
                .isEqualTo("exact 2.5 [0.0], right 10 [1.0]");
    }

    @Test
    void namesABadParquetRowByItsPlaceInTheWholeFile() {
        Path lives = save("parquet", "a b", "select if(id = 6, double('NaN'), id + 1) time, id from range(0, 9, 1, 1)");
        assertThatThrownBy(() -> read(lives, true, "--where", "id > 3"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("1 bad row in 5", "a b/part-", ".parquet, row 7, column 'time': 'NaN'");
    }

    @Test
    void readsFoldersAndGlobsOfText() {
        write("in/a.csv", "time,event\n1.5,1\n");
        write("in/deeper/b.csv", "Event;Time\n0;2,5\n");
        write("in/a.csv.bak", "time,event\n1.4,1\n");
        assertThat(read(folder.resolve("in"), false)).isEqualTo("exact 1.5, right 2.5");
        assertThat(read(folder.resolve("in/*.csv"), false)).isEqualTo("exact 1.5");
        write("in/0.csv", "time\n3\n");
        assertThatThrownBy(() -> read(folder.resolve("in"), true)).hasMessageContaining("0.csv has no column 'event'");
    }

    @Test
    void readsACatalogueTable() {
        spark.sql("select id time, id % 2 event from range(1, 5)").createOrReplaceTempView("pumps");
        assertThat(read("table:pumps", false, "--where", "time > 2")).isEqualTo("exact 3, right 4");
        assertThatThrownBy(() -> read("table:valves", false))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("spark.sql.catalogImplementation=hive");
    }

    @Test
    void filtersTextByTypedValues() {
        Path file =
                csv("time;temp;built;site¶1;30,5;31/01/2020;a¶2;9;01/02/2021;a¶x;100;01/02/2021;b¶4;40;01/02/2021;a");
        assertThat(read(file, false, "--where", "temp > 30 and site = 'a'")).isEqualTo("exact 1, exact 4");
        assertThat(read(file, false, "--where", "built < '2021-01-15'")).isEqualTo("exact 1");
        assertThatThrownBy(() -> read(file, false, "--where", "tmp > 30"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("--where", "'temp'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void cutsALargeFileWithoutLosingRowsOrTheirNumbers(String ending) {
        String rows = IntStream.rangeClosed(1, 60)
                .mapToObj(i -> (i == 57 ? "?" : i) + ending)
                .collect(Collectors.joining());
        Path file = write("cut.csv", "time" + ending + rows);
        spark.conf().set(SPLIT, 23);
        assertThat(read(file, true, "--skip-bad-rows")).isEqualTo(read(file, false, "--skip-bad-rows"));
        assertThatThrownBy(() -> read(file, true)).hasMessageContainingAll("1 bad row in 60", "row 58, column 'time'");
    }

    @Test
    void keepsAHugeGroupSpreadOutAndSendsTheRestToTasks() {
        spark.conf().set(GROUP_LIMIT, 2);
        Path file = csv("time,site,line¶1,big,1¶2,1:a,¶3,big,1¶4,cafe\u0301,2¶5,big,1¶6,café,2");
        try (SparkInput input = (SparkInput) TestInputs.open(file, true, words("--by site --by line"))) {
            assertThat(input.driverGroups()).containsOnlyKeys(List.of(List.of("big", "1")));
            assertThat(TestInputs.rows(input.driverGroups().get(List.of("big", "1"))))
                    .containsExactly("exact 1", "exact 3", "exact 5");
            assertThat(input.taskGroups()
                            .map(group -> group._1() + " " + TestInputs.rows(Source.of(group._2())))
                            .collect())
                    .containsExactlyInAnyOrder("[1:a, ] [exact 2]", "[café, 2] [exact 4, exact 6]");
        }
    }

    @Test
    void givesAFleetWithItsOriginalCells() {
        Path file = save("parquet", "fleet", "select 'A7' id, date'2020-02-03' built, 0 time, array(1) tags");
        try (Input fleet = Inputs.openFleet(
                        spec(file.toString(), Map.of()),
                        List.of("id"),
                        Covariates.NONE,
                        false,
                        new Sessions(null, Map.of()));
                OutputFolder out = OutputFolder.open(folder.resolve("out").toString(), false, new Configuration())) {
            fleet.writeUnits(
                    out, "units", fleet.units().filter(Unit::running), unit -> unit, new ResultTable<>(List.of()));
            assertThat(spark.read().parquet(out.path("units")).toJSON().collectAsList())
                    .containsExactly("{\"id\":\"A7\",\"built\":\"2020-02-03\",\"time\":0,\"tags\":[1]}");
        }
    }

    @Test
    void checksCountsAndCachesInTheFirstPass() {
        Dataset<Row> frame = spark.sql("select id + 1 age, id % 2 event from range(0, 10, 1, 3)");
        org.apache.spark.util.LongAccumulator visits = spark.sparkContext().longAccumulator();
        JavaRDD<Row> watched = frame.javaRDD().map(row -> {
            visits.add(1);
            return row;
        });
        InputSpec spec = spec("lives", Map.of(ColumnRole.TIME, "age"));
        try (Input input = Inputs.of(spark.createDataFrame(watched, frame.schema()), spec, Predictors.NONE, false)) {
            assertThat(TestInputs.rows(input.source())).hasSize(10).isEqualTo(TestInputs.rows(input.source()));
            assertThat(input.tally().failures()).isEqualTo(5);
            assertThat(visits.sum()).isEqualTo(10);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAttemptThatFailsAfterCachingItsRowsLosesNoCount(boolean grouped) {
        Dataset<Row> frame = spark.sql("select id + 1 time, id % 2 event, id % 3 site from range(0, 10, 1, 3)");
        JavaRDD<Row> failing = frame.javaRDD().mapPartitions(rows -> {
            TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> {
                if (task.attemptNumber() == 0) {
                    throw new IllegalStateException("lost at the last moment");
                }
            });
            return rows;
        });
        spark.createDataFrame(failing, frame.schema()).createOrReplaceTempView("failing");

        try (Input input = TestInputs.open("table:failing", true, words(grouped ? "--by site" : null))) {
            assertThat(input.tally().describe()).isEqualTo("Read 10 rows, 10 units: 5 failed, 5 still running.");
        }
    }

    @Test
    void badRowsAreListedInOrderWithoutBeingAnyTasksResult() throws IOException {
        List<String> bad = IntStream.range(0, 3000)
                .mapToObj(i -> "x" + i + "y".repeat(500))
                .toList();
        Path file = write("bad.csv", "time,event\n1,1\n" + String.join(",1\n", bad) + ",1\n");
        spark.conf().set(SPLIT, "600k");
        AtomicLong largest = new AtomicLong();
        SparkListener results = new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd end) {
                largest.accumulateAndGet(end.taskMetrics().resultSize(), Math::max);
            }
        };
        spark.sparkContext().addSparkListener(results);

        try (Input input = TestInputs.open(file, true, "--skip-bad-rows");
                OutputFolder out = OutputFolder.open(folder.resolve("out").toString(), false, new Configuration())) {
            input.writeBadRows(out);
            out.commit();
            Failable.run(() -> spark.sparkContext().listenerBus().waitUntilEmpty());
        } finally {
            spark.sparkContext().removeSparkListener(results);
        }

        assertThat(largest.get()).isBetween(1L, 50_000L);
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder(OutputFolder.MARKER, "bad-rows.csv");
        assertThat(Files.readAllLines(folder.resolve("out/bad-rows.csv")).stream()
                        .skip(1)
                        .map(line -> line.split(",", 3)[1]))
                .containsExactlyElementsOf(
                        IntStream.range(3, 3003).mapToObj(Integer::toString).toList());
    }

    private static InputSpec spec(String location, Map<ColumnRole, String> roles) {
        return InputSpec.of(location, new InputSpec.Naming(roles, List.of(), List.of()), key -> null);
    }
}
