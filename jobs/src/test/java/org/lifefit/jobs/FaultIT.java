package org.lifefit.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster that is short of memory, or loses an executor, gives the same answer. */
@Tag("slow")
class FaultIT {
    private static final String EXECUTOR = "CoarseGrainedExecutorBackend";

    @TempDir
    private Path folder;

    private List<String> fit() throws IOException {
        return List.of(
                "fit",
                Lifetimes.censoredWeibull(folder, 200_000),
                "--model",
                "weibull",
                "--model",
                "exponentiated(weibull)",
                "--json");
    }

    @Test
    void anExecutorIsKilledOnceTheRowsAreCached() throws Exception {
        List<String> fit = fit();
        List<Long> killed = new ArrayList<>();
        List<String> settings = List.of("--conf", "spark.sql.files.maxPartitionBytes=1m");

        Launch.Outcome outcome = Launch.run(Launch.submit(settings, fit), folder, (driver, line) -> {
            if (killed.isEmpty() && line.matches(".*Job \\d+ finished.*")) {
                ProcessHandle executor = driver.descendants()
                        .filter(child -> child.info().commandLine().orElse("").contains(EXECUTOR))
                        .findFirst()
                        .orElseThrow();
                killed.add(executor.pid());
                executor.destroyForcibly();
            }
        });

        assertThat(outcome.log()).containsPattern("(?s)Lost executor.*Job \\d+ finished");
        Agreement.check(outcome.json(), fit);
    }

    @Test
    void theCacheSpillsToDisk() throws Exception {
        List<String> fit = fit();
        List<String> settings = List.of("--master", "local[2]", "--conf", "spark.memory.fraction=0.0005");

        Launch.Outcome outcome = Launch.run(Launch.submit(settings, fit), folder);

        assertThat(outcome.log()).containsPattern("Persisting block rdd_\\d+_\\d+ to disk");
        Agreement.check(outcome.json(), fit);
    }
}
