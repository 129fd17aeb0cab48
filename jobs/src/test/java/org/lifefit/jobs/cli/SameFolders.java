package org.lifefit.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.lifefit.jobs.TestSpark;

/** Compares two folders of results entry by entry. Spark reads the tables. */
final class SameFolders {
    /** With the same kernels, only the order of sums differs. That moves the seventh digit of where a search stops. */
    private static final double RELATIVE = 1e-6;

    /** A differenced derivative that should be near 0 carries a rounding error of 2e-10. */
    private static final double ABSOLUTE = 1e-9;

    private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

    private SameFolders() {}

    static void check(Path actual, Path expected) throws IOException {
        assertThat(actual.toFile().list())
                .containsExactlyInAnyOrder(expected.toFile().list());
        for (String name : expected.toFile().list()) {
            Path own = actual.resolve(name);
            Path other = expected.resolve(name);
            if (Files.exists(other.resolve("_lifefit.json"))) {
                check(own, other);
            } else if (Files.isDirectory(other)) {
                assertThat(own.resolve("_SUCCESS")).exists();
                assertThat(storedTypes(own)).as(name).isEqualTo(storedTypes(other));
                List<Row> both = read(own, other);
                assertThat(rows(both, own).size() + rows(both, other).size()).isEqualTo(both.size());
                checkLines(name, rows(both, own), rows(both, other));
            } else if (name.endsWith(".csv")) {
                checkLines(
                        name,
                        Files.readAllLines(own).stream().sorted().toList(),
                        Files.readAllLines(other).stream().sorted().toList());
            } else if (name.endsWith(".json")) {
                checkLines(name, document(own), document(other));
            }
        }
    }

    private static List<Type> storedTypes(Path table) throws IOException {
        File file = table.toFile().listFiles((folder, name) -> name.endsWith(".parquet"))[0];
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(file.toURI()),
                TestSpark.session().sparkContext().hadoopConfiguration()))) {
            return reader.getFileMetaData().getSchema().getFields();
        }
    }

    /** Each row with its file, in one query to save time. The points of a summary are in no order that is promised. */
    private static List<Row> read(Path one, Path other) {
        Dataset<Row> both = TestSpark.session().read().parquet(one.toString(), other.toString());
        return (one.endsWith("summaries") ? both.withColumn("cells", functions.sort_array(both.col("cells"))) : both)
                .selectExpr("input_file_name()", "struct(*)")
                .collectAsList();
    }

    private static List<String> rows(List<Row> both, Path table) {
        return both.stream()
                .filter(row -> Path.of(URI.create(row.getString(0))).startsWith(table))
                .map(row -> row.getStruct(1).json())
                .sorted()
                .toList();
    }

    private static List<String> document(Path file) throws IOException {
        ObjectNode document = (ObjectNode) new ObjectMapper().readTree(file.toFile());
        document.remove("engine");
        return document.toPrettyString().lines().toList();
    }

    /** The same text, but for the last digits of fractions. */
    private static void checkLines(String name, List<String> actual, List<String> expected) {
        assertThat(actual).as(name).hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            String line = expected.get(i);
            assertThat(NUMBER.matcher(actual.get(i)).replaceAll("#"))
                    .as(name)
                    .isEqualTo(NUMBER.matcher(line).replaceAll("#"));
            double[] found = numbers(actual.get(i));
            double[] wanted = numbers(line);
            for (int k = 0; k < wanted.length; k++) {
                assertThat(found[k])
                        .as("%s: %s", name, line)
                        .isCloseTo(wanted[k], within(RELATIVE * Math.abs(wanted[k]) + ABSOLUTE));
            }
        }
    }

    private static double[] numbers(String line) {
        return NUMBER.matcher(line)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }
}
