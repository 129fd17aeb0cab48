package org.lifefit.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.lifefit.jobs.cli.Main;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.spark.Sessions;

/** The one Spark session that tests in this JVM share, in which a task has two attempts, and a way to run commands on it. */
public final class TestSpark {
    private static SparkSession session;

    private TestSpark() {}

    /** What a command returned and printed. */
    public record Result(int status, String out, String err) {
        public JsonNode json() {
            return Json.read(out, "The output (status " + status + ", " + err + ")");
        }
    }

    public static synchronized SparkSession session() {
        if (session == null) {
            if (System.getProperty("log4j2.configurationFile") == null) {
                System.setProperty("log4j2.configurationFile", "org/lifefit/conf/log4j2.properties");
            }
            Map<String, String> settings = Map.of(
                    "spark.sql.shuffle.partitions",
                    "2",
                    "spark.sql.warehouse.dir",
                    Path.of("target", "warehouse").toUri().toString());
            session = new Sessions("local[2,2]", settings).get();
        }
        return session;
    }

    /** Does something under a setting of the shared session. */
    public static void with(String key, String value, Runnable work) {
        session().conf().set(key, value);
        try {
            work.run();
        } finally {
            session().conf().unset(key);
        }
    }

    /** Runs a command in this JVM. If it needs Spark, it uses the shared session. */
    public static Result run(String... args) {
        session();
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), args);
        return new Result(status, out.toString(), err.toString());
    }
}
