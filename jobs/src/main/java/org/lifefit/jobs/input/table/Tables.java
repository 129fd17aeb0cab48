package org.lifefit.jobs.input.table;

import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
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
import org.lifefit.jobs.output.RawFiles;
import org.lifefit.jobs.spark.Sessions;

/** Opens tables on Spark. */
public final class Tables {
    private static final String CATALOGUE = "table:";

    private Tables() {}

    public static SparkTable open(Sessions sessions, TableRequest request) {
        return sessions.frame(request.location())
                .<SparkTable>map(frame -> whole(frame, request).settled())
                .orElseGet(() -> open(sessions.get(), request));
    }

    public static SparkTable open(SparkSession session, TableRequest request) {
        String location = request.location();
        if (location.startsWith(CATALOGUE)) {
            return whole(catalogued(session, location), request).settled();
        }
        FileListing listing = FileListing.of(location, session.sparkContext().hadoopConfiguration());
        TableLog log = listing.log();
        if (log == null) {
            return files(session, request, listing);
        }
        return log == TableLog.SINK
                ? files(session, request, listing.committed(TableLog.committed(session, listing.root())))
                : whole(log.read(session, listing.root()), request).settled();
    }

    private static SparkTable files(SparkSession session, TableRequest request, FileListing listing) {
        Configuration settings = session.sparkContext().hadoopConfiguration();
        FileFormat format = listing.files().stream()
                .limit(ColumnarFiles.lenient(session) ? Long.MAX_VALUE : 1)
                .map(file -> FileFormat.of(stored(file, listing, request, HadoopStorage.onDriver(settings))))
                .filter(FileFormat::columnar)
                .findFirst()
                .orElse(FileFormat.TEXT);
        if (format.columnar()) {
            ColumnarFiles files = new ColumnarFiles(session, listing, format);
            List<FrameScan> parts = files.open().stream()
                    .map(frame -> new FrameScan(frame, request, listing.several()))
                    .toList();
            return new FrameTable(request, parts, false, files.notes()).settled();
        }
        Storage storage = new HadoopStorage(JavaSparkContext.fromSparkContext(session.sparkContext())
                .broadcast(new SerializableConfiguration(settings)));
        List<DataFile> files =
                RawFiles.inParallel(listing.files(), file -> examine(stored(file, listing, request, storage), request));
        return FileTable.of(session, request, files, listing.notes());
    }

    /** A user's data frame, under the name in the request. */
    public static SparkTable of(Dataset<Row> frame, TableRequest request) {
        return whole(frame, request);
    }

    private static FrameTable whole(Dataset<Row> frame, TableRequest request) {
        FrameScan scan = new FrameScan(new NamedFrame(request.location(), frame), request, false);
        return new FrameTable(request, List.of(scan), true, List.of());
    }

    private static StoredFile stored(FileStatus file, FileListing listing, TableRequest request, Storage storage) {
        Path path = file.getPath();
        return new StoredFile(
                storage,
                path.toString(),
                listing.several() ? FileListing.shown(path) : request.location(),
                file.getLen(),
                PartitionFolders.cells(path.getParent(), listing.root()));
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
            RuntimeException refusal = refusal(location, e);
            if (refusal instanceof BadInputException
                    && !session.conf().get("spark.sql.catalogImplementation").equals("hive")) {
                throw new BadInputException(
                        refusal.getMessage()
                                + " The Hive catalogue is off: for its tables, give spark-submit --conf spark.sql.catalogImplementation=hive.",
                        e);
            }
            throw refusal;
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
