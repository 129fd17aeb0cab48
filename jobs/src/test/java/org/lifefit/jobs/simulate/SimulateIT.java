package org.lifefit.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;

/** Runs one study in real processes: on one core, and killed and started again. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
@Tag("slow")
class SimulateIT {
    private static final String STUDY = """
            replicates = 2500
            sizes = [50, 400]
            methods = [mle, mps]
            scenarios = [{truth = "weibull(shape=1.5, scale=2)"}]
            """;

    @TempDir
    static Path folder;

    private static JsonNode expected;
    private final List<Process> started = new ArrayList<>();

    @BeforeAll
    static void runUnbrokenOnTwoCores() throws IOException {
        Files.writeString(folder.resolve("study.conf"), STUDY);
        expected = inThisProcess("unbroken").json();
    }

    @AfterEach
    void stopProcesses() {
        for (Process process : started) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static String[] arguments(String out) {
        return new String[] {
            "simulate",
            folder.resolve("study.conf").toString(),
            "--json",
            "--out",
            folder.resolve(out).toString()
        };
    }

    private static TestSpark.Result inThisProcess(String out) {
        return TestSpark.run(arguments(out));
    }

    private Process start(String out, String... settings) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@../conf/jvm.options",
                "-cp",
                "target/lifefit.jar" + java.io.File.pathSeparator + "target/spark/jars/*",
                "org.lifefit.jobs.cli.Main"));
        command.addAll(List.of(arguments(out)));
        command.addAll(List.of("--master", "local[1]"));
        command.addAll(List.of(settings));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(out + ".json").toFile())
                .redirectError(folder.resolve(out + ".log").toFile());
        builder.environment()
                .put("SPARK_HOME", Path.of("target/spark").toAbsolutePath().toString());
        builder.environment()
                .put(
                        "SPARK_SCALA_VERSION",
                        scala.util.Properties.versionNumberString().substring(0, 4));
        builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private static List<Row> rows(String out) {
        return TestSpark.session()
                .read()
                .parquet(folder.resolve(out + "/replicates").toString())
                .select("n", "replicate", "method", "parameter", "estimate")
                .collectAsList();
    }

    /** Equal estimates in every replicate show that each drew the same sample. */
    private static void assertSameRows(String out) {
        Map<String, Double> unbroken = new HashMap<>();
        rows("unbroken").forEach(row -> unbroken.put(key(row), row.getDouble(4)));
        assertThat(rows(out))
                .hasSize(2500 * 2 * 2 * 2)
                .allSatisfy(row -> assertThat(unbroken.remove(key(row))).isCloseTo(row.getDouble(4), within(1e-5)));
    }

    private static String key(Row row) {
        return row.get(0) + " " + row.get(1) + " " + row.get(2) + " " + row.get(3);
    }

    @Test
    void aKilledRunKeepsItsWorkAndItsLockDiesWithIt() throws Exception {
        Path out = folder.resolve("killed");
        Process run = start("killed");
        while (!Files.exists(out.resolve(OutputFolder.MARKER)) && run.isAlive()) {
            Thread.sleep(10);
        }
        TestSpark.Result rival = inThisProcess("killed");
        while (Folders.chunks(out).size() < 2 && run.isAlive()) {
            Thread.sleep(2);
        }
        run.destroyForcibly().waitFor();
        List<Path> kept = Folders.chunks(out);
        Map<Path, Object> stamps = Folders.stamps(kept);
        assertThat(rival.status()).isEqualTo(2);
        assertThat(rival.err()).contains("Another run");
        assertThat(out.resolve("summary.json")).doesNotExist();

        TestSpark.Result resumed = inThisProcess("killed");

        assertThat(resumed.err()).contains("Resuming");
        assertThat(Folders.stamps(kept)).hasSizeGreaterThan(1).isEqualTo(stamps);
        assertThat(Folders.chunks(out)).hasSizeGreaterThan(kept.size());
        assertThat(out.resolve("_staging")).doesNotExist();
        Folders.assertAgree(resumed.json(), expected);
        assertSameRows("killed");
    }

    @Test
    void oneCoreUnderKryoGivesTheSameStudy() throws Exception {
        String out = "single";
        int status = start(out, "--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer")
                .waitFor();

        assertThat(status).as(Files.readString(folder.resolve(out + ".log"))).isZero();
        Folders.assertAgree(Json.read(Files.readString(folder.resolve(out + ".json")), out), expected);
        assertSameRows(out);
    }
}
