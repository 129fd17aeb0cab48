package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.Lifetimes;
import org.lifefit.jobs.output.RawFiles;

/** The jar through spark-submit on YARN, with data and results on HDFS. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class YarnIT {
    @TempDir
    static Path folder;

    private static MiniHadoop hadoop;

    @BeforeAll
    static void start() throws IOException {
        hadoop = new MiniHadoop(folder);
    }

    @AfterAll
    static void stop() {
        hadoop.close();
    }

    private static org.apache.hadoop.fs.Path onHdfs(String path) {
        return new org.apache.hadoop.fs.Path(path);
    }

    private static void succeeds(List<String> sparkArgs, String... args) throws Exception {
        ApplicationReport report = hadoop.submit("cluster", sparkArgs, args);
        assertThat(report.getFinalApplicationStatus())
                .as(report.getDiagnostics())
                .isEqualTo(FinalApplicationStatus.SUCCEEDED);
    }

    private static void assertLocalAnswer(String stored, String... args) throws IOException {
        Answers.assertSame(RawFiles.readJson(hadoop.files(), onHdfs(stored)), Answers.local(List.of(args)), stored);
    }

    @Test
    void aFitAndItsForecastGiveTheLocalAnswers() throws Exception {
        String lives = Lifetimes.censoredWeibull(folder, 20_000);
        hadoop.files().copyFromLocalFile(onHdfs(lives), onHdfs("/fleet/lives.csv"));
        String fit = folder.resolve("fit").toString();

        succeeds(
                List.of(),
                "fit",
                "hdfs:///fleet/lives.csv",
                "--model",
                "weibull",
                "--by",
                "site",
                "--out",
                "/fleet/fit");
        succeeds(
                List.of(),
                "predict",
                "/fleet/fit",
                "/fleet/lives.csv",
                "--horizon",
                "30",
                "--out",
                "hdfs:///fleet/next");

        assertLocalAnswer(
                "/fleet/fit/fit.json", "fit", lives, "--model", "weibull", "--by", "site", "--out", fit, "--json");
        assertLocalAnswer(
                "/fleet/next/prediction.json",
                "predict",
                fit,
                lives,
                "--horizon",
                "30",
                "--out",
                folder.resolve("next").toString(),
                "--json");
    }

    @Test
    void aStudyThatWasShippedGivesTheLocalAnswer() throws Exception {
        String study = Answers.study(Files.createDirectory(folder.resolve("client")), 100)
                .toString();

        succeeds(List.of("--files", study), "simulate", "client/study.conf", "--out", "/studies/one");

        assertLocalAnswer(
                "/studies/one/summary.json",
                "simulate",
                study,
                "--out",
                folder.resolve("study").toString(),
                "--json");
    }

    @Test
    void aCommandThatNeedsNoSparkSucceeds() throws Exception {
        succeeds(List.of(), "models");
    }

    @Test
    void badInputFailsOnceAndSaysWhy() throws Exception {
        ApplicationReport report = hadoop.submit("cluster", List.of(), "fit", "/fleet/absent.csv");

        assertThat(report.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.FAILED);
        assertThat(report.getCurrentApplicationAttemptId().getAttemptId()).isOne();
        assertThat(report.getDiagnostics()).contains("/fleet/absent.csv does not exist");
        assertThat(hadoop.files().exists(onHdfs(".sparkStaging/" + report.getApplicationId())))
                .isFalse();
    }

    @Test
    void aFailureInClientModeIsOneToYarnToo() throws Exception {
        assertThat(hadoop.submit("client", List.of(), "fit", "/fleet/absent.csv")
                        .getFinalApplicationStatus())
                .isEqualTo(FinalApplicationStatus.FAILED);
    }
}
