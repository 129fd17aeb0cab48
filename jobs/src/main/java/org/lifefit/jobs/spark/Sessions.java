package org.lifefit.jobs.spark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;

/** Starts Spark when it is first needed, and stops only a session that it started. A {@link Submission} stops its own. */
public final class Sessions implements Supplier<SparkSession>, AutoCloseable {
    private static final String DEFAULTS = "/org/lifefit/conf/spark-defaults.conf";

    private final @Nullable String master;
    private final Map<String, String> settings;
    private @Nullable SparkSession session;
    private boolean owned;
    private Map<String, Dataset<Row>> frames = Map.of();

    /** The master and settings are those that the user asked for, and override all others. */
    public Sessions(@Nullable String master, Map<String, String> settings) {
        this.master = master;
        this.settings = Map.copyOf(settings);
        if (Submission.driverInYarn()) {
            var unused = get();
        }
    }

    /** A caller's own session, if it has one, with its data frames under the names that stand for their locations. */
    public static Sessions of(@Nullable SparkSession session, Map<String, Dataset<Row>> frames) {
        Sessions sessions = new Sessions(null, Map.of());
        sessions.session = session;
        sessions.frames = Map.copyOf(frames);
        return sessions;
    }

    /** The data frame that a location stands for, if any. */
    public Optional<Dataset<Row>> frame(String location) {
        return Optional.ofNullable(frames.get(location));
    }

    /** Whether the user asked for Spark, by naming a master or a setting or through spark-submit. */
    public boolean requested() {
        return master != null || !settings.isEmpty() || Submission.active();
    }

    /** Whether Spark was asked for or has been started, so that there is nothing to gain by doing without it. */
    public boolean inUse() {
        return session != null || requested();
    }

    @Override
    public SparkSession get() {
        if (session == null) {
            owned = SparkSession.getDefaultSession().isEmpty();
            session = owned ? start() : SparkSession.getDefaultSession().get();
        }
        return session;
    }

    private SparkSession start() {
        SparkConf conf = new SparkConf().setIfMissing("spark.app.name", "lifefit");
        if (master != null) {
            conf.setMaster(master);
        }
        settings.forEach(conf::set);
        if (!Submission.active()) {
            embed(conf);
        }
        try {
            return SparkSession.builder().config(conf).getOrCreate();
        } catch (Exception e) {
            if (String.valueOf(e.getMessage()).contains("Could not parse Master URL")) {
                throw new BadInputException(
                        "--master " + conf.get("spark.master") + " is not a Spark master. Try local[*].", e);
            }
            throw e;
        }
    }

    private static void embed(SparkConf conf) {
        Properties defaults = new Properties();
        try (InputStream in = Sessions.class.getResourceAsStream(DEFAULTS)) {
            defaults.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        defaults.stringPropertyNames().forEach(key -> conf.setIfMissing(key, defaults.getProperty(key)));
        String chosen = conf.setIfMissing("spark.master", "local[*]").get("spark.master");
        if (chosen.startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1").setIfMissing("spark.driver.bindAddress", "127.0.0.1");
        }
        if (!chosen.equals("local") && !chosen.startsWith("local[")) {
            conf.setIfMissing("spark.jars", applicationJars());
        } else {
            // After a pause, as when a laptop sleeps, Spark would give up its only executor for lost.
            conf.setIfMissing("spark.network.timeout", "20d");
        }
    }

    /** lifefit's jar and the user's own, which separate executors do not have. */
    private static String applicationJars() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(File::new)
                .map(File::getAbsoluteFile)
                .filter(file -> file.isFile() && !file.getParentFile().toPath().endsWith("spark/jars"))
                .map(file -> file.toURI().toString())
                .collect(Collectors.joining(","));
    }

    @Override
    public void close() {
        if (session != null && owned && !Submission.active()) {
            session.stop();
        }
    }
}
