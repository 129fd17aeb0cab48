package org.lifefit.jobs.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;

/** The expected log-likelihoods come from multi-start fits in SciPy. */
class ReproduceTest {
    private static final Map<String, JsonNode> ROWS = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void reproduceEveryPaper() {
        JsonNode result = TestSpark.run(
                        "reproduce", "--json", "--out", folder.resolve("out").toString())
                .json();
        for (JsonNode paper : result.get("papers")) {
            for (JsonNode table : paper.get("tables")) {
                table.get("rows")
                        .forEach(row -> ROWS.put(
                                table.get("data").asText() + " "
                                        + row.get("row").asText(),
                                row));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "electronic-components NWED, improved, -31.6988",
        "electronic-components Ku-W, improved, -31.444",
        "failure-times NW-HL, agreeing, -74.881",
        "guinea-pigs ERMW, improved, -424.735",
        "'erm-second-set W(a,b)', not reproducible, -581.392",
        "air-conditioning W, agreeing, -981.147",
        "product-d2 ExOW-N, not reproducible, 57.247",
        "glass-fibres WGED, improved, -14.402"
    })
    void marksTheRow(String row, String verdict, double logLikelihood) {
        assertThat(ROWS.get(row).get("verdict").asText()).isEqualTo(verdict);
        assertThat(ROWS.get(row).get("logLikelihood").asDouble()).isCloseTo(logLikelihood, within(0.002));
    }

    @Test
    void evaluatesThePublishedEstimates() {
        assertThat(ROWS.get("product-d2 ExOW-N").get("logLikelihoodAtPublished").asDouble())
                .isCloseTo(57.145, within(0.001));
        assertThat(ROWS.get("guinea-pigs ERMW").get("logLikelihoodAtPublished").asDouble())
                .isCloseTo(-425.952, within(0.001));
    }

    @Test
    void convertsAWeibullRateAndItsStandardError() {
        assertThat(ROWS.get("failure-times W").get("reason").asText()).isEqualTo("Every figure matches.");
    }

    @Test
    void namesAMisprint() {
        assertThat(ROWS.get("electronic-components LN").get("reason").asText())
                .startsWith("The fit is as good, but these differ: lognormal.meanlog.");
    }

    @Test
    void writesEveryRow() throws IOException {
        assertThat(ROWS).hasSize(5 + 13 + 13 + 3 + 3 + 8 + 8 + 5);
        assertThat(Files.readString(folder.resolve("out/tables.csv")))
                .contains("new-weighted,Table 1,LN,lognormal,agreeing,estimate,lognormal.meanlog,0.712,0.172");
        assertThat(folder.resolve("out/report.html")).isNotEmptyFile();
    }

    @Test
    void comparesAFinishedStudyAndRefusesAnother() throws IOException {
        String studies = folder.resolve("studies").toString();
        Path small = Files.writeString(
                folder.resolve("small.conf"), PaperFiles.text("conf/studies/nwed.conf") + "replicates = 5");
        assertThat(TestSpark.run("simulate", small.toString(), "--out", studies + "/nwed")
                        .status())
                .isZero();

        JsonNode study = TestSpark.run(
                        "reproduce", "new-t-x", "--studies", studies, "--json", "--out", studies + "/page")
                .json()
                .at("/papers/0/studies/0");

        assertThat(study.at("/findings/0/cases").asInt())
                .as("only lambda can be compared")
                .isEqualTo(16);
        assertThat(study.at("/figures/2/published").asDouble()).isEqualTo(2.79363);
        assertThat(study.at("/figures/2/ours").asDouble()).isBetween(1.0, 6.0);
        Files.move(Path.of(studies, "nwed"), Path.of(studies, "nw-hl"));
        assertThat(TestSpark.run("reproduce", "new-weighted", "--studies", studies)
                        .err())
                .contains("some other study");
    }

    @Test
    void refusesAnUnknownPaperAndAStudyWithNoFolder() {
        TestSpark.Result misspelt = TestSpark.run("reproduce", "new-tx");

        assertThat(misspelt.status()).isEqualTo(2);
        assertThat(misspelt.err()).contains("Did you mean 'new-t-x'?");
        assertThat(TestSpark.run("reproduce", "--simulate").status()).isEqualTo(2);
    }
}
