package org.lifefit.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.study.StudySummary;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;

class SimulateJobTest {
    private static final String STUDY = """
            replicates = 2000
            sizes = [3, 20]
            censoring = [none, {time = 0.25}]
            scenarios = [{truth = "exponential(rate=2)"}]
            """;

    @TempDir
    static Path shared;

    private static Path whole;
    private static JsonNode unbroken;

    @TempDir
    Path folder;

    @BeforeAll
    static void runUnbroken() throws IOException {
        whole = shared.resolve("a study [1]");
        unbroken = simulate(STUDY, "--out", whole.toString(), "--json").json();
    }

    private static TestSpark.Result simulate(String study, String... options) throws IOException {
        Path file = Files.writeString(shared.resolve("study.conf"), study);
        return TestSpark.run(Stream.concat(Stream.of("simulate", file.toString()), Stream.of(options))
                .toArray(String[]::new));
    }

    private static Dataset<Row> parquet(Path path) {
        return TestSpark.session().read().option("__globPaths__", false).parquet(path.toString());
    }

    @Test
    void theSummaryMatchesExactTheory() {
        // The estimate is n·rate/Gamma(n): its mean is rate·n/(n − 1), its MSE rate²(n + 2)/((n − 1)(n − 2)).
        JsonNode row = unbroken.at("/summary/1");
        assertThat(row.get("n").asInt()).isEqualTo(20);
        assertThat(row.get("bias").asDouble())
                .isCloseTo(2.0 / 19, within(4 * row.get("biasMcse").asDouble()));
        assertThat(row.get("mse").asDouble())
                .isCloseTo(88.0 / 342, within(4 * row.get("mseMcse").asDouble()));
        assertThat(row.get("coverage").asDouble()).isCloseTo(0.947, within(0.02));
        // The fitted median is ln 2 times the sample's mean: unbiased, with variance median²/n.
        JsonNode median = unbroken.at("/quantiles/4");
        assertThat(median.get("trueValue").asDouble()).isCloseTo(Math.log(2) / 2, within(1e-12));
        assertThat(median.get("mse").asDouble())
                .isCloseTo(0.0060057, within(4 * median.get("mseMcse").asDouble()));
        assertThat(median.get("coverage").isNull()).isTrue();
    }

    @Test
    void theSummaryDescribesTheStoredRowsAndCountsFailures() {
        List<Row> rows = parquet(whole.resolve("replicates"))
                .where("n = 3 AND censoring != 'none'")
                .select("estimate", "status", "lower", "upper")
                .collectAsList();
        List<Row> used = rows.stream().filter(row -> !row.isNullAt(0)).toList();
        DescriptiveStatistics estimates = new DescriptiveStatistics(
                used.stream().mapToDouble(row -> row.getDouble(0)).toArray());
        long hits = used.stream()
                .filter(row -> row.getDouble(2) <= 2 && 2 <= row.getDouble(3))
                .count();

        JsonNode summary = unbroken.at("/summary/2");
        assertThat(rows).hasSize(2000);
        assertThat(summary.get("failed").asInt()).isEqualTo(2000 - used.size());
        assertThat(summary.get("failed").asDouble()).isCloseTo(2000 * Math.exp(-1.5), within(75.0));
        assertThat(summary.get("used").asInt()).isEqualTo(used.size());
        assertThat(summary.get("mean").asDouble()).isCloseTo(estimates.getMean(), within(1e-9));
        assertThat(summary.get("variance").asDouble()).isCloseTo(estimates.getVariance(), within(1e-9));
        assertThat(summary.get("coverage").asDouble()).isCloseTo((double) hits / used.size(), within(1e-12));
    }

    @Test
    void everyFormOfTheSummaryHasTheSameRows() throws IOException {
        StudySummary stored =
                StoredSummary.read(whole.toString(), new Configuration()).orElseThrow();

        assertThat(Json.compact(SummaryOutput.json(stored))).isEqualTo(Json.compact(unbroken));
        assertThat(parquet(whole.resolve("summary")).select("mse").collectAsList())
                .map(row -> row.getDouble(0))
                .isEqualTo(unbroken.get("summary").findValues("mse").stream()
                        .map(JsonNode::asDouble)
                        .toList());
        assertThat(Files.readAllLines(whole.resolve("summary.csv"))).hasSize(5);
        assertThat(SummaryOutput.text(stored)).contains("time=0.25", unbroken.at("/summary/2/failed") + " failed");
    }

