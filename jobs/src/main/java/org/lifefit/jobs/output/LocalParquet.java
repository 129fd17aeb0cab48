package org.lifefit.jobs.output;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads a small table back from one local Parquet file, whether {@link ParquetRows} or Spark wrote it. */
final class LocalParquet {
    private LocalParquet() {}

    static List<StoredRow> read(File file, List<? extends Field<?>> fields) throws IOException {
        Map<String, Integer> places =
                StoredRow.places(fields.stream().map(Field::name).toList());
        ParquetReadOptions options = HadoopReadOptions.builder(new Configuration(false))
                .usePageChecksumVerification(true)
                .build();
        List<StoredRow> rows = new ArrayList<>();
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalFile(file), options)) {
            MessageType schema = reader.getFileMetaData().getSchema();
            for (PageReadStore pages = reader.readNextRowGroup(); pages != null; pages = reader.readNextRowGroup()) {
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                for (long i = 0; i < pages.getRowCount(); i++) {
                    Group record = records.read();
                    rows.add(new StoredRow(
                            places,
                            fields.stream().map(field -> cell(record, field)).toArray()));
                }
            }
        }
        return rows;
    }

    private static @Nullable Object cell(Group record, Field<?> field) {
        String name = field.name();
        if (!record.getType().containsField(name) || record.getFieldRepetitionCount(name) == 0) {
            return null;
        }
        return switch (field.type()) {
            case TEXT -> record.getString(name, 0);
            case INT -> record.getInteger(name, 0);
            case LONG -> record.getLong(name, 0);
            case DOUBLE -> record.getDouble(name, 0);
            case BOOLEAN -> record.getBoolean(name, 0);
            case DOUBLES -> numbers(record.getGroup(name, 0));
        };
    }

    /** Under {@code spark.sql.parquet.writeLegacyFormat} a list has two levels, and otherwise three. */
    private static double[] numbers(Group list) {
        boolean legacy = list.getType().getType(0).isPrimitive();
        double[] numbers = new double[list.getFieldRepetitionCount(0)];
        Arrays.setAll(
                numbers,
                i -> legacy ? list.getDouble(0, i) : list.getGroup(0, i).getDouble(0, 0));
        return numbers;
    }

    /** Parquet has such a class only from 1.14, which Spark 3.5 lacks. */
    private record LocalFile(File file) implements InputFile {
        @Override
        public long getLength() {
            return file.length();
        }

        @Override
        public SeekableInputStream newStream() throws IOException {
            FileInputStream in = new FileInputStream(file);
            FileChannel channel = in.getChannel();
            return new DelegatingSeekableInputStream(in) {
                @Override
                public long getPos() throws IOException {
                    return channel.position();
                }

                @Override
                public void seek(long position) throws IOException {
                    channel.position(position);
                }
            };
        }

        @Override
        public String toString() {
            return file.toString();
        }
    }
}
