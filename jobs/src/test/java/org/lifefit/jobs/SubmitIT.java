package org.lifefit.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through spark-submit, on two executor processes. It is run for each version of Spark. */
@Tag("slow")
class SubmitIT {
    @Test
    void agreesWithTheFitInOneJvm(@TempDir Path folder) throws Exception {
        List<String> fit = List.of(
                "fit",
                Lifetimes.censoredWeibull(folder, 30_000),
                "--model",
                "weibull",
                "--model",
                "exponentiated(weibull)",
                "--json");
        List<String> saving =
                Stream.concat(fit.stream(), Stream.of("--out", "saved")).toList();
        List<String> settings = List.of(
                "--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf", "spark.sql.files.maxPartitionBytes=300k");

        Launch.Outcome outcome = Launch.run(Launch.submit(settings, saving), folder);

        Agreement.check(outcome.json(), fit);
        assertThat(outcome.log()).contains("Launching executor");
        assertThat(TestSpark.session()
                        .read()
                        .parquet(folder.resolve("saved/fits").toString())
                        .count())
                .isEqualTo(2);
    }
}
