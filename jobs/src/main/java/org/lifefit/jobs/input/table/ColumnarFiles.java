package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.file.FileFormat;
import org.lifefit.jobs.output.RawFiles;

/**
 * Opens Parquet and ORC files, one frame for each schema. Spark alone takes the schema of one file for all, and then
 * fails on, or passes over, the columns in which the others differ.
 */
final class ColumnarFiles {
    private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";
    private static final Pattern GLOB = Pattern.compile("[\\\\{}\\[\\]*?]");

    /** A file's schema; and Spark's own form of it where Spark wrote the file, which saves the job of inferring it. */
    private record Footer(String schema, @Nullable String sparkSchema) {}

    private ColumnarFiles() {}

    static List<FrameTable.NamedFrame> open(SparkSession session, FileListing listing, FileFormat format) {
        Configuration settings = session.sparkContext().hadoopConfiguration();
        Map<Footer, List<FileStatus>> bySchema = listing.files().parallelStream()
                .collect(Collectors.groupingBy(
                        file -> schema(file, format, settings), LinkedHashMap::new, Collectors.toList()));
        List<FrameTable.NamedFrame> parts = new ArrayList<>();
        for (Map.Entry<Footer, List<FileStatus>> alike : bySchema.entrySet()) {
            List<FileStatus> files = alike.getValue();
            List<Path> paths = files.stream().map(FileStatus::getPath).toList();
            DataFrameReader reader = session.read().format(format.name().toLowerCase(Locale.ROOT));
            String stored = alike.getKey().sparkSchema();
            if (stored != null && stored.startsWith("{")) {
                reader = reader.schema((StructType) DataType.fromJson(stored));
            }
            Path folder = listing.folder();
            if (folder != null && paths.stream().allMatch(path -> partitioned(path, folder))) {
                reader = reader.option("basePath", folder.toString());
                if (bySchema.size() == 1 && holdsOnly(folder, paths, settings)) {
                    paths = List.of(folder);
                }
            }
            String name = FileListing.shown(files.get(0).getPath());
            parts.add(new FrameTable.NamedFrame(name, load(reader, paths, name)));
        }
        return parts;
    }

    private static Dataset<Row> load(DataFrameReader reader, List<Path> paths, String name) {
        try {
            return reader.load(paths.stream()
                    .map(path -> GLOB.matcher(path.toString()).replaceAll("\\\\$0"))
                    .toArray(String[]::new));
        } catch (Exception e) {
            throw Tables.refusal(name, e);
        }
    }

    /** Whether every folder on the way down is of the form column=value. */
    private static boolean partitioned(Path file, Path folder) {
        Path parent = file.getParent();
        while (parent.depth() > folder.depth() && parent.getName().contains("=")) {
            parent = parent.getParent();
        }
        return parent.depth() == folder.depth();
    }

    /** Whether Spark can be given the folder, which it lists faster than it checks many paths. */
    private static boolean holdsOnly(Path folder, List<Path> files, Configuration settings) {
        FileStatus[] entries = Failable.call(() -> RawFiles.system(folder, settings)
                .listStatus(folder, path -> !path.getName().matches("[._].*")));
        return Set.copyOf(files).equals(Set.of(FileUtil.stat2Paths(entries)));
    }

    private static Footer schema(FileStatus file, FileFormat format, Configuration settings) {
        try {
            if (format == FileFormat.ORC) {
                try (Reader reader = OrcFile.createReader(file.getPath(), OrcFile.readerOptions(settings))) {
                    return new Footer(reader.getSchema().toString(), null);
                }
            }
            ParquetReadOptions options = HadoopReadOptions.builder(settings)
                    .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
                    .build();
            try (ParquetFileReader reader =
                    ParquetFileReader.open(HadoopInputFile.fromStatus(file, settings), options)) {
                FileMetaData footer = reader.getFileMetaData();
                return new Footer(
                        footer.getSchema().getFields().toString(),
                        footer.getKeyValueMetaData().get(SPARK_SCHEMA));
            }
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    "Cannot read " + FileListing.shown(file.getPath()) + " as "
                            + (format == FileFormat.ORC ? "ORC" : "Parquet")
                            + ": it is damaged, cut short or of another format.",
                    e);
        }
    }
}
