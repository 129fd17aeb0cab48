package org.lifefit.jobs.simulate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.study.Cell;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Outcome;
import org.lifefit.core.study.Study;
import org.lifefit.core.study.StudySums;

/** Reads the rows of a {@link ReplicateTable} back into outcomes, with no Spark. */
final class ChunkReader {
    private final List<String> quantileNames;
    private final Map<String, Censoring> censorings;
    private final Map<String, Method> methods;
    private final Map<String, Status> statuses = named(Arrays.asList(Status.values()), Status::key);

    /** The rows of the outcome that is being read. */
    private final List<Group> rows = new ArrayList<>();

    private ChunkReader(Study study) {
        this.quantileNames = study.quantileNames();
        this.censorings = named(study.censorings(), Censoring::toString);
        this.methods = named(study.methods(), Method::key);
    }

    private static <T> Map<String, T> named(List<T> values, Function<T, String> name) {
        return values.stream().collect(Collectors.toMap(name, Function.identity()));
    }

    /** Sums up one chunk's file. */
    static StudySums sums(Study study, Path file, Configuration settings) {
        StudySums sums = new StudySums();
        try {
            new ChunkReader(study).read(file, settings, sums::add);
        } catch (IOException | RuntimeException e) {
            // Without a cause, so that this is the message that the user sees.
            IOException failure = new IOException("Cannot read " + file + " (" + e.getMessage()
                    + "). If it is damaged, delete it and run this again.");
            failure.addSuppressed(e);
            throw new UncheckedIOException(failure);
        }
        return sums;
    }

    private void read(Path file, Configuration settings, Consumer<Outcome> sink) throws IOException {
        ParquetReadOptions options = HadoopReadOptions.builder(settings)
                .usePageChecksumVerification(true)
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, settings), options)) {
            MessageType schema = reader.getFileMetaData().getSchema();
            for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long left = pages.getRowCount(); left > 0; left--) {
                    Group row = records.read();
                    if (row.getInteger("position", 0) == 1) {
                        flush(sink);
                    }
                    rows.add(row);
                }
            }
        }
        flush(sink);
    }

    private void flush(Consumer<Outcome> sink) {
        if (rows.isEmpty()) {
            return;
        }
        Group first = rows.get(0);
        sink.accept(new Outcome(
                new Cell(
                        first.getInteger("scenario", 0),
                        known(censorings, first, "censoring"),
                        first.getInteger("n", 0)),
                first.getInteger("replicate", 0),
                known(methods, first, "method"),
                known(statuses, first, "status"),
                first.getFieldRepetitionCount("warning") == 0 ? "" : first.getString("warning", 0),
                rows.stream().map(ChunkReader::parameter).toList(),
                quantileNames.stream()
                        .map(name -> Outcome.Value.point(name, number(first, name + "True"), number(first, name)))
                        .toList()));
        rows.clear();
    }

    private static Outcome.Value parameter(Group row) {
        return new Outcome.Value(
                row.getString("parameter", 0),
                number(row, "trueValue"),
                number(row, "estimate"),
                number(row, "se"),
                number(row, "lower"),
                number(row, "upper"));
    }

    private static <T> T known(Map<String, T> values, Group row, String column) {
        T value = values.get(row.getString(column, 0));
        if (value == null) {
            throw new IllegalStateException("this study has no " + column + " " + row.getString(column, 0));
        }
        return value;
    }

    private static double number(Group row, String column) {
        return row.getFieldRepetitionCount(column) == 0 ? Double.NaN : row.getDouble(column, 0);
    }
}
