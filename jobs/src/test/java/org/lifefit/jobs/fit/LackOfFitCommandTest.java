package org.lifefit.jobs.fit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lifefit.jobs.TestSpark;

class LackOfFitCommandTest {
    @Test
    void lackOfFitComesFirstWithTheAnswerOfTheData(@TempDir Path folder) throws IOException {
        // Forty fail at ages 1 to 40, and sixty at 1001 to 1060, so the tenth fails at 10 and the fiftieth at 1010.
        String rows = IntStream.rangeClosed(1, 100)
                .mapToObj(i -> (i <= 40 ? i : 960 + i) + ",1\n")
                .collect(Collectors.joining("", "time,event\n", ""));
        String file = Files.writeString(folder.resolve("two.csv"), rows).toString();
        Path out = folder.resolve("out");

        assertThat(TestSpark.run("fit", file, "--model", "weibull", "--out", out.toString())
                        .out())
                .containsSubsequence(
                        "No model fits", "by age", "From the data alone", "is about 10:", "From the models");
        assertThat(Files.readString(out.resolve("report.html")))
                .containsSubsequence(
                        "No model fits", "From the data alone", "Where the best model misses", "From the models");
        Row median = TestSpark.session()
                .read()
                .parquet(out.resolve(ConclusionTable.NAME).toString())
                .where("at = 0.5")
                .first();
        assertThat(median.<Boolean>getAs("adequate")).isFalse();
        assertThat(median.<Double>getAs("empirical")).isEqualTo(1010);

        JsonNode answer = new ObjectMapper()
                .readTree(TestSpark.run("fit", file, "--model", "weibull", "--json")
                        .out())
                .at("/answers/0");
        assertThat(answer.get("adequate").toString()).isEqualTo("false");
        assertThat(answer.at("/empirical/life/1/estimate").asDouble()).isEqualTo(1010);
        assertThat(answer.at("/lackOfFit/gaps/0/observed").asDouble()).isBetween(0.039, 0.041);
    }
}
