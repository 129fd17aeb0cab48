package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.TestSpark;

/** For the exponential, a level's mean life is its time on test over its failures, and the log of that has the variance 1/failures. */
class ManyLevelsTest {
    private static final int LEVELS = 300;

    @TempDir
    static Path folder;

    private static final double[] TIME = new double[LEVELS];
    private static final double[] FAILURES = new double[LEVELS];
    private static final double[] RUNNING = new double[LEVELS];

    @BeforeAll
    static void write() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        StringBuilder csv = new StringBuilder("time,event,lot,twin,load,site,unit\n");
        for (int i = 0; i < 20 * LEVELS; i++) {
            int level = i % LEVELS;
            double time = (100 + level) * random.nextExponential();
            boolean failed = i < LEVELS || random.nextBoolean();
            TIME[level] += time;
            (failed ? FAILURES : RUNNING)[level]++;
            csv.append(String.format(
                    Locale.ROOT,
                    "%s,%d,L%03d,T%d,%d,S%d,%d%n",
                    time,
                    failed ? 1 : 0,
                    level,
                    i % 299,
                    i % 3,
                    i % 40,
                    i));
        }
        Files.writeString(folder.resolve("lots.csv"), csv);
    }

    private static TestSpark.Result run(String line) {
        return TestSpark.run(line.replace("@", folder + "/").split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --master local[2]"})
    void theFitItsAnswerAndItsForecastAreThoseOfTheClosedForm(String master) throws IOException {
        JsonNode fit =
                run("fit @lots.csv --model exponential --covariate lot --reference lot=L007 --at lot=L250 --b-life 10"
                                + " --out @fit --overwrite --json" + master)
                        .json()
                        .at("/fits/0");

        assertThat(fit.path("parameters")).hasSize(LEVELS);
        assertThat(fit.at("/parameters/effect.lot=L123/estimate").asDouble())
                .isCloseTo(Math.log(TIME[123] / FAILURES[123] / (TIME[7] / FAILURES[7])), within(1e-5));
        assertThat(fit.at("/parameters/effect.lot=L003/se").asDouble())
                .isCloseTo(Math.sqrt(1 / FAILURES[3] + 1 / FAILURES[7]), withinPercentage(0.1));
        assertThat(fit.at("/life/0/lower").asDouble())
                .isCloseTo(
                        -Math.log(0.9) * TIME[250] / FAILURES[250] * Math.exp(-1.959964 / Math.sqrt(FAILURES[250])),
                        withinPercentage(0.1));
        assertThat(fit.at("/covariateValues/lot=L250").asDouble()).isOne();
        assertThat(fit.at("/tests/0/degreesOfFreedom").asInt()).isEqualTo(LEVELS - 1);
        assertThat(fit.path("covariance")).hasSize(1);

        JsonNode forecast = run("predict @fit @lots.csv --horizon 50 --out @forecast --overwrite --json" + master)
                .json();
        double expected = IntStream.range(0, LEVELS)
                .mapToDouble(k -> -RUNNING[k] * Math.expm1(-50 * FAILURES[k] / TIME[k]))
                .sum();
        assertThat(forecast.at("/total/expected").asDouble()).isCloseTo(expected, withinPercentage(1e-3));
    }

    @Test
    void theTerminalListsOnlyTheFirstOfManyLevels() {
        assertThat(run("fit @lots.csv --model exponential --covariate lot").out())
                .contains("effect.lot=L010", "289 more levels")
                .doesNotContain("L011");
    }

    @Test
    void aFewDozenLevelsKeepTheirWholeCovariance() throws IOException {
        JsonNode fit = run("fit @lots.csv --model exponential --covariate site --json")
                .json()
                .at("/fits/0");
        assertThat(fit.path("covariance")).hasSize(40);
        assertThat(fit.at("/covariance/5/9").asDouble())
                .isCloseTo(fit.at("/covariance/30/2").asDouble(), withinPercentage(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --model weibull --covariate lot --covariate twin    | 'twin' has 299 levels. Beside another covariate with as many, the limit is 200
            --model weibull --effect life~lot*load              | In an interaction, or in more than one term, the limit is 200
            --model weibull --covariate lot --by site --pool    | With --pool, the limit is 200
            --model weibull --covariate lot --id unit           | With --id, the limit is 200
            --model spline-hazard(knots=1) --covariate lot      | With a spline, the limit is 200
            """)
    void whatNeedsAColumnForEachLevelSaysSo(String options, String message) {
        TestSpark.Result result = run("fit @lots.csv " + options);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }
}
