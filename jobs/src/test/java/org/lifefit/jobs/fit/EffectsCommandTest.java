package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;

/** The expected values are from SciPy, with each likelihood written out and maximised there. */
class EffectsCommandTest {
    private static final String DATA = "../examples/capacitors.csv";
    private static final String LIFE = "life~arrhenius(celsius)+log(volts)";

    @TempDir
    private Path folder;

    private static TestSpark.Result run(String data, String options) {
        return TestSpark.run(("fit " + data + " " + options).split(" "));
    }

    private static JsonNode fit(String options) throws IOException {
        TestSpark.Result result = run(DATA, options + " --json");
        assertThat(result.status()).as(result.err()).isZero();
        return result.json().at("/fits/0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull   | life~arrhenius(celsius)+log(volts)                      | -690.4902534 | effect.arrhenius(celsius)            | 0.782651  | 0.059943
            weibull   | life~arrhenius(celsius)*log(volts)                      | -690.4742074 | effect.arrhenius(celsius):log(volts) | 0.040098  | 0.222912
            weibull   | life~arrhenius(celsius)+log(volts);weibull.shape~supplier | -688.0171162 | effect.weibull.shape~supplier=borg | -0.413452 | 0.187333
            lognormal | hazard~supplier;life~arrhenius(celsius)                 | -719.2405053 | effect.hazard~supplier=cato          | 0.575888  | 0.265793
            lognormal | life~arrhenius(celsius);odds~supplier                   | -720.4871293 | effect.odds~supplier=cato            | 0.647320  | 0.393054
            normal    | normal.mean~celsius                                     | -779.7083539 | effect.normal.mean~celsius           | -71.01485 | 7.66355
            """)
    void theMaximumAndItsErrorsAreSciPys(
            String model, String formulas, double logLikelihood, String effect, double estimate, double error)
            throws IOException {
        JsonNode fit = fit("--model " + model + " --effect " + formulas.replace(";", " --effect "));

        assertThat(fit.path("status").asText()).isEqualTo("converged");
        assertThat(fit.path("logLikelihood").asDouble()).isCloseTo(logLikelihood, within(1e-6));
        assertThat(fit.path("parameters").path(effect).path("estimate").asDouble())
                .isCloseTo(estimate, within(1e-3 * error));
        assertThat(fit.path("parameters").path(effect).path("se").asDouble()).isCloseTo(error, withinPercentage(0.1));
    }

    @Test
    void aTestIsReadAtTheUseCondition() throws IOException {
        JsonNode fit = fit("--model weibull --effect " + LIFE + " --at celsius=40 --at volts=12 --b-life 10");

        assertThat(fit.at("/life/0/estimate").asDouble()).isCloseTo(332787.13, withinPercentage(1e-3));
        assertThat(fit.at("/effects/0/measure").asText()).isEqualTo("activation energy in eV");
        assertThat(fit.at("/effects/1/contrast").asText()).isEqualTo("when volts doubles");
        assertThat(fit.at("/effects/1/lower").asDouble())
                .isCloseTo(Math.pow(2, -2.37414 - 1.959964 * 0.25469), withinPercentage(0.01));
        assertThat(fit.at("/tests/1/statistic").asDouble()).isCloseTo(68.464371, within(1e-4));
        JsonNode harshest = fit.at("/accelerations/5");
        assertThat(harshest.path("at").toString()).isEqualTo("{\"celsius\":125.0,\"volts\":35.0}");
        assertThat(Stream.of("estimate", "lower", "upper")
                        .mapToDouble(key -> Math.log(harshest.path(key).asDouble()))
                        .toArray())
                .containsExactly(
                        new double[] {Math.log(6205.259), Math.log(1873.699), Math.log(20550.39)}, within(1e-3));
    }

    @Test
    void aFactorIsTestedWholeWhateverItsReference() throws IOException {
        JsonNode fit =
                fit("--model weibull --effect " + LIFE + " --effect weibull.shape~supplier --reference supplier=borg");

        assertThat(fit.path("parameters")
                        .path("effect.weibull.shape~supplier=acme")
                        .path("estimate")
                        .asDouble())
                .isCloseTo(0.413452, within(1e-4));
        assertThat(fit.at("/tests/2/degreesOfFreedom").asInt()).isEqualTo(2);
        assertThat(fit.at("/tests/2/pValue").asDouble()).isCloseTo(0.0843199, within(1e-5));
    }

    @Test
    void aTransformedColumnWithNoValueTakesTheMiddleOfItsRange() {
        assertThat(run(DATA, "--model weibull --effect " + LIFE + " --at volts=12")
                        .out())
                .contains("For units with celsius = 105, volts = 12.");
    }

    @Test
    void eachModelTakesTheEffectsOnItsOwnParameters() throws IOException {
        JsonNode fits = run(
                        DATA,
                        "--model weibull --model lognormal --effect " + LIFE
                                + " --effect weibull.shape~supplier --json")
                .json()
                .path("fits");

        assertThat(fits.at("/0/parameters")).hasSize(6);
        assertThat(fits.at("/1/parameters")).hasSize(4);
        assertThat(fits.at("/1/warnings/0").asText()).contains("no free parameter weibull.shape");
    }

    @Test
    void collinearTermsAreNamed() throws IOException {
        // There are two voltages, so any function of them is a line through the others.
        JsonNode fit = fit("--model weibull --effect life~volts+arrhenius(celsius)+log(volts)");

        assertThat(fit.path("status").asText()).isEqualTo("unidentified");
        assertThat(fit.path("warnings").toString()).contains("volts and log(volts) are collinear");
        assertThat(fit.at("/tests/0/pValue").isNull()).isTrue();
        assertThat(fit.at("/tests/1/degreesOfFreedom").asInt()).isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --effect life~log(volts                         | Expected ')'
            --effect life~log(vlots)                        | Did you mean 'volts'?
            --effect shape~volts                            | Did you mean 'weibull.shape'?
            --effect life~log(supplier)                     | holds levels
            --effect life~log(volts) --at volts=0           | is not positive
            --effect life~log(volts) --at log(volts)=1      | values of columns
            --effect life~supplier --reference supplier=brg | Did you mean 'borg'?
            --effect life~volts --reference volts=20        | --categorical
            --reference supplier=borg                       | in no effect
            """)
    void aMistakeExitsWithTwoAndIsNamed(String options, String says) {
        TestSpark.Result result = run(DATA, "--model weibull " + options);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(says);
    }

    @Test
    void aValueThatATermCannotTakeIsABadRow() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.csv"), "time,c,v\n5,20,0\n6,-300,2\n7,20,3\n");

        assertThat(run(file.toString(), "--effect life~arrhenius(c)+log(v)").err())
                .contains("2 bad rows", "is not positive", "absolute zero");
    }

