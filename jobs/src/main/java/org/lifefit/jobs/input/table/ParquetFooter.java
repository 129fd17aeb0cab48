package org.lifefit.jobs.input.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.spark.SqlSettings;

/**
 * The columns of a Parquet file. Left to itself, Spark refuses a whole file for one column of a type that it lacks.
 *
 * @param sparkSchema Spark's own form of them, where Spark wrote the file
 */
record ParquetFooter(List<Type> fields, @Nullable String sparkSchema) {
    private static final String SPARK_SCHEMA = "org.apache.spark.sql.parquet.row.metadata";

    /** Spark 4.1 and later have a name for this type, but refuse to read it. */
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\btime\\(\\d\\)");

    static ParquetFooter read(FileStatus file, Configuration settings) throws IOException {
        ParquetReadOptions options = HadoopReadOptions.builder(settings)
                .withMetadataFilter(ParquetMetadataConverter.SKIP_ROW_GROUPS)
                .build();
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromStatus(file, settings), options)) {
            FileMetaData footer = reader.getFileMetaData();
            return new ParquetFooter(
                    footer.getSchema().getFields(), footer.getKeyValueMetaData().get(SPARK_SCHEMA));
        }
    }

    /** The columns that Spark can read. The names of the others are handed over. */
    StructType schema(SparkSession session, Consumer<String> unreadable) {
        if (sparkSchema != null && sparkSchema.startsWith("{")) {
            return (StructType) DataType.fromJson(sparkSchema);
        }
        ParquetToSparkSchemaConverter converter = SqlSettings.forRows(
                session,
                () -> new ParquetToSparkSchemaConverter(session.sessionState().conf()));
        StructType schema = new StructType();
        for (Type field : fields) {
            Optional<StructField> column = converted(field, converter)
                    .filter(own ->
                            !TIME_OF_DAY.matcher(own.dataType().catalogString()).find());
            if (column.isPresent()) {
                schema = schema.add(column.get());
            } else {
                unreadable.accept(field.getName());
            }
        }
        return schema;
    }

    private static Optional<StructField> converted(Type field, ParquetToSparkSchemaConverter converter) {
        try {
            return Optional.of(converter.convert(new MessageType("file", field)).apply(0));
        } catch (Exception e) {
            if (e instanceof AnalysisException) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Spark reads times in nanoseconds, as pandas writes them, as plain numbers. This makes them times again. */
    Dataset<Row> withTimes(Dataset<Row> read) {
        Dataset<Row> frame = read;
        for (Type field : fields) {
            if (field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
                    && time.getUnit() == TimeUnit.NANOS
                    && frame.schema().apply(field.getName()).dataType().equals(DataTypes.LongType)) {
                String micros = "(" + Columns.quoted(field.getName()) + " DIV 1000)";
                frame = frame.withColumn(
                        field.getName(),
                        functions.expr(
                                time.isAdjustedToUTC()
                                        ? "timestamp_micros" + micros
                                        : "TIMESTAMP_NTZ'1970-01-01 00:00:00' + INTERVAL '0.000001' SECOND * "
                                                + micros));
            }
        }
        return frame;
    }
}
