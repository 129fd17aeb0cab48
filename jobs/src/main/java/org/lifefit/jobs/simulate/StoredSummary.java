package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Measure;
import org.lifefit.core.study.Performance;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.spark.Locations;

/** Reads back the summary of a finished study. */
public final class StoredSummary {
    private StoredSummary() {}

    /** The summary in a study's folder, or nothing if no study has finished there. */
    public static Optional<StudySummary> read(String location, Configuration settings) {
        Path file = new Path(Locations.path(location), "summary.json");
        try {
            FileSystem files = StudyFolder.fileSystem(file, settings);
            return files.exists(file) ? Optional.of(summary(StudyFolder.read(files, file))) : Optional.empty();
        } catch (IOException e) {
            throw new BadInputException("Cannot read " + file + ": " + e.getMessage(), e);
        }
    }

    private static StudySummary summary(JsonNode document) {
        return new StudySummary(
                document.path("study").asText(),
                document.path("seed").asLong(),
                document.path("replicates").asLong(),
                document.path("level").asDouble(),
                each(document.path("warnings"), JsonNode::asText),
                each(document.path("summary"), StoredSummary::row),
                each(document.path("quantiles"), StoredSummary::row));
    }

    private static <T> List<T> each(JsonNode array, Function<JsonNode, T> reader) {
        return IntStream.range(0, array.size()).mapToObj(array::get).map(reader).toList();
    }

    private static SummaryRow row(JsonNode row) {
        return new SummaryRow(
                row.path("scenario").asInt(),
                row.path("truth").asText(),
                row.path("fit").asText(),
                row.path("censoring").asText(),
                row.path("n").asInt(),
                row.path("method").asText(),
                row.path("parameter").asText(),
                Json.number(row.path("trueValue")),
                row.path("identified").asBoolean(),
                row.path("replicates").asLong(),
                row.path("converged").asLong(),
                row.path("unidentified").asLong(),
                row.path("boundary").asLong(),
                row.path("failed").asLong(),
                new Performance(
                        row.path("used").asLong(),
                        row.path("intervals").asLong(),
                        measure(row, "mean"),
                        measure(row, "bias"),
                        measure(row, "variance"),
                        measure(row, "mse"),
                        measure(row, "coverage"),
                        measure(row, "length")));
    }

    private static Measure measure(JsonNode row, String name) {
        return new Measure(Json.number(row.path(name)), Json.number(row.path(name + "Mcse")));
    }
}
