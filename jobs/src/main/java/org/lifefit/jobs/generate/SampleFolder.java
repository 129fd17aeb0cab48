package org.lifefit.jobs.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.lifefit.core.study.Sample;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.SparkJobs;
import scala.Tuple2;

/** Draws a sample in Spark tasks, each of which writes one file. Files in name order hold the rows in order. */
public final class SampleFolder {
    private static final long CHUNK_ROWS = 1024;
    private static final long FILE_ROWS = 5_000_000;
    private static final long LEAST_FILE_ROWS = 100_000;

    private SampleFolder() {}

    /** The format of the files. */
    public enum SampleFormat {
        PARQUET,
        CSV;

        String source() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Enough files to keep every core busy, unless they would be tiny. */
    public static int partitions(long rows, SparkSession spark) {
        long busy = Math.min(Cores.of(spark.sparkContext()), 1 + rows / LEAST_FILE_ROWS);
        return Math.toIntExact(Math.max(busy, 1 + (rows - 1) / FILE_ROWS));
    }

    /** Returns the number of failures. */
    public static long write(
            Sample sample, SampleFormat format, int partitions, SparkSession spark, OutputFolder folder) {

        long chunkRows = Math.max(1, Math.min(CHUNK_ROWS, sample.size() / partitions));
        FlatMapFunction<Long, Tuple2<Double, Integer>> draw = chunk -> {
            List<Tuple2<Double, Integer>> rows = new ArrayList<>((int) chunkRows);
            long from = chunk * chunkRows;
            sample.forEach(
                    from,
                    Math.min(sample.size(), from + chunkRows),
                    (time, failed) -> rows.add(new Tuple2<>(time, failed ? 1 : 0)));
            return rows.iterator();
        };
        spark.range(0, 1 + (sample.size() - 1) / chunkRows, 1, partitions)
                .flatMap(draw, Encoders.tuple(Encoders.DOUBLE(), Encoders.INT()))
                .toDF("time", "event")
                .write()
                .mode(SaveMode.Append)
                .format(format.source())
                .option("header", true)
                .option("parquet.enable.dictionary#time", false)
                .save(folder.path(""));
        return failures(sample, format, spark, folder);
    }

    /** Counted in the files, where each row stands once however often its task ran. */
    private static long failures(Sample sample, SampleFormat format, SparkSession spark, OutputFolder folder) {
        Row counts = SparkJobs.reader(spark)
                .schema("time DOUBLE, event INT")
                .format(format.source())
                .option("header", true)
                .load(folder.path(""))
                .selectExpr("count(*)", "count_if(event = 1)")
                .head();
        if (counts.getLong(0) != sample.size()) {
            throw new IllegalStateException("The files hold " + counts.getLong(0) + " rows, not " + sample.size()
                    + ". Check that the executors reach " + folder.location() + ".");
        }
        return counts.getLong(1);
    }
}
