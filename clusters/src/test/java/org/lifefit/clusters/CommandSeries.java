package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.lifefit.jobs.Launch;
import org.lifefit.jobs.cli.Main;
import org.lifefit.jobs.output.Json;

/** Runs many commands in one submitted application, which saves starting one for each. A line that starts with {@code sql} is Spark's. */
public final class CommandSeries {
    private CommandSeries() {}

    /** Submits them, with these tests on the class path of the driver and the executors. */
    static Launch.Outcome submit(
            List<List<String>> commands, List<String> installed, List<String> sparkArgs, Path folder)
            throws IOException, InterruptedException {
        Files.write(
                folder.resolve("commands"),
                commands.stream().map(words -> String.join("\t", words)).toList());
        String tests = Installation.BUILD.resolve("test-classes").toString();
        List<String> args = Installation.settings(
                "spark.executor.extraClassPath=" + tests, "spark.executor.extraJavaOptions=" + Installation.QUICK_JVM);
        args.addAll(List.of("--class", CommandSeries.class.getName()));
        args.addAll(sparkArgs);
        List<String> path = new ArrayList<>(installed);
        path.addAll(List.of(tests, Launch.BUILD.resolve("lifefit.jar").toString()));
        Launch.Outcome outcome = Launch.run(Launch.submit(path, args, List.of()), folder);
        assertThat(outcome.status()).as(outcome.log()).isZero();
        return outcome;
    }

    /** What the command in this place printed. */
    static JsonNode result(Path folder, int place) throws IOException {
        return Json.read(Files.readString(folder.resolve(place + ".json")), "The output of command " + place);
    }

    public static void main(String[] none) throws IOException {
        SparkSession spark = SparkSession.builder().getOrCreate();
        List<String> lines = Files.readAllLines(Path.of("commands"));
        for (int i = 0; i < lines.size(); i++) {
            String[] words = lines.get(i).split("\t", -1);
            if (words[0].equals("sql")) {
                spark.sql(words[1]);
                continue;
            }
            try (PrintWriter out = new PrintWriter(i + ".json", StandardCharsets.UTF_8)) {
                if (Main.run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), words) != 0) {
                    throw new IllegalStateException("This failed: " + lines.get(i));
                }
            }
        }
        spark.stop();
    }
}
