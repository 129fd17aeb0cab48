package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;

/** Folders that are more than their files: tables with a log, and partitions. */
class TableFoldersTest extends BothPaths {
    private final SparkSession spark = TestSpark.session();

    @ParameterizedTest
    @CsvSource({
        "_delta_log/00000000000000000000.json, a Delta table, io.delta:delta-spark",
        ".hoodie/hoodie.properties, a Hudi table, org.apache.hudi",
        "metadata/v2.metadata.json, an Iceberg table, org.apache.iceberg",
        "metadata/00001-4b1d6bfe-3c5f-4a4c-9d5f-0a1b2c3d4e5f.metadata.json, an Iceberg table, org.apache.iceberg",
        "snapshot/snapshot-1, a Paimon table, org.apache.paimon"
    })
    void aTableWithALogIsNeverReadAsFiles(String log, String kind, String artifact) {
        save("parquet", "lake/table/site=a", "select 1 time");
        write("lake/table/" + log, "{}");

        assertThatThrownBy(() -> read(folder.resolve("lake/table"), true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(kind, artifact);
        for (String part : List.of("lake", "lake/*", "lake/table/site=a", "lake/table/*/*.parquet")) {
            assertThatThrownBy(() -> read(folder.resolve(part), true))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(kind);
        }
    }

    @Test
    void aTransactionalHiveTableIsRefusedAndAnOrdinaryMetadataFolderIsNot() {
        save("orc", "acid/delta_0000001_0000001_0000", "select 1 time");
        save("parquet", "plain", "select 1 time");
        write("plain/metadata/notes.md", "Sources");

        assertThatThrownBy(() -> read(folder.resolve("acid"), true)).hasMessageContaining("transactional Hive table");
        assertThat(read(folder.resolve("plain"), true)).isEqualTo("exact 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "csv"})
    void aStreamingSinkHoldsOnlyWhatItsLogCommitted(String format) throws Exception {
        Path source = save("parquet", "source", "select id + 1 time, id % 2 event from range(4)");
        spark.readStream()
                .schema("time LONG, event LONG")
                .parquet(source.toString())
                .writeStream()
                .format(format)
                .option("header", true)
                .partitionBy("event")
                .option("checkpointLocation", folder.resolve("progress").toString())
                .trigger(Trigger.AvailableNow())
                .start(folder.resolve("sink").toString())
                .awaitTermination();
        Path sink = Files.move(folder.resolve("sink"), folder.resolve("moved"));
        Path committed = dataFile(sink.resolve("event=1"));
        Files.copy(committed, committed.resolveSibling("part-00009-of-a-failed-batch." + format));

        assertThat(read(sink, true)).isEqualTo("exact 2, exact 4, right 1, right 3");
        Files.delete(committed);
        assertThatThrownBy(() -> read(sink, true)).hasMessageContaining("names files that are not there");
    }

    @ParameterizedTest
    @CsvSource({
        "parquet, 007 7 012",
        "orc, 007 7 012",
        "parquet, 1.1 1.10 2",
        "parquet, 1d 1f 1e3",
        "parquet, 1 1.0 2",
        "parquet, 5 6 7"
    })
    void partitionValuesStayAsTheyAreWritten(String format, String sites) {
        Arrays.stream(words(sites)).forEach(site -> save(format, "fleet/site=" + site, "select 1 time"));

        try (SparkInput input = (SparkInput) TestInputs.open(folder.resolve("fleet"), true, "--by", "site")) {
            assertThat(input.taskGroups().map(group -> group._1().get(0)).collect())
                    .containsExactlyInAnyOrder(words(sites));
            assertThat(input.units()
                            .map(unit -> String.valueOf(unit.cells()[1]))
                            .collect())
                    .containsExactlyInAnyOrder(words(sites));
        }
    }

    @Test
    void numbersInPartitionsStillCompareAsNumbers() {
        save("parquet", "test/load=9.5", "select 1 time");
        save("parquet", "test/load=10.0", "select 2 time");

        assertThat(read(folder.resolve("test"), true, "--where", "load > 9.7")).isEqualTo("exact 2");
    }

    @Test
    void anEventInAFoldersNameCountsAtAnyDepthAndUnderAGlob() {
        save("parquet", "lives/2023/event=1", "select 1 time");
        save("parquet", "lives/2024/event=0/batch7", "select 2 time");
        write("text/event=1/a.csv", "time\n1\n");
        write("text/event=0/a.csv", "time\n2\n");

        for (String location : List.of("lives", "lives/*/event=*", "text", "text/*/*.csv")) {
            assertThat(read(folder.resolve(location), true)).as(location).isEqualTo("exact 1, right 2");
        }
    }
}
