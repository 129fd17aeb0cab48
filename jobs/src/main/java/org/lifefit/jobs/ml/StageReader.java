package org.lifefit.jobs.ml;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiFunction;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.MLReader;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.output.RawFiles;

/** Loads what {@link StageWriter} saved. The format version is checked first, as a newer stage may have new parameters. */
final class StageReader<T> extends MLReader<T> {
    private final Class<T> type;
    private final BiFunction<T, JsonNode, T> complete;

    /** The function is given the stage with its parameters, and the document. */
    StageReader(Class<T> type, BiFunction<T, JsonNode, T> complete) {
        this.type = type;
        this.complete = complete;
    }

    @Override
    public T load(String path) {
        JsonNode document = document(path);
        MLReader<Object> parameters = new DefaultParamsReadable<Object>() {}.read();
        Object stage = parameters.session(sparkSession()).load(path);
        if (!type.isInstance(stage)) {
            throw new BadInputException(
                    path + " holds a " + stage.getClass().getSimpleName() + ", not a " + type.getSimpleName() + ".");
        }
        try {
            return complete.apply(type.cast(stage), document);
        } catch (BadInputException e) {
            throw new BadInputException("Cannot load " + path + ". " + e.getMessage(), e);
        }
    }

    private JsonNode document(String path) {
        Path file = new Path(path, StageWriter.FILE);
        try {
            return RawFiles.readJson(file.getFileSystem(sc().hadoopConfiguration()), file);
        } catch (FileNotFoundException e) {
            throw new BadInputException(
                    path + " is not a saved " + type.getSimpleName() + ": it has no " + StageWriter.FILE + ".", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
