package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.file.DataFile;
import org.lifefit.jobs.input.file.FileCursor;
import org.lifefit.jobs.input.file.FileFormat;
import org.lifefit.jobs.input.file.FileSplit;
import org.lifefit.jobs.input.file.Storage;
import org.lifefit.jobs.input.file.StoredFile;
import org.lifefit.jobs.spark.Locations;

/** One small file, read in this JVM without Spark. Nothing here loads a class of Spark or Hadoop. */
public record LocalTable(DataFile file) implements LocalRows {
    private static final long LARGEST = 16 << 20;
    private static final long LARGEST_GZIPPED = 2 << 20;
    private static final Pattern NOT_A_PLAIN_PATH = Pattern.compile("^table:|[*?\\[{]");

    /**
     * The table, if it is one small file on this machine that needs nothing of Spark.
     *
     * @throws BadInputException if it is plainly a local path that cannot be read
     */
    public static Optional<LocalTable> of(TableRequest request) {
        String location = request.location();
        if (Locations.hasScheme(location)) {
            return Optional.empty();
        }
        try {
            Path path = Path.of(location);
            if (!Files.exists(path) && !NOT_A_PLAIN_PATH.matcher(location).find()) {
                throw new BadInputException(location + " does not exist.");
            }
            if (Files.exists(path) && !Files.isDirectory(path) && !Files.isRegularFile(path)) {
                throw new BadInputException(location + " is a pipe or a device. Save the data to a file first.");
            }
            if (!Files.isRegularFile(path) || request.where() != null) {
                return Optional.empty();
            }
            StoredFile file = new StoredFile(Storage.LOCAL, location, location, Files.size(path), Map.of());
            FileFormat format = FileFormat.of(file);
            boolean large = format == FileFormat.TEXT && file.size() > (file.gzipped() ? LARGEST_GZIPPED : LARGEST);
            return format.columnar() || large
                    ? Optional.empty()
                    : Optional.of(new LocalTable(DataFile.examine(file, request.wanted(), request.options())));
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException("Cannot read " + location + ": " + e.getMessage(), e);
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> columns() {
        return file.columns();
    }

    @Override
    public List<String> sample(String column) {
        return file.sample(column);
    }

    @Override
    public List<String> notes() {
        return file.notes();
    }

    @Override
    public RowCursor open(List<String> columns) {
        return new FileCursor(List.of(new FileSplit(file, 0, Long.MAX_VALUE)), columns);
    }
}
