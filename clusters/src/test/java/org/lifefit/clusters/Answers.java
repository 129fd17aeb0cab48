package org.lifefit.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.lifefit.jobs.TestSpark;

/** Compares what a cluster gave with what this JVM gives. */
final class Answers {
    /** Partitions differ, and with them the order of sums and the point at which a search is close enough. */
    private static final double RELATIVE = 1e-4;

    /** Keys that say how or where a result was reached. */
    private static final Set<String> CIRCUMSTANCES = Set.of("engine", "passes", "out", "fit", "fitted");

    private Answers() {}

    static JsonNode local(List<String> args) {
        TestSpark.Result result = TestSpark.run(args.toArray(String[]::new));
        assertThat(result.status()).as(result.err()).isZero();
        return result.json();
    }

    static void assertSame(JsonNode actual, JsonNode expected, String where) {
        if (expected.isContainerNode()) {
            assertThat(actual.size()).as(where).isEqualTo(expected.size());
            expected.fieldNames().forEachRemaining(key -> {
                if (!CIRCUMSTANCES.contains(key)) {
                    assertSame(actual.path(key), expected.get(key), where + "/" + key);
                }
            });
            for (int i = 0; expected.isArray() && i < expected.size(); i++) {
                assertSame(actual.path(i), expected.get(i), where + "/" + i);
            }
        } else if (expected.isDouble() && actual.isNumber()) {
            assertThat(actual.asDouble())
                    .as(where)
                    .isCloseTo(expected.asDouble(), within(RELATIVE * (Math.abs(expected.asDouble()) + RELATIVE)));
        } else {
            assertThat(actual.toString()).as(where).isEqualTo(expected.toString());
        }
    }

    /** Writes a small study, and returns its path. */
    static Path study(Path folder, int replicates) throws IOException {
        return Files.writeString(
                folder.resolve("study.conf"),
                "replicates = " + replicates
                        + "\nsizes = [30, 200]\nscenarios = [{truth = \"weibull(shape=1.5, scale=2)\"}]\n");
    }
}