    @Test
    void oneReplicateCanBeDrawnAgain() throws IOException {
        List<String> sample = simulate(STUDY, "--replicate=1234", "--size=20", "--censoring=none")
                .out()
                .lines()
                .toList();
        double total = sample.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[0]))
                .sum();

        Row stored = parquet(whole.resolve("replicates"))
                .where("n = 20 AND censoring = 'none' AND replicate = 1234")
                .select("estimate")
                .first();
        assertThat(stored.getDouble(0)).isCloseTo(20 / total, withinPercentage(1e-3));
        assertThat(simulate(STUDY, "--replicate=1", "--censoring=none").err()).contains("--size", "3, 20");
    }

    @Test
    void anExtendedAndDamagedStudyEndsLikeAnUnbrokenOne() throws IOException {
        assertThat(simulate(STUDY + "replicates = 1777", "--out", folder.toString())
                        .status())
                .isZero();
        List<Path> chunks = Folders.chunks(folder);
        Files.delete(chunks.remove(1));
        Files.write(chunks.remove(0), new byte[10]);
        Map<Path, Object> kept = Folders.stamps(chunks);

        TestSpark.Result resumed = simulate(STUDY, "--out", folder.toString(), "--json");

        assertThat(resumed.err()).contains("damaged", "Resuming");
        assertThat(Folders.stamps(chunks)).isNotEmpty().isEqualTo(kept);
        Folders.assertAgree(resumed.json(), unbroken);
    }

    @Test
    void theStoredRowsGiveTheSameSummaryToTheBitAfterAnExtension() throws IOException {
        String study = STUDY + "replicates = 40, censoring = none, methods = [mle, mps], "
                + "scenarios = [{truth = \"weibull(shape=[1, 2], scale=3)\", fit = [weibull, lognormal]}]";
        String out = folder.toString();
        simulate(study + ", replicates = 17", "--out", out);

        JsonNode extended = simulate(study, "--out", out, "--json").json();

        assertThat(extended.at("/summary/31/replicates").asInt()).isEqualTo(40);
        assertThat(simulate(study, "--out", out, "--json").json()).isEqualTo(extended);

        assertThat(simulate(STUDY, "--out", whole.toString(), "--json").json()).isEqualTo(unbroken);
    }

    @Test
    void aFileThatCannotBeReadIsNamed() throws IOException {
        String study = STUDY + "replicates = 5";
        simulate(study, "--out", folder.toString());
        Path chunk = Folders.chunks(folder).get(0);
        Files.write(chunk, new byte[(int) Files.size(chunk)]);

        TestSpark.Result result = simulate(study, "--out", folder.toString());

        assertThat(result.status()).isNotZero();
        assertThat(result.err()).contains(chunk.getFileName().toString(), "delete it");
    }

    @ParameterizedTest
    @CsvSource({
        "seed = 2, differs in seed",
        "sizes = [3], differs in sizes",
        "level = 0.9, differs in level",
        "replicates = 1999, lowered"
    })
    void anotherStudyIsRefused(String change, String cause) throws IOException {
        TestSpark.Result result = simulate(STUDY + change, "--out", whole.toString());

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(cause);
        assertThat(whole.resolve("summary.json")).exists();
    }

    @Test
    void aFolderThatIsNotOursOrIsTooNewIsLeftAlone() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(simulate(STUDY, "--out", folder.toString(), "--overwrite").status())
                .isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactly("notes.txt");
        assertThat(simulate(STUDY, "--out", notes.toString()).status()).isEqualTo(2);

        Files.writeString(folder.resolve(OutputFolder.MARKER), "{\"formatVersion\": 3}");
        assertThat(simulate(STUDY, "--out", folder.toString()).err()).contains("newer lifefit");
    }

    @Test
    void aFolderInUseIsRefusedAndThenCanBeOverwritten() throws IOException {
        Destination out = new Destination(folder.toString(), false);
        try (StudyFolder held =
                StudyFolder.open(out, StudyFile.parse("a.conf", STUDY), new Configuration(), note -> {})) {
            held.write("replicates/old", "");
            assertThat(simulate(STUDY, "--out", out.location(), "--overwrite").err())
                    .contains("Another run");
        }
        TestSpark.Result result =
                simulate(STUDY + "seed = 2, replicates = 1", "--out", out.location(), "--overwrite", "--json");

        assertThat(result.json().at("/summary/0/used").asInt()).isOne();
        assertThat(result.json().at("/summary/0/variance").isNull()).isTrue();
    }

    @Test
    void aStudyRunsOnAnotherHadoopFileSystem() throws IOException {
        Configuration settings = TestSpark.session().sparkContext().hadoopConfiguration();
        settings.set(
                "fs.viewfs.mounttable.studies.link./mounted", folder.toUri().toString());

        Folders.assertAgree(
                simulate(STUDY, "--out", "viewfs://studies/mounted/out", "--json")
                        .json(),
                unbroken);
        assertThat(folder.resolve("out/summary.csv")).exists();
        assertThat(folder.resolve("out/_lock")).isEmptyDirectory();
    }

    @Test
    void aDryRunCountsTheGridAndFlagsARidgeButWritesNothing() throws IOException {
        String study = "replicates = 3, sizes = [20, 30], methods = [mle, ad], "
                + "scenarios = [{truth = \"nwed(alpha=1.9, lambda=2.5, gamma=[1.5, 2])\"}]";
        JsonNode plan = simulate(study, "--dry-run", "--json", "--out", folder.toString())
                .json();

        assertThat(plan.get("fits").asInt()).isEqualTo(24);
        assertThat(plan.get("rows").asInt()).isEqualTo(72);
        assertThat(plan.get("coreSeconds").asDouble()).isPositive();
        assertThat(plan.at("/warnings/1").asText()).contains("Scenario 2", "not identifiable");
        assertThat(folder).isEmptyDirectory();
    }
}
