package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.spark.SparkJobs;

/** The kinds of table whose folder also holds dead files, so that only a log says which rows are in it. */
enum TableLog {
    DELTA("a Delta table", "_delta_log", "io.delta:delta-spark"),
    HUDI("a Hudi table", ".hoodie", "org.apache.hudi:hudi-sparkX.Y-bundle"),
    ICEBERG(
            "an Iceberg table",
            "metadata/(v\\d+|\\d+-[-0-9a-f]{36})(\\.gz)?\\.metadata\\.json(\\.gz)?",
            "org.apache.iceberg:iceberg-spark-runtime-X.Y"),
    PAIMON("a Paimon table", "snapshot/snapshot-\\d+", "org.apache.paimon:paimon-spark-X.Y"),
    /** Its log lists whole files, which lifefit's own readers can then take. */
    SINK("the output of a streaming query", "_spark_metadata", "");

    /** The folders of a transactional Hive table, which Spark has no source for. */
    static final Pattern HIVE_TRANSACTION =
            Pattern.compile("(delete_)?delta_\\d{7}_\\d{7}(_\\w+)?|base_\\d{7}(_v\\d+)?");

    final String description;
    final String folder;
    private final Pattern entry;
    private final String artifact;

    /** The sign is the log's folder and, if other things have that name too, the pattern of a file in it. */
    TableLog(String description, String sign, String artifact) {
        String[] parts = sign.split("/", 2);
        this.description = description;
        this.folder = parts[0];
        this.entry = Pattern.compile(parts.length > 1 ? parts[1] : "");
        this.artifact = artifact;
    }

    /** The kind of table whose root this is, if any. Only the logs that pass the test are looked for. */
    static Optional<TableLog> at(FileSystem system, Path root, Predicate<String> listed) throws IOException {
        for (TableLog log : values()) {
            if (listed.test(log.folder) && log.isIn(system, new Path(root, log.folder))) {
                return Optional.of(log);
            }
        }
        return Optional.empty();
    }

    private boolean isIn(FileSystem system, Path log) throws IOException {
        return system.exists(log)
                && (entry.pattern().isEmpty()
                        || system.listStatus(
                                                log,
                                                file -> entry.matcher(file.getName())
                                                        .matches())
                                        .length
                                > 0);
    }

    /** The live rows, from the table's own source. */
    Dataset<Row> read(SparkSession session, Path root) {
        try {
            return session.read().format(name().toLowerCase(Locale.ROOT)).load(root.toString());
        } catch (Exception e) {
            String start = FileListing.shown(root) + " is " + description;
            if (e instanceof ClassNotFoundException) {
                throw new BadInputException(
                        start + ", whose files may hold deleted rows, so only its own source can read it. Give"
                                + " spark-submit the package " + artifact
                                + " for this Spark, with --packages or --jars, and the settings that it needs.",
                        e);
            }
            throw new BadInputException(
                    start + ", and its source cannot read it: " + SqlFilter.gist(e)
                            + " If a catalogue keeps it, give table:NAME.",
                    e);
        }
    }

    /** The names of the files that a streaming query has committed. Each is unique, wherever the folder has moved to. */
    static Set<String> committed(SparkSession session, Path root) {
        return Arrays.stream(SparkJobs.reader(session).text(root.toString()).inputFiles())
                .map(address -> address.substring(address.lastIndexOf('/') + 1))
                .collect(Collectors.toSet());
    }
}
