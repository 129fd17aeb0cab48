package org.lifefit.jobs.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.cli.TestInputs;

class RoundingTest extends BothPaths {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,event¶5,1¶10,1¶7,0          | 5 --rounded up        | interval 5..10, left 5, right 7
            time,event¶0,1¶10,1¶7,0          | 5 --rounded down      | interval 10..15, left 5, right 7
            time,event¶0,1¶10,1¶7,0          | 5 --rounded nearest   | interval 7.5..12.5, left 2.5, right 7
            time¶0.3                         | 0.1 --rounded up      | interval 0.2..0.3
            time¶0¶2                         | 1 --rounded up --zero-before 0.5 | interval 1..2, left 0.5
            time¶-2¶0                        | 1 --rounded up --real-line | interval -1..0, interval -3..-2
            time,entry¶3,3.5¶3,1             | 1 --rounded down      | interval 3..4 from 1, interval 3.5..4 from 3.5
            lower,upper¶1.5,2.5¶4,4¶3.3,     | 1 --rounded up        | interval 1.5..2.5, interval 3..4, right 3.3
            start,end¶2024-01-01,2024-01-01¶2024-01-01,2024-01-08 | 7 --rounded down | interval 7..14, left 7
            start,end¶2023-02-01,2023-04-01  | 1 --rounded nearest --unit months | interval 1.5..2.5
            """)
    void aRoundedFailureIsAnInterval(String text, String options, String expected) {
        assertReads(csv(text), expected, words("--resolution " + options));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time¶5¶7.5       | --resolution 5 --rounded up   | row 3, column 'time': '7.5' is not a multiple of the resolution, 5
            start,end¶2024-01-01,2024-01-04 | --resolution 7 --rounded up | gives the age 3, which is not a multiple
            time¶0¶5         | --resolution 5 --rounded up   | is a failure at time 0
            time,entry¶0.3,0.3 | --resolution 0.1 --rounded up | column 'entry'
            time¶5           | --resolution 5                | between T and T + R with --rounded down
            time¶5           | --rounded up                  | --resolution R and --rounded go together
            time¶5           | --resolution 0 --rounded up   | must be a time above 0
            time¶5           | --resolution 5 --rounded off  | 'nearest'
            """)
    void refuses(String text, String options, String message) {
        assertRefuses(csv(text), message, words(options));
    }

    @Test
    void theTallySaysSo() {
        Path file = csv("time,event,count¶5,1,2¶10,1,1¶7,0,4");
        for (boolean spark : new boolean[] {false, true}) {
            try (Input input = TestInputs.open(file, spark, words("--resolution 5 --rounded up"))) {
                assertThat(input.tally().describe())
                        .endsWith("4 still running; 3 ages at failure rounded up to a multiple of 5.");
            }
        }
    }

    @Test
    void onTheRealLineAnIntervalThatStartsAtZeroLeavesOutTheNegativeTimes() {
        Path file = csv("time,count¶-1,2¶0,5¶1,5¶2,2");
        JsonNode fit = TestSpark.run(
                        "fit", file.toString(), "--model", "normal", "--resolution", "1", "--rounded", "up", "--json")
                .json()
                .at("/fits/0");

        // The log-likelihood of (-2, -1], (-1, 0], (0, 1] and (1, 2] under the best normal, from SciPy.
        assertThat(fit.path("logLikelihood").asDouble()).isCloseTo(-18.4820781, within(1e-5));
    }

    @Test
    void predictReadsTheFittedFileAgain() {
        String file = csv("time,event,entry¶0,1,0¶3,1,3.5¶5,1,0¶6.5,0,0").toString();
        String fit = folder.resolve("fit").toString();
        TestSpark.run("fit", file, "--model", "exponential", "--resolution", "1", "--rounded", "down", "--out", fit);

        JsonNode json = TestSpark.run(
                        "predict",
                        fit,
                        file,
                        "--horizon",
                        "1",
                        "--json",
                        "--out",
                        folder.resolve("next").toString())
                .json();

        assertThat(json.at("/data/rounded").asInt()).isEqualTo(3);
        assertThat(json.at("/total/running").asInt()).isEqualTo(1);
    }
}