    @Test
    void aSavedFitForecastsAndReportsWithItsEffects() throws IOException {
        Path data = Files.writeString(
                folder.resolve("lots.csv"), "time,event,lot\n10,1,a\n30,1,a\n60,0,a\n5,1,b\n5,1,b\n10,0,b\n");
        String saved = folder.resolve("fit").toString();
        run(data.toString(), "--model exponential --effect hazard~lot --reference lot=b --at lot=a --out " + saved);

        JsonNode forecast = TestSpark.run(
                        "predict",
                        saved,
                        data.toString(),
                        "--horizon",
                        "10",
                        "--model",
                        "exponential",
                        "--json",
                        "--out",
                        folder.resolve("next").toString())
                .json();

        // The rates are 2/100 and 2/20.
        assertThat(forecast.findValue("expected").asDouble())
                .isCloseTo(2 - Math.exp(-0.2) - Math.exp(-1), within(1e-5));
        assertThat(Files.readString(Path.of(saved, "manifest.json"))).containsPattern("\"formatVersion\" ?: ?2");
        assertThat(Files.readAllLines(Path.of(saved, "effects.csv")).get(1)).contains("hazard ratio", "against b");
        assertThat(Files.readString(Path.of(saved, "report.html")))
                .contains("Probability plot for each condition", "Cox-Snell", "Acceleration factor");
    }
}
