package org.lifefit.jobs.spark;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** How many tasks to divide work into. Spark's own figure counts only the executors that have registered so far. */
public final class Cores {
    /** For a cluster of unstated size. Tasks that wait are also what makes dynamic allocation ask for executors. */
    private static final int UNSTATED = 64;

    /** A greater limit on dynamic allocation is a way to set none. */
    private static final int MOST = 4096;

    private Cores() {}

    /** The cores that the application has, or has asked for. */
    public static int of(SparkContext context) {
        int present = context.defaultParallelism();
        return context.isLocal() ? present : expected(context.getConf(), present);
    }

    static int expected(SparkConf settings, int present) {
        if (settings.contains("spark.default.parallelism")) {
            return present;
        }
        String executors = settings.getBoolean("spark.dynamicAllocation.enabled", false)
                ? "spark.dynamicAllocation.maxExecutors"
                : "spark.executor.instances";
        long asked = settings.getLong(
                "spark.cores.max", settings.getLong(executors, 0) * settings.getInt("spark.executor.cores", 1));
        return Math.max(present, asked > 0 ? (int) Math.min(asked, MOST) : UNSTATED);
    }
}
