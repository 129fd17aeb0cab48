package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;

class PoolCommandTest {
    @TempDir
    private Path folder;

    /** Weibull lives of shape 2, which a load of 1 multiplies by exp(−0.5), and one site that is too young to fail. */
    private String fleet() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("site,load,time,event\nyoung,0,5,0\nyoung,1,8,0\n");
        for (int site = 0; site < 20; site++) {
            double scale = 100 * Math.exp(0.5 * random.nextGaussian());
            for (int unit = 0; unit < 40; unit++) {
                double life = scale * Math.exp(-0.5 * (unit % 2)) * Math.sqrt(-Math.log(random.nextDouble()));
                rows.append("s" + site + "," + unit % 2 + "," + Math.min(life, 60) + "," + (life < 60 ? 1 : 0) + "\n");
            }
        }
        return Files.writeString(folder.resolve("fleet.csv"), rows).toString();
    }

    private static TestSpark.Result fit(String data, String options) {
        return TestSpark.run(Stream.concat(Stream.of("fit", data), Stream.of(options.split(" ")))
                .toArray(String[]::new));
    }

    @Test
    void sparkAndThreadsAgreeAndAGroupWithNoFailuresGetsAnAnswerAndAForecast() throws IOException {
        String data = fleet();
        Path saved = folder.resolve("fit");
        String options = "--by site --pool --covariate load --model weibull --model gamma --json";
        JsonNode threads = fit(data, options).json();
        JsonNode spark =
                fit(data, options + " --master local[2] --out " + saved).json();

        JsonNode weibull = spark.at("/pooled/0");
        assertThat(weibull.at("/logLikelihood").asDouble())
                .isCloseTo(threads.at("/pooled/0/logLikelihood").asDouble(), within(1e-5));
        Map.of("weibull.shape", 2.0, "effect.load", -0.5, "spread.life", 0.5).forEach((name, truth) -> {
            JsonNode parameter = weibull.at("/parameters/" + name);
            assertThat(parameter.at("/estimate").asDouble())
                    .isCloseTo(truth, within(3 * parameter.at("/se").asDouble()));
        });
        JsonNode young = spark.at("/answers/20");
        assertThat(young.at("/group/site").asText()).isEqualTo("young");
        assertThat(young.at("/life/1/lower").asDouble()).isBetween(15.0, 60.0);
        assertThat(young.at("/life/1/upper").asDouble()).isBetween(130.0, 500.0);
        assertThat(Files.readString(saved.resolve("pooled.csv"))).contains("spread.life");
        assertThat(Files.readString(saved.resolve("report.html"))).contains("What the groups share");

        Path out = folder.resolve("forecast");
        JsonNode forecast = TestSpark.run(
                        "predict", saved.toString(), data, "--horizon", "20", "--out", out.toString(), "--json")
                .json();
        double total = forecast.at("/total/expected").asDouble();
        assertThat(forecast.at("/total/withoutForecast").asDouble()).isZero();
        assertThat(forecast.at("/warnings").toString()).doesNotContain("failures for each parameter");
        assertThat(total)
                .isBetween(
                        forecast.at("/total/lower").asDouble(),
                        forecast.at("/total/upper").asDouble());
        assertThat(forecast.at("/groups").findValues("expected").stream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum())
                .isCloseTo(total, withinPercentage(1e-6));
        assertThat(TestSpark.session()
                        .read()
                        .parquet(out.resolve("units").toString())
                        .groupBy()
                        .sum("expectedFailures")
                        .first()
                        .getDouble(0))
                .isCloseTo(total, withinPercentage(0.1));
    }

    @Test
    void whatDoesNotApplyIsRefused() throws IOException {
        String data = fleet();

        assertThat(fit(data, "--pool").err()).contains("needs --by");
        assertThat(fit(data, "--by site --pool --method ls").err()).contains("needs the method mle");
        assertThat(fit(data, "--by site --pool --interval bootstrap").err()).contains("wald intervals, not bootstrap");
        assertThat(fit(data, "--by site --pool --gof").err()).contains("do not apply to pooled groups");
    }
}
