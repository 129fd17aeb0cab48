package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.Volume;
import org.lifefit.jobs.spark.Locations;
import org.lifefit.jobs.spark.Sessions;

/**
 * What a saved fit says of itself.
 *
 * @param by the columns that formed the groups
 * @param columnOptions the options that said what the data's columns mean
 * @param summarised whether the folder keeps the summaries and the details of the estimates, as the first release's do not
 * @param modes the causes of failure, where each was fitted apart
 */
public record FitManifest(
        List<String> by,
        List<String> models,
        Covariates covariates,
        List<String> columnOptions,
        boolean summarised,
        List<String> modes) {
    private static final String FILE = "manifest.json";

    /** Of a fit without modes. */
    public FitManifest(
            List<String> by,
            List<String> models,
            Covariates covariates,
            List<String> columnOptions,
            boolean summarised) {
        this(by, models, covariates, columnOptions, summarised, List.of());
    }

    public void write(OutputFolder folder) {
        ObjectNode document = Json.document();
        document.set("by", Json.array(by));
        document.set("models", Json.array(models));
        covariates.write(document);
        if (columnOptions.stream().anyMatch(option -> option.startsWith("--id="))) {
            Json.extended(document); // A forecast by version 1 would take each row for a unit.
        }
        document.set("columnOptions", Json.array(columnOptions));
        document.put("summarised", summarised);
        if (!modes.isEmpty()) {
            Json.extended(document).set("modes", Json.array(modes));
        }
        folder.write(FILE, Json.text(document));
    }

    /** Reads the manifest of the folder, refusing one that is no saved fit or comes from a newer version. */
    public static FitManifest read(String location, Sessions sessions) {
        Path folder = Locations.path(location);
        Path file = new Path(folder, FILE);
        JsonNode document;
        try {
            Volume files = Volume.of(location, sessions);
            if (!files.exists(folder)) {
                throw new BadInputException("The saved fit " + location + " does not exist.");
            }
            if (!files.isFolder(folder) || !files.exists(file)) {
                throw new BadInputException(location + " is not a saved fit: it has no " + FILE
                        + ". Make one with 'lifefit fit DATA --out DIR'.");
            }
            document = files.readJson(file);
        } catch (IOException e) {
            throw new BadInputException("Cannot read the saved fit " + location + ": " + e.getMessage(), e);
        }

        if (!Stream.of("by", "models", "covariates", "columnOptions").allMatch(document::has)) {
            throw new BadInputException(file + " is incomplete. Run the fit again.");
        }
        return new FitManifest(
                Json.list(document.path("by"), JsonNode::asText),
                Json.list(document.path("models"), JsonNode::asText),
                Covariates.read(document),
                Json.list(document.path("columnOptions"), JsonNode::asText),
                document.path("summarised").asBoolean(),
                Json.list(document.path("modes"), JsonNode::asText));
    }
}
