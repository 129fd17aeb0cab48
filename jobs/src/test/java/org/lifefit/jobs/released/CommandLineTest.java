package org.lifefit.jobs.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.lifefit.jobs.released.Commands.FIRST_RELEASE;
import static org.lifefit.jobs.released.Commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.Main;
import picocli.CommandLine;

/** What a user may type: commands, flags and their values, models, study files and settings. */
class CommandLineTest {
    @TempDir
    private Path folder;

    @Test
    void everyCommandAndFlagRemains() throws IOException {
        Flags.of(new CommandLine(Main.class).getCommandSpec()).assertKeeps("commands");
    }

    @Test
    void everyModelRemainsWithItsParameters() throws IOException {
        Promises promises = new Promises();
        JsonNode catalogue = json("models");
        for (JsonNode part : catalogue.path("models")) {
            promises.offer(part.path("name").asText(), part.path("usage").asText());
        }
        catalogue
                .path("shortNames")
                .properties()
                .forEach(name -> promises.offer(name.getKey(), name.getValue().asText()));

        promises.assertKeeps("models");
    }

    /** Each file holds one failure, so the exponential's rate is the reciprocal of the age that was read. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            --separator comma                  # time,event~2.5,1                # 2.5
            --separator semicolon              # time;event~2.5;1                # 2.5
            --separator tab                    # time\tevent~2.5\t1              # 2.5
            --separator pipe                   # time|event~2.5|1                # 2.5
            --separator space                  # time event~2.5 1                # 2.5
            --separator none --decimal comma   # time~2,500                      # 2.5
            --separator none --decimal point   # time~2,500                      # 2500
            --date-format dmy                  # start,end~01/02/03,02/02/03     # 1
            --date-format mdy                  # start,end~01/02/03,02/02/03     # 31
            --date-format ymd                  # start,end~01/02/03,02/02/03     # 365
            --date-format serial               # start,end~45000,45007           # 7
            --unit seconds                     # start,end~2020-01-01,2024-01-01 # 126230400
            --unit minutes                     # start,end~2020-01-01,2024-01-01 # 2103840
            --unit hours                       # start,end~2020-01-01,2024-01-01 # 35064
            --unit days                        # start,end~2020-01-01,2024-01-01 # 1461
            --unit weeks                       # start,end~2020-01-01,2020-01-15 # 2
            --unit months                      # start,end~2020-01-01,2024-01-01 # 48
            --unit years                       # start,end~2020-01-01,2024-01-01 # 4
            """)
    void everyWayToReadAFileRemains(String options, String lines, double age) throws IOException {
        Path file = Files.writeString(folder.resolve("one.csv"), lines.replace('~', '\n') + "\n");

        JsonNode fit = json("fit ? --model exponential " + options, file).at("/fits/0");

        assertThat(fit.path("parameters").findValue("estimate").asDouble()).isCloseTo(1 / age, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "method, mle",
        "method, ls",
        "method, wls",
        "method, cvm",
        "method, ad",
        "method, rad",
        "method, mps",
        "interval, wald",
        "interval, profile",
        "interval, bootstrap"
    })
    void everyMethodAndIntervalRemains(String option, String value) throws IOException {
        Path file = Files.writeString(folder.resolve("five.csv"), "time\n1\n2\n4\n7\n12\n");

        JsonNode result = json("fit ? --model exponential --replicates 20 ? ?", file, "--" + option, value);

        assertThat(result.at("/fits/0/" + option).asText()).isEqualTo(value);
    }

    /** The stored studies of {@link StoredFoldersTest} have every key, and are refused if one is read differently. */
    @Test
    void everyFormOfAStudysGridRemains() throws IOException {
        Files.writeString(folder.resolve("common.conf"), "replicates = 1\nstart = truth\ninterval = wald\n");
        Path file = Files.writeString(folder.resolve("grid.conf"), """
                include "common.conf"
                sizes = [5, {from = 10, to = 12, by = 2}]
                methods = [mle, ls, wls, cvm, ad, rad, mps]
                censoring = none
                scenarios = [{truth = "exponential(rate=[1, 2])", fit = exponential}]
                """);

        JsonNode plan = json("simulate ? --dry-run", file);

        assertThat(plan.path("fits").asInt()).isEqualTo(3 * 7 * 2);
        Outputs.of(plan).assertKeeps("outputs/simulate-dry-run");
    }

    /** The setting changes no answer, so only a value that is no number can show that it is read. */
    @Test
    void theLimitOnAGroupsRowsIsStillRead() {
        String setting = "spark.lifefit.taskGroupRows";
        TestSpark.session().conf().set(setting, "plenty");
        try {
            TestSpark.Result result = Commands.attempt(
                    "fit ? --time hours --event broke --by site --model exponential --master local[2]",
                    FIRST_RELEASE.resolve("fleet.csv"));

            assertThat(result.status()).isNotZero();
            assertThat(result.err()).contains("plenty");
        } finally {
            TestSpark.session().conf().unset(setting);
        }
    }
}
