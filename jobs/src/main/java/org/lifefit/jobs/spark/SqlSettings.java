package org.lifefit.jobs.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;

/**
 * The settings of Spark SQL that lifefit's own queries need, where Spark has no option for one query. They hold only while
 * a query is planned or written, and the session is then as it was.
 */
public final class SqlSettings {
    /** Spark 3.5 refuses days before 1582 and times before 1900, such as a spreadsheet's day 0, until told their calendar. */
    private static final List<String> CALENDARS = List.of(
            "spark.sql.parquet.datetimeRebaseModeInRead",
            "spark.sql.parquet.int96RebaseModeInRead",
            "spark.sql.parquet.datetimeRebaseModeInWrite",
            "spark.sql.parquet.int96RebaseModeInWrite");

    private static final String LEAST_SPLITS = "spark.sql.files.minPartitionNum";

    private SqlSettings() {}

    /** For planning a scan of the user's rows, or writing them out again. */
    public static <T> T forRows(SparkSession session, Supplier<T> work) {
        Map<String, String> settings = new HashMap<>();
        CALENDARS.stream()
                .filter(key -> session.conf().get(key).equalsIgnoreCase("EXCEPTION"))
                .forEach(key -> settings.put(key, "CORRECTED"));
        settings.put("spark.sql.legacy.parquet.nanosAsLong", "true");
        if (!session.conf().getAll().contains(LEAST_SPLITS)) {
            settings.put(LEAST_SPLITS, Integer.toString(Cores.of(session.sparkContext())));
        }
        return with(session, settings, work);
    }

    /** For analysing the user's condition. Otherwise a cast that fails gives null, which drops its row unremarked. */
    public static <T> T strictly(SparkSession session, Supplier<T> work) {
        return with(session, Map.of("spark.sql.ansi.enabled", "true"), work);
    }

    /** Threads that share a session take turns, or one would put back what another had only borrowed. */
    private static synchronized <T> T with(SparkSession session, Map<String, String> settings, Supplier<T> work) {
        RuntimeConfig conf = session.conf();
        scala.collection.Map<String, String> before = conf.getAll();
        settings.forEach(conf::set);
        try {
            return work.get();
        } finally {
            for (String key : settings.keySet()) {
                if (before.contains(key)) {
                    conf.set(key, before.apply(key));
                } else {
                    conf.unset(key);
                }
            }
        }
    }
}
