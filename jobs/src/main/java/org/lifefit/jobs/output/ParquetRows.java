package org.lifefit.jobs.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.commons.lang3.function.FailableSupplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Parquet file without a Spark job, in the types and the form of list that Spark writes. Spark's own writer
 * publishes a job's files all at once at its end, so a killed job would keep nothing.
 */
final class ParquetRows<T> extends WriteSupport<T> {
    private static final long ROW_GROUP_BYTES = 16L << 20;

    /** The names that the format gives to the inner levels of a list. */
    private static final String LIST = "list";

    private static final String ELEMENT = "element";

    private final List<Field<T>> fields;
    private @Nullable RecordConsumer consumer;

    private ParquetRows(List<Field<T>> fields) {
        this.fields = fields;
    }

    static <T> ParquetWriter<T> open(FileSystem files, Path path, List<Field<T>> fields) throws IOException {
        return open(() -> files.create(path), files.getConf(), CompressionCodecName.SNAPPY, fields);
    }

    /** Writes a small table whole. It is not compressed, since loading a codec would take longer than the writing. */
    static <T> void write(FailableSupplier<OutputStream, IOException> file, List<Field<T>> fields, Iterator<T> rows)
            throws IOException {
        try (ParquetWriter<T> writer =
                open(file, new Configuration(false), CompressionCodecName.UNCOMPRESSED, fields)) {
            while (rows.hasNext()) {
                writer.write(rows.next());
            }
        }
    }

    private static <T> ParquetWriter<T> open(
            FailableSupplier<OutputStream, IOException> file,
            Configuration settings,
            CompressionCodecName codec,
            List<Field<T>> fields)
            throws IOException {
        Builder<T> builder = new Builder<>(new Target(file), new ParquetRows<>(fields));
        // Numbers seldom repeat, and Parquet would hash a page of them before it gave up on a dictionary.
        fields.stream()
                .filter(field -> field.type() == Field.FieldType.DOUBLE)
                .forEach(field -> builder.withDictionaryEncoding(field.name(), false));
        return builder.withConf(settings)
                .withCompressionCodec(codec)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    @Override
    @SuppressWarnings("deprecation") // its replacement is not in Spark 3.5's Parquet
    public WriteContext init(Configuration settings) {
        return new WriteContext(
                new MessageType(
                        "lifefit", fields.stream().map(ParquetRows::type).toList()),
                Map.of("lifefit.formatVersion", String.valueOf(Json.FORMAT_VERSION)));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
        consumer = recordConsumer;
    }

    @Override
    public void write(T row) {
        RecordConsumer out = Objects.requireNonNull(consumer);
        out.startMessage();
        for (int i = 0; i < fields.size(); i++) {
            Field<T> field = fields.get(i);
            Object value = field.of(row);
            if (value != null) {
                out.startField(field.name(), i);
                write(field.type(), value, out);
                out.endField(field.name(), i);
            }
        }
        out.endMessage();
    }

    private static Type type(Field<?> field) {
        return switch (field.type()) {
            case TEXT ->
                Types.optional(PrimitiveTypeName.BINARY)
                        .as(LogicalTypeAnnotation.stringType())
                        .named(field.name());
            case INT -> Types.optional(PrimitiveTypeName.INT32).named(field.name());
            case LONG -> Types.optional(PrimitiveTypeName.INT64).named(field.name());
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(field.name());
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(field.name());
            case DOUBLES ->
                Types.optionalList().requiredElement(PrimitiveTypeName.DOUBLE).named(field.name());
        };
    }

    private static void write(Field.FieldType type, Object value, RecordConsumer out) {
        switch (type) {
            case TEXT -> out.addBinary(Binary.fromConstantByteArray(((String) value).getBytes(StandardCharsets.UTF_8)));
            case INT -> out.addInteger((Integer) value);
            case LONG -> out.addLong((Long) value);
            case DOUBLE -> out.addDouble((Double) value);
            case BOOLEAN -> out.addBoolean((Boolean) value);
            case DOUBLES -> writeList((double[]) value, out);
        }
    }

    private static void writeList(double[] list, RecordConsumer out) {
        out.startGroup();
        if (list.length > 0) {
            out.startField(LIST, 0);
            for (double element : list) {
                out.startGroup();
                out.startField(ELEMENT, 0);
                out.addDouble(element);
                out.endField(ELEMENT, 0);
                out.endGroup();
            }
            out.endField(LIST, 0);
        }
        out.endGroup();
    }

    /** Writes to the given stream, where Parquet's own class would add checksum files. */
    private record Target(FailableSupplier<OutputStream, IOException> file) implements OutputFile {
        @Override
        public PositionOutputStream create(long blockSizeHint) throws IOException {
            CountingOutputStream out = new CountingOutputStream(file.get());
            return new DelegatingPositionOutputStream(out) {
                @Override
                public long getPos() {
                    return out.getByteCount();
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) throws IOException {
            return create(blockSizeHint);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }

    private static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
        private final WriteSupport<T> support;

        Builder(OutputFile file, WriteSupport<T> support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // as for init
        protected WriteSupport<T> getWriteSupport(Configuration settings) {
            return support;
        }
    }
}
