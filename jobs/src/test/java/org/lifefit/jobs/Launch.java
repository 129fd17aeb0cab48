package org.lifefit.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the packaged product as a process of its own. */
public final class Launch {
    public static final Path BUILD =
            Path.of(System.getProperty("lifefit.build", "target")).toAbsolutePath();

    private static final long LIMIT_MINUTES = 8;

    /** What a finished process left behind. */
    public record Outcome(int status, String out, String log) {
        public JsonNode json() throws IOException {
            assertThat(status).as(log).isZero();
            return new ObjectMapper().readTree(out);
        }
    }

    private Launch() {}

    /** The equivalent of {@code spark-submit SPARK_ARGS lifefit.jar ARGS} on two executor processes. */
    static ProcessBuilder submit(List<String> sparkArgs, List<String> args) {
        return submit(List.of(), sparkArgs, args);
    }

    /** The same from an installation that has more on its class path. A later {@code --master} takes the place of the usual one. */
    public static ProcessBuilder submit(List<String> installed, List<String> sparkArgs, List<String> args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../conf/jvm.options").toAbsolutePath(),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Stream.concat(Stream.of(BUILD.resolve("spark/jars") + "/*"), installed.stream())
                        .collect(Collectors.joining(File.pathSeparator)),
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "--conf",
                "spark.cores.max=2"));
        command.addAll(sparkArgs);
        command.add(BUILD.resolve("lifefit.jar").toString());
        command.addAll(args);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("SPARK_HOME", BUILD.resolve("spark").toString());
        builder.environment().put("SPARK_SCALA_VERSION", System.getProperty("lifefit.scala", "2.13"));
        return builder;
    }

    public static Outcome run(ProcessBuilder builder, Path folder) throws IOException, InterruptedException {
        return run(builder, folder, (process, line) -> {});
    }

    /** Runs in the folder, showing each line of standard error to the watcher as it comes. */
    public static Outcome run(ProcessBuilder builder, Path folder, BiConsumer<Process, String> watcher)
            throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder, "standard", ".out");
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        Process process =
                builder.directory(folder.toFile()).redirectOutput(out.toFile()).start();
        CompletableFuture.delayedExecutor(LIMIT_MINUTES, TimeUnit.MINUTES).execute(() -> end(process));
        StringBuilder log = new StringBuilder();
        try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                log.append(line).append('\n');
                watcher.accept(process, line);
            }
            return new Outcome(process.waitFor(), Files.readString(out), log.toString());
        } finally {
            end(process);
        }
    }

    public static void end(Process process) {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }
}
