package org.lifefit.jobs.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.jobs.output.Json;

/** Looks into the folders and summaries of studies. */
final class Folders {
    private Folders() {}

    static List<Path> chunks(Path study) throws IOException {
        Path replicates = study.resolve("replicates");
        if (!Files.isDirectory(replicates)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(replicates)) {
            return files.sorted().collect(Collectors.toCollection(ArrayList::new));
        }
    }

    /** When each file was written. */
    static Map<Path, Object> stamps(List<Path> files) throws IOException {
        Map<Path, Object> stamps = new HashMap<>();
        for (Path file : files) {
            stamps.put(file, Files.getLastModifiedTime(file));
        }
        return stamps;
    }

    static void assertAgree(JsonNode actual, JsonNode expected) {
        Comparator<JsonNode> closely =
                (a, b) -> a.equals(b) || Math.abs(Json.number(a) - Json.number(b)) < 1e-6 ? 0 : 1;
        assertThat(expected.get("summary")).isNotEmpty();
        assertThat(actual.equals(closely, expected))
                .as("%s agrees with %s", actual, expected)
                .isTrue();
    }
}
