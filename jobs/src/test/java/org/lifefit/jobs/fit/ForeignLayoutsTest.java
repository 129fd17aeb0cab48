package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;

/** Fits of files as other programs save them. The expected values are from SciPy. */
class ForeignLayoutsTest {
    private static final String FILES = "src/test/resources/awkward/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "status-left-right.csv, mle, 1.684705, 3135.442",
        "inspection-export-fs.csv, mle, 1.642776, 748.7006",
        "number-in-state.csv, mle, 3.841496, 5.262449",
        "r-write-table.csv, mle, 1.247389, 549.1672",
        "rank-regression-suspensions.csv, rrx, 1.27713, 539.04"
    })
    void needNoOptionsForTheirColumns(String file, String method, double shape, double scale) {
        JsonNode fit = TestSpark.run("fit", FILES + file, "--model", "weibull", "--method", method, "--json")
                .json()
                .at("/fits/0/parameters");

        assertThat(fit.at("/weibull.shape/estimate").asDouble()).isCloseTo(shape, withinPercentage(0.01));
        assertThat(fit.at("/weibull.scale/estimate").asDouble()).isCloseTo(scale, withinPercentage(0.01));
    }

    @Test
    void timesBeyondLimitsAreCensored() {
        JsonNode fit = TestSpark.run("fit", FILES + "beyond-limits.csv", "--model", "lognormal", "--json")
                .json();

        assertThat(fit.at("/fits/0/logLikelihood").asDouble()).isCloseTo(-35.5245101601471, within(1e-6));
    }

    @Test
    void rankRegressionTakesTheModelsWithAPaperAndPlotsItsOwnRanks() throws IOException {
        Path out = folder.resolve("fit");
        JsonNode fit = TestSpark.run(
                        "fit",
                        FILES + "rank-regression-suspensions.csv",
                        "--method",
                        "rry",
                        "--json",
                        "--out",
                        out.toString())
                .json();

        assertThat(fit.get("fits").findValuesAsText("model"))
                .containsExactlyInAnyOrder("exponential", "weibull", "lognormal", "log-logistic");
        // (1 - 0.3)/(12 + 0.4), where the middle of the Kaplan-Meier step is 0.04167.
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("median ranks")
                .contains("0.05645");
    }
}
