package org.lifefit.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's jar reaches real executor processes, which have only Spark on their class path when they start. */
@Tag("slow")
class OwnModelIT {
    private static final Path HERE = Path.of("").toAbsolutePath();
    private static final Path BUILD = Path.of(System.getProperty("examples.build"));
    private static final Path LIBRARY = HERE.resolveSibling("jobs").resolve(HERE.relativize(BUILD));
    private static final Path CONF = HERE.resolveSibling("conf");
    private static final String USER_JAR = BUILD.resolve("examples.jar").toString();
    private static final String CLUSTER = "local-cluster[1,1,1024]";

    /** More times than a summary holds, so that executors evaluate the likelihood as well as search. */
    private static final double[] TIMES = IntStream.range(0, 20_000)
            .mapToDouble(i -> -3 / Math.log((i + 0.5) / 20_000))
            .toArray();

    @TempDir
    private Path folder;

    @Test
    void throughSparkSubmit() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder submit = command(
                java,
                "@" + CONF.resolve("jvm.options"),
                "-cp",
                LIBRARY.resolve("spark/jars") + "/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                CLUSTER,
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--jars",
                USER_JAR,
                LIBRARY.resolve("lifefit.jar").toString());
        submit.environment().put("SPARK_HOME", LIBRARY.resolve("spark").toString());
        submit.environment().put("SPARK_SCALA_VERSION", System.getProperty("lifefit.scala"));
        fitsTheClosedForms(submit);
    }

    /** The launcher is laid out as in the archive, since in a checkout it would start a build of its own. */
    @Test
    void throughTheLauncher() throws IOException, InterruptedException {
        Path launcher = Files.createDirectory(folder.resolve("bin")).resolve("lifefit");
        Files.copy(HERE.resolveSibling("bin/lifefit"), launcher);
        Files.createSymbolicLink(folder.resolve("conf"), CONF);
        Files.createSymbolicLink(folder.resolve("lib"), LIBRARY);
        ProcessBuilder lifefit = command("bash", launcher.toString());
        lifefit.command().addAll(List.of("--master", CLUSTER));
        lifefit.environment().put("LIFEFIT_CLASSPATH", USER_JAR);
        fitsTheClosedForms(lifefit);
    }

    private ProcessBuilder command(String... program) {
        ProcessBuilder builder = new ProcessBuilder(program).directory(folder.toFile());
        builder.command()
                .addAll(List.of(
                        "fit",
                        "times.csv",
                        "--json",
                        "--model",
                        "inverse-exponential",
                        "--model",
                        "topp-leone(inverse-exponential(scale=2))"));
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        return builder;
    }

    private void fitsTheClosedForms(ProcessBuilder builder) throws IOException, InterruptedException {
        Files.write(
                folder.resolve("times.csv"),
                Stream.concat(Stream.of("time"), Arrays.stream(TIMES).mapToObj(Double::toString))
                        .toList());
        JsonNode result = run(builder);

        assertThat(result.at("/engine/spark").asBoolean()).isTrue();
        assertThat(result.at("/fits/1/passes").asInt()).isGreaterThan(1);
        double scale = TIMES.length / Arrays.stream(TIMES).map(x -> 1 / x).sum();
        assertThat(result.at("/fits/0/parameters/inverse-exponential.scale/estimate")
                        .asDouble())
                .isCloseTo(scale, withinPercentage(0.01));
        double b = -TIMES.length
                / Arrays.stream(TIMES)
                        .map(x -> Math.log1p(-Math.pow(Math.expm1(-2 / x), 2)))
                        .sum();
        assertThat(result.at("/fits/1/parameters/topp-leone.b/estimate").asDouble())
                .isCloseTo(b, withinPercentage(0.01));
    }

    private JsonNode run(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = folder.resolve("out.json");
        Path log = folder.resolve("log.txt");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(log.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("It ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertThat(process.exitValue()).as("%s", Files.readString(log)).isZero();
        return new ObjectMapper().readTree(out.toFile());
    }
}
