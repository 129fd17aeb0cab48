package org.lifefit.jobs.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.SparkItems;

class ResultTableTest {
    private static final List<Double> ROWS = List.of(1.5, Double.POSITIVE_INFINITY, Double.NaN);
    private static final ResultTable<Double> TABLE = new ResultTable<>(List.of(
            Field.text("text", x -> x.isNaN() ? null : x > 2 ? "" : "a,b"),
            Field.whole("whole", x -> 7),
            Field.count("count", x -> 1L << 40),
            Field.number("number", x -> x),
            Field.finite("finite", x -> x),
            Field.flag("flag", x -> x > 2)));

    private static final ResultTable<Double> LISTS = new ResultTable<>(List.of(Field.numbers(
            "list", x -> x.isNaN() ? new double[0] : x.isInfinite() ? null : new double[] {x, 2})));

    @TempDir
    Path parent;

    @Test
    void textHasNoNumberThatIsNotFinite() {
        assertThat(TABLE.csv(ROWS)).isEqualTo("""
                text,whole,count,number,finite,flag
                "a,b",7,1099511627776,1.5,1.5,false
                ,7,1099511627776,,,true
                ,7,1099511627776,,,false
                """);
        assertThat(Json.compact(TABLE.json(ROWS.subList(1, 2)))).isEqualTo("""
                [{"text":"","whole":7,"count":1099511627776,"number":null,"finite":null,"flag":true}]""");
    }

    @Test
    void parquetIsTheSameWithAndWithoutSpark() throws IOException {
        assertStored(
                TABLE,
                "[a,b|7|1099511627776|1.5|1.5|false]",
                "[|7|1099511627776|Infinity|null|true]",
                "[null|7|1099511627776|null|null|false]");
    }

    @Test
    void parquetKeepsAnEmptyListApartFromNone() throws IOException {
        assertStored(LISTS, "[[1.5, 2.0]]", "[null]", "[[]]");
    }

    @ParameterizedTest
    @CsvSource({"compression.codec, zstd", "compression.codec, gzip", "writeLegacyFormat, true"})
    void whatSparkWroteIsReadWithoutIt(String setting, String value) throws IOException {
        SparkSession spark = TestSpark.session();
        try (OutputFolder folder = OutputFolder.open(parent.resolve("out").toString(), false, new Configuration())) {
            Items<Double> rows = new SparkItems<>(spark, SparkItems.rdd(spark, Items.of(ROWS)));
            TestSpark.with("spark.sql.parquet." + setting, value, () -> LISTS.writeParquet(folder, "lists", rows, 1));

            var file = Volume.local().list(new org.apache.hadoop.fs.Path(folder.path("lists"))).stream()
                    .filter(entry -> entry.getName().endsWith(".parquet"))
                    .findFirst()
                    .orElseThrow();
            assertThat(LISTS.read(file))
                    .map(row -> Arrays.toString(row.find("list", double[].class)))
                    .containsExactly("[1.5, 2.0]", "null", "[]");
        }
    }

    private void assertStored(ResultTable<Double> table, String... expected) throws IOException {
        SparkSession spark = TestSpark.session();
        Configuration settings = new Configuration();
        try (OutputFolder folder = OutputFolder.open(parent.resolve("out").toString(), false, settings)) {
            JavaRDD<Double> rows =
                    JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(ROWS, 1);
            table.writeParquet(folder, "tasks", new SparkItems<>(spark, rows), 1);
            table.writeParquet(folder, "small", Items.of(ROWS), 1);
            var file = new org.apache.hadoop.fs.Path(folder.path("driver"));
            try (ParquetWriter<Double> writer = table.openParquet(RawFiles.system(file, settings), file)) {
                for (Double row : ROWS) {
                    writer.write(row);
                }
            }
            for (String name : List.of("tasks", "small", "driver")) {
                assertThat(spark.read()
                                .schema(table.schema())
                                .parquet(folder.path(name))
                                .collectAsList())
                        .as(name)
                        .map(row -> row.get(0) instanceof scala.collection.Seq
                                ? "[" + row.getList(0) + "]"
                                : row.mkString("[", "|", "]"))
                        .containsExactly(expected);
            }
        }
    }
}
