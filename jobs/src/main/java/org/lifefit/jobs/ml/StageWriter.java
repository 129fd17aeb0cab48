package org.lifefit.jobs.ml;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.MLWriter;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.RawFiles;

/** Saves a stage: its parameters as Spark does, and beside them a document with lifefit's format version. */
final class StageWriter extends MLWriter {
    static final String FILE = "lifefit.json";

    private final MLWriter parameters;
    private final JsonNode document;

    StageWriter(MLWriter parameters, JsonNode document) {
        this.parameters = parameters;
        this.document = document;
    }

    @Override
    public void saveImpl(String path) {
        Path file = new Path(path, FILE);
        try {
            parameters.session(sparkSession()).save(path);
            RawFiles.write(file.getFileSystem(sc().hadoopConfiguration()), file, Json.text(document));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
