package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.Lifetimes;

/** Real Delta and Iceberg tables, whose folders still hold the rows that were deleted. */
class TableFormatsIT {
    @Test
    void onlyTheLiveRowsAreFitted(@TempDir Path folder) throws Exception {
        String lives = Lifetimes.censoredWeibull(folder, 900);
        Path delta = folder.resolve("delta");
        Path masked = folder.resolve("masked");
        Path iceberg = folder.resolve("lake/fleet/lives");
        List<List<String>> commands = new ArrayList<>();
        Stream.of(
                        "CREATE TEMPORARY VIEW lives (time DOUBLE, event INT, site STRING) USING csv OPTIONS (path '"
                                + lives + "', header true)",
                        "CREATE TABLE delta.`" + delta + "` USING delta PARTITIONED BY (site) AS SELECT * FROM lives",
                        "CREATE TABLE delta.`" + masked
                                + "` USING delta TBLPROPERTIES ('delta.enableDeletionVectors' = true) AS SELECT * FROM lives",
                        "CREATE TABLE lake.fleet.lives USING iceberg AS SELECT * FROM lives",
                        "DELETE FROM delta.`" + delta + "` WHERE time < 30",
                        "DELETE FROM delta.`" + masked + "` WHERE time < 30",
                        "DELETE FROM lake.fleet.lives WHERE time < 30")
                .forEach(sql -> commands.add(List.of("sql", sql)));
        int first = commands.size();
        Stream.of(delta, masked, iceberg, "table:lake.fleet.lives")
                .forEach(table -> commands.add(fit(table.toString())));
        List<String> settings = Installation.settings(
                "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
                "spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
                "spark.sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog",
                "spark.sql.catalog.lake.type=hadoop",
                // Iceberg reads a path through this catalogue, which is otherwise Hive's.
                "spark.sql.catalog.default_iceberg=org.apache.iceberg.spark.SparkCatalog",
                "spark.sql.catalog.default_iceberg.type=hadoop",
                "spark.sql.catalog.default_iceberg.warehouse=" + folder.resolve("unused"),
                "spark.sql.catalog.lake.warehouse=" + folder.resolve("lake"),
                "spark.databricks.delta.snapshotPartitions=1",
                "spark.sql.shuffle.partitions=2");
        settings.addAll(List.of("--master", "local[2]"));

        CommandSeries.submit(commands, List.of(Installation.jars("formats")), settings, folder);

        List<String> kept = Files.readAllLines(Path.of(lives)).stream()
                .filter(line -> line.startsWith("time") || Double.parseDouble(line.split(",", 2)[0]) >= 30)
                .toList();
        JsonNode expected =
                Answers.local(fit(Files.write(folder.resolve("live.csv"), kept).toString()));
        assertThat(expected.at("/data/rows").asInt()).isBetween(500, 800);
        for (int i = first; i < commands.size(); i++) {
            Answers.assertSame(
                    CommandSeries.result(folder, i), expected, commands.get(i).get(1));
        }
    }

    private static List<String> fit(String data) {
        return List.of("fit", data, "--model", "weibull", "--by", "site", "--json");
    }
}
