package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.file.FileFormat;
import org.lifefit.jobs.input.file.StoredFile;
import org.lifefit.jobs.output.RawFiles;

/**
 * Opens Parquet and ORC files, one frame for each schema. Spark alone takes the schema of one file for all, and then
 * fails on, or passes over, the columns in which the others differ.
 */
final class ColumnarFiles {
    /**
     * As for text, the checksum file beside a local file is not read: it goes stale when the file is replaced, and cannot
     * be named if the file's name has a colon. The checksums within a Parquet file are verified in its place.
     */
    private static final Map<String, String> OPTIONS = Map.of(
            "fs.file.impl", RawLocalFileSystem.class.getName(),
            "fs.file.impl.disable.cache", "true",
            "parquet.page.verify-checksum.enabled", "true",
            "__globPaths__", "false");

    /** The names that Spark passes over. */
    private static final Pattern HIDDEN = Pattern.compile("\\..*|_[^=]*");

    /**
     * What files must share to be one frame.
     *
     * @param footer a {@link ParquetFooter}, or an ORC schema as text
     * @param partitions the columns that their folders give
     * @param base where Spark is to start looking for such folders; null if there are none
     */
    private record FileKind(
            Object footer,
            List<String> partitions,
            @Nullable Path base) {}

    private final SparkSession session;
    private final FileListing listing;
    private final FileFormat format;
    private final Configuration settings;
    private final boolean lenient;
    private final Set<String> textual;
    private final Set<String> unreadableColumns = new TreeSet<>();
    private final Set<String> damaged = new ConcurrentSkipListSet<>();

    ColumnarFiles(SparkSession session, FileListing listing, FileFormat format) {
        this.session = session;
        this.listing = listing;
        this.format = format;
        this.settings = new Configuration(session.sparkContext().hadoopConfiguration());
        this.lenient = lenient(session);
        this.textual = PartitionFolders.textual(listing.files(), listing.root());
        OPTIONS.forEach(settings::set);
    }

    /** Whether the user has told Spark to pass over damaged files. */
    static boolean lenient(SparkSession session) {
        return session.sessionState().conf().ignoreCorruptFiles();
    }

    List<NamedFrame> open() {
        List<Optional<FileKind>> kinds = RawFiles.inParallel(listing.files(), this::kind);
        Map<FileKind, List<Path>> alike = new LinkedHashMap<>();
        for (int i = 0; i < kinds.size(); i++) {
            Path path = listing.files().get(i).getPath();
            kinds.get(i)
                    .ifPresent(kind -> alike.computeIfAbsent(kind, first -> new ArrayList<>())
                            .add(path));
        }
        if (alike.isEmpty()) {
            throw new BadInputException(
                    "Every file is damaged, cut short or of another format: " + Labels.listed(damaged) + ".");
        }
        return alike.entrySet().stream()
                .map(each -> frame(each.getKey(), each.getValue()))
                .toList();
    }

