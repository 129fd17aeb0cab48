package org.lifefit.bench;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.exp;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.randn;
import static org.apache.spark.sql.functions.sin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.lifefit.jobs.spark.Sessions;

/** The benchmarks' data, made once: right-censored, with all-different times. */
final class Data {
    static final String WEIBULL = "weibull(shape=1.5, scale=1000)";
    static final String LOT = "lot";
    static final List<String> COVARIATES = List.of("x1", "x2", "x3", "x4", "x5");

    private Data() {}

    static Path folder() {
        try {
            return Files.createDirectories(Path.of("bench/target/data"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String weibull(String rows) {
        return drawn(WEIBULL, rows, "weibull-" + rows);
    }

    /** A name that ends in .csv gives one text file with the same rows. */
    static String drawn(String model, String rows, String name) {
        return once(
                name,
                path -> Timing.lifefit(
                        "", "generate", model, "--rows", rows, "--censoring", "share=0.3", "--out", path));
    }

    static String withCovariates(SparkSession spark, String size) {
        return once("covariates-" + size, path -> {
            Dataset<Row> rows = spark.read().parquet(weibull(size));
            Column time = col("time");
            for (int j = 0; j < COVARIATES.size(); j++) {
                rows = rows.withColumn(COVARIATES.get(j), randn(1000L * j));
                time = time.multiply(exp(col(COVARIATES.get(j)).multiply(0.1 * j - 0.15)));
            }
            rows.withColumn("time", time).write().parquet(path);
        });
    }

    /** Rows dealt in turn into so many lots, each with its own factor on life. */
    static String withLots(String size, int lots) {
        return once("lots-" + lots + "-" + size, path -> {
            String lives = weibull(size);
            try (Sessions sessions = new Sessions(null, Map.of())) {
                Column number = monotonically_increasing_id().mod(lots);
                sessions.get()
                        .read()
                        .parquet(lives)
                        .withColumn(LOT, number)
                        .withColumn(
                                "time", col("time").multiply(exp(sin(col(LOT)).multiply(0.3))))
                        .withColumn(LOT, concat(lit("L"), col(LOT).cast("string")))
                        .write()
                        .parquet(path);
            }
        });
    }

    /** A name for {@code --out} that no run has used, so that none is timed deleting another's results. */
    static String freshOut() {
        return outs().resolve(UUID.randomUUID().toString()).toString();
    }

    static void deleteOuts() throws IOException {
        FileUtils.deleteDirectory(outs().toFile());
    }

    private static Path outs() {
        return folder().resolve("out");
    }

    private static String once(String name, Consumer<String> make) {
        Path path = folder().resolve(name);
        if (!Files.exists(path)) {
            make.accept(path.toString());
        }
        return path.toString();
    }
}
