package org.lifefit.jobs.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import org.lifefit.jobs.TestSpark;

/** Runs command lines that must succeed. */
final class Commands {
    /** The folders that the first release wrote, with their inputs. They are never written again. */
    static final Path FIRST_RELEASE = Path.of("src/test/resources/released/1.0.0");

    private Commands() {}

    /** The line is split at spaces, and each word {@code ?} stands for the next of the values. */
    static TestSpark.Result attempt(String line, Object... values) {
        Iterator<Object> next = Arrays.asList(values).iterator();
        return TestSpark.run(Arrays.stream(line.strip().split("\\s+"))
                .map(word -> word.equals("?") ? next.next().toString() : word)
                .toArray(String[]::new));
    }

    /** As {@link #attempt}, for what the command prints under {@code --json}. */
    static JsonNode json(String line, Object... values) {
        TestSpark.Result result = attempt(line + " --json", values);
        assertThat(result.status())
                .as("The status of %s: %s", line, result.err())
                .isZero();
        return result.json();
    }
}
