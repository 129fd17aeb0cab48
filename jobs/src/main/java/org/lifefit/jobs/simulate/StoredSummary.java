package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.core.study.Measure;
import org.lifefit.core.study.Performance;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.spark.Locations;

/** Reads back the summary of a finished study. */
public final class StoredSummary {
    private StoredSummary() {}

    /** The summary in a study's folder, or nothing if no study has finished there. */
    public static Optional<StudySummary> read(String location, Configuration settings) {
        Path file = new Path(Locations.path(location), "summary.json");
        try {
            FileSystem files = RawFiles.system(file, settings);
            return files.exists(file) ? Optional.of(summary(RawFiles.readJson(files, file))) : Optional.empty();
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
                Json.list(document.path("warnings"), JsonNode::asText),
                Json.list(document.path("summary"), StoredSummary::row),
                Json.list(document.path("quantiles"), StoredSummary::row));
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
