package org.lifefit.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.jobs.TestSpark;
import scala.reflect.ClassTag;

class SparkSourceTest {
    private static SparkSource spread(List<Block> blocks, int partitions) {
        return new SparkSource(
                JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext())
                        .parallelize(blocks, partitions));
    }

    /** Lists each row's time and count, in the order met. */
    private record InOrder() implements Pass<List<List<Double>>> {
        @Override
        public List<List<Double>> scan(int partition, Iterator<Block> blocks) {
            List<List<Double>> rows = new ArrayList<>();
            blocks.forEachRemaining(block ->
                    IntStream.range(0, block.rows()).forEach(i -> rows.add(List.of(block.times()[i], block.count(i)))));
            return rows;
        }

        @Override
        public List<List<Double>> merge(List<List<Double>> earlier, List<List<Double>> later) {
            earlier.addAll(later);
            return earlier;
        }
    }

    @Test
    void mergesManyPartitionsInOrder() {
        List<Block> blocks = IntStream.range(0, 70)
                .mapToObj(i -> Block.of(Kind.EXACT, new double[] {i}))
                .toList();
        try (SparkSource source = spread(blocks, 70)) {
            assertThat(source.run(new InOrder()))
                    .hasSize(70)
                    .extracting(row -> row.get(0))
                    .isSorted();
        }
    }

    @Test
    void sortsFailuresAcrossPartitionsAndMergesTies() {
        Random random = new Random(3);
        List<Block> blocks = new ArrayList<>(List.of(Block.of(Kind.RIGHT, new double[] {0.5})));
        Map<Double, Double> expected = new TreeMap<>();
        for (int i = 0; i < 5; i++) {
            double[] times = random.ints(1000, -500, 1500).asDoubleStream().toArray();
            double[] counts = random.ints(1000, 1, 4).asDoubleStream().toArray();
            blocks.add(Block.of(Kind.EXACT, times, counts));
            IntStream.range(0, 1000).forEach(row -> expected.merge(times[row], counts[row], Double::sum));
        }
        try (SparkSource source = spread(blocks, 3)) {
            assertThat(source.sortedFailures().run(new InOrder()))
                    .isEqualTo(expected.entrySet().stream()
                            .map(row -> List.of(row.getKey(), row.getValue()))
                            .toList());
        }
    }

    @Test
    void workersKeepTheOrderOfTheirInputs() {
        assertThat(new SparkWorkers(TestSpark.session()).map(List.of("ccc", "a", "bb"), String::length))
                .containsExactly(3, 1, 2);
    }

    @Test
    void boxedRecordsSurviveKryo() {
        SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
        ClassTag<JavaSerialized<Block>> tag = ClassTag.apply(JavaSerialized.class);
        JavaSerialized<Block> sent = new JavaSerialized<>(Block.of(Kind.LEFT, new double[] {2, 3}));
        assertThat(kryo.deserialize(kryo.serialize(sent, tag), tag).get().times())
                .containsExactly(2, 3);
    }
}
