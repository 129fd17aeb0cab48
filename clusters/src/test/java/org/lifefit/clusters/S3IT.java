package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.Launch;
import org.lifefit.jobs.Lifetimes;
import org.lifefit.jobs.output.Json;

/** Hadoop's S3A against S3Proxy, which serves a local folder on the loopback interface. */
@Timeout(value = 20, unit = TimeUnit.MINUTES)
class S3IT {
    @TempDir
    static Path folder;

    private static Process server;
    private static int port;

    @BeforeAll
    static void start() throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.createDirectories(folder.resolve("store/bucket"));
        Path settings = Files.write(
                folder.resolve("s3proxy.conf"),
                List.of(
                        "s3proxy.endpoint=http://127.0.0.1:" + port,
                        "s3proxy.authorization=none",
                        "s3proxy.ignore-unknown-headers=true",
                        "jclouds.provider=filesystem",
                        "jclouds.identity=none",
                        "jclouds.credential=none",
                        "jclouds.filesystem.basedir=" + folder.resolve("store")));
        Path log = folder.resolve("s3proxy.log");
        server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        Installation.jars("s3proxy"),
                        "org.gaul.s3proxy.Main",
                        "--properties",
                        settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Files.readString(log).contains("Started")) {
            assertThat(server.isAlive()).as(Files.readString(log)).isTrue();
            Thread.sleep(200);
        }
    }

    @AfterAll
    static void stop() throws InterruptedException {
        server.destroyForcibly().waitFor();
    }

    /** The endpoint, region and keys are all given, so that nothing looks elsewhere for them. */
    private static ProcessBuilder submit(String... args) {
        List<String> settings = Installation.settings(
                "spark.hadoop.fs.s3a.endpoint=http://127.0.0.1:" + port,
                "spark.hadoop.fs.s3a.endpoint.region=us-east-1",
                "spark.hadoop.fs.s3a.path.style.access=true",
                "spark.hadoop.fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "spark.hadoop.fs.s3a.access.key=none",
                "spark.hadoop.fs.s3a.secret.key=none",
                "spark.hadoop.fs.s3a.change.detection.mode=none",
                "spark.hadoop.fs.s3a.create.conditional.enabled=false");
        settings.addAll(List.of("--master", "local[1]"));
        ProcessBuilder builder = Launch.submit(List.of(Installation.jars("s3a")), settings, List.of(args));
        builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
        return builder;
    }

    private static List<String> chunks() {
        String[] names =
                folder.resolve("store/bucket/study/replicates").toFile().list();
        return names == null
                ? List.of()
                : Arrays.stream(names).filter(name -> name.endsWith(".parquet")).toList();
    }

    @Test
    void aStudyHasOneWriterAndResumesAfterItsDriverIsKilled() throws Exception {
        String study = Answers.study(folder, 60_000).toString();
        String[] args = {"simulate", study, "--out", "s3a://bucket/study", "--json"};
        Path log = folder.resolve("first.log");
        Process first = submit(args)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Launch.Outcome rival;
        try {
            while (chunks().isEmpty()) {
                assertThat(first.isAlive()).as(Files.readString(log)).isTrue();
                Thread.sleep(50);
            }
            rival = Launch.run(submit(args), folder);
            assertThat(first.isAlive()).as("The first driver was still writing").isTrue();
        } finally {
            Launch.end(first);
            first.waitFor();
        }
        List<String> kept = chunks();

        Launch.Outcome resumed = Launch.run(submit(args), folder);

        assertThat(rival.status()).as(rival.log()).isEqualTo(2);
        assertThat(rival.log()).contains("Another run is writing");
        assertThat(resumed.log()).contains("Resuming");
        assertThat(chunks()).containsAll(kept).hasSizeGreaterThan(kept.size());
        Answers.assertSame(
                resumed.json(),
                Answers.local(List.of(
                        "simulate", study, "--out", folder.resolve("study").toString(), "--json")),
                "study");
    }

    @Test
    void aFitIsReadFromTheStoreAndReplacesAnEarlierOne() throws Exception {
        String lives = Lifetimes.censoredWeibull(folder, 2000);
        // Through the server, which gives the object the ETag that S3A reads.
        HttpRequest upload = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/bucket/lifetimes.csv"))
                .PUT(HttpRequest.BodyPublishers.ofFile(Path.of(lives)))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        assertThat(HttpClient.newHttpClient()
                        .send(upload, HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(200);
        Launch.run(
                        submit(
                                "fit",
                                "s3a://bucket/lifetimes.csv",
                                "--model",
                                "exponential",
                                "--out",
                                "s3a://bucket/fit",
                                "--json"),
                        folder)
                .json();

        Launch.run(
                        submit(
                                "fit",
                                "s3a://bucket/lifetimes.csv",
                                "--model",
                                "weibull",
                                "--out",
                                "s3a://bucket/fit",
                                "--overwrite",
                                "--json"),
                        folder)
                .json();

        Answers.assertSame(
                Json.read(Files.readString(folder.resolve("store/bucket/fit/fit.json")), "fit.json"),
                Answers.local(List.of(
                        "fit",
                        lives,
                        "--model",
                        "weibull",
                        "--out",
                        folder.resolve("fit").toString(),
                        "--json")),
                "fit");
    }
}
