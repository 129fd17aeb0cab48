package org.lifefit.jobs.input.table;

import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.file.DataFile;
import org.lifefit.jobs.input.file.FileFormat;
import org.lifefit.jobs.input.file.Storage;
import org.lifefit.jobs.input.file.StoredFile;

/** Opens tables on Spark. */
public final class Tables {
    private static final String CATALOGUE = "table:";

    private Tables() {}

    public static SparkTable open(SparkSession session, TableRequest request) {
        String location = request.location();
        if (location.startsWith(CATALOGUE)) {
            return of(catalogued(session, location), request);
        }
        Configuration settings = session.sparkContext().hadoopConfiguration();
        FileListing listing = FileListing.of(location, settings);
        boolean several = listing.folder() != null || listing.files().size() > 1;
        FileFormat format = FileFormat.of(stored(listing, location, several, HadoopStorage.onDriver(settings))
                .get(0));
        if (format.columnar()) {
            List<FrameTable.NamedFrame> parts = ColumnarFiles.open(session, listing, format);
            return new FrameTable(request, parts, several, listing.notes());
        }
        Storage storage = new HadoopStorage(JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new SerializableConfiguration(settings)));
        List<DataFile> files = stored(listing, location, several, storage).parallelStream()
                .map(file -> examine(file, request))
                .toList();
        return FileTable.of(session, request, files, listing.notes());
    }

    /** A user's data frame, under the name in the request. */
    public static SparkTable of(Dataset<Row> frame, TableRequest request) {
        List<FrameTable.NamedFrame> parts = List.of(new FrameTable.NamedFrame(request.location(), frame));
        return new FrameTable(request, parts, false, List.of());
    }

    private static List<StoredFile> stored(FileListing listing, String location, boolean several, Storage storage) {
        return listing.files().stream()
                .map(file -> new StoredFile(
                        storage,
                        file.getPath().toString(),
                        several ? FileListing.shown(file.getPath()) : location,
                        file.getLen()))
                .toList();
    }

    private static DataFile examine(StoredFile file, TableRequest request) {
        if (FileFormat.of(file).columnar()) {
            throw new BadInputException(request.location() + " mixes text with Parquet or ORC, such as " + file.name()
                    + ". Choose one kind with a glob, as in 'folder/*.csv'.");
        }
        return DataFile.examine(file, request.wanted(), request.options());
    }

    private static Dataset<Row> catalogued(SparkSession session, String location) {
        try {
            return session.table(location.substring(CATALOGUE.length()));
        } catch (Exception e) {
            throw refusal(location, e);
        }
    }

    /** Spark's objection to a source as bad input; anything else as it is. */
    static RuntimeException refusal(String name, Exception e) {
        AnalysisException objection = ExceptionUtils.throwableOfType(e, AnalysisException.class);
        if (objection != null) {
            return new BadInputException("Cannot read " + name + ": " + SqlFilter.gist(objection), e);
        }
        return e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
    }
}