    /** What {@link #open} left out. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(listing.notes());
        if (lenient) {
            notes.add(
                    "spark.sql.files.ignoreCorruptFiles is on, so damage within a file drops the rest of it unannounced."
                            + (damaged.isEmpty()
                                    ? ""
                                    : " Passed over " + damaged.size() + " that could not be opened: "
                                            + Labels.listed(damaged) + "."));
        }
        if (!unreadableColumns.isEmpty()) {
            notes.add(
                    "Passed over columns of a type that Spark cannot read: " + Labels.listed(unreadableColumns) + ".");
        }
        return notes;
    }

    private Optional<FileKind> kind(FileStatus file) {
        Path folder = file.getPath().getParent();
        List<String> partitions =
                List.copyOf(PartitionFolders.cells(folder, listing.root()).keySet());
        Path base = partitions.isEmpty() ? null : PartitionFolders.base(folder, listing.root());
        String name = FileListing.shown(file.getPath());
        try {
            return Optional.of(new FileKind(footer(file), partitions, base));
        } catch (IOException | RuntimeException e) {
            // The libraries report damage in many ways, so it is what is left if the bytes can be had.
            requireReadable(file, name);
            if (!lenient) {
                throw new BadInputException(
                        "Cannot read " + name + " as " + (format == FileFormat.ORC ? "ORC" : "Parquet")
                                + ": it is damaged, cut short, encrypted or of another format.",
                        e);
            }
            damaged.add(file.getPath().getName());
            return Optional.empty();
        }
    }

    private void requireReadable(FileStatus file, String name) {
        try (InputStream in =
                HadoopStorage.onDriver(settings).open(file.getPath().toString(), file.getLen() - 1)) {
            var unused = in.read();
        } catch (IOException e) {
            throw StoredFile.unreadable(name, e);
        }
    }

    private Object footer(FileStatus file) throws IOException {
        if (format == FileFormat.PARQUET) {
            return ParquetFooter.read(file, settings);
        }
        try (Reader reader = OrcFile.createReader(file.getPath(), OrcFile.readerOptions(settings))) {
            return reader.getSchema().toString();
        }
    }

    private NamedFrame frame(FileKind kind, List<Path> paths) {
        StructType schema = kind.footer instanceof ParquetFooter parquet
                ? parquet.schema(session, unreadableColumns::add)
                : load(reader(), paths.subList(0, 1)).schema();
        List<String> stored = List.of(schema.fieldNames());
        Map<String, String> above = kind.base == null ? Map.of() : PartitionFolders.cells(kind.base, listing.root());
        for (String column : kind.partitions) {
            if (textual.contains(column) && !above.containsKey(column) && Labels.indexOf(stored, column) < 0) {
                schema = schema.add(column, DataTypes.StringType);
            }
        }
        DataFrameReader reader = reader().schema(schema);
        Dataset<Row> frame = load(kind.base == null ? reader : reader.option("basePath", kind.base.toString()), paths);
        for (Map.Entry<String, String> cell : above.entrySet()) {
            if (Labels.indexOf(List.of(frame.columns()), cell.getKey()) < 0) {
                frame = frame.withColumn(cell.getKey(), functions.lit(cell.getValue()));
            }
        }
        return new NamedFrame(
                FileListing.shown(paths.get(0)),
                kind.footer instanceof ParquetFooter parquet ? parquet.withTimes(frame) : frame);
    }

    private DataFrameReader reader() {
        return session.read().format(format.name().toLowerCase(Locale.ROOT)).options(OPTIONS);
    }

    private Dataset<Row> load(DataFrameReader reader, List<Path> paths) {
        String name = FileListing.shown(paths.get(0));
        boolean hidden = HIDDEN.matcher(paths.get(0).getName()).matches();
        Dataset<Row> frame;
        try {
            frame = (hidden ? reader.option("ignoredPathSegmentRegex", "") : reader)
                    .load((fillRoot(paths) ? List.of(listing.root()) : paths)
                            .stream().map(Path::toString).toArray(String[]::new));
        } catch (Exception e) {
            throw hidden ? overlooked(name) : Tables.refusal(name, e);
        }
        if (hidden && frame.inputFiles().length == 0) {
            throw overlooked(name);
        }
        return frame;
    }

    private static BadInputException overlooked(String name) {
        return new BadInputException("Cannot read " + name
                + ": before 4.3, Spark passes over a file whose name starts with '_' or '.'. Rename it.");
    }

    /** Whether Spark can be given the folder, which it lists faster than it checks many paths. */
    private boolean fillRoot(List<Path> files) {
        if (!listing.several() || listing.log() != null) {
            return false;
        }
        FileStatus[] entries = Failable.call(() -> RawFiles.system(listing.root(), settings)
                .listStatus(
                        listing.root(), path -> !HIDDEN.matcher(path.getName()).matches()));
        return Set.copyOf(files).equals(Set.of(FileUtil.stat2Paths(entries)));
    }
}
