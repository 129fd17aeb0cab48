package org.lifefit.jobs.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.jobs.TestSpark;

/** The driver's items and Spark's both give what plain collections give. */
class ItemsTest {
    private static final List<Integer> NUMBERS =
            new SplittableRandom(3).ints(500, 0, 1000).boxed().toList();

    private static Items<Integer> numbers(boolean spark) {
        SparkSession session = TestSpark.session();
        return spark
                ? new SparkItems<>(
                        session,
                        JavaSparkContext.fromSparkContext(session.sparkContext())
                                .parallelize(NUMBERS, 3))
                : Items.of(NUMBERS);
    }

    private static List<String> key(int number) {
        return List.of("k" + number % 150);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mergesKeepTheOrderAndJoinsKeepEveryItem(boolean spark) {
        Map<List<String>, String> expected = NUMBERS.stream()
                .filter(number -> number % 2 == 0)
                .collect(Collectors.groupingBy(
                        ItemsTest::key, Collectors.mapping(String::valueOf, Collectors.joining(" "))));
        Items<Keyed<String>> merged = Keyed.merged(
                numbers(spark)
                        .filter(number -> number % 2 == 0)
                        .map(number -> new Keyed<>(key(number), number.toString())),
                (earlier, later) -> earlier + " " + later);

        try (Items<String> joined = numbers(spark)
                .leftJoin(ItemsTest::key, merged)
                .map(both -> both.item() + ": " + both.value())
                .cached()) {
            assertThat(joined.count()).isEqualTo(NUMBERS.size());
            assertThat(joined.collect())
                    .containsExactlyInAnyOrderElementsOf(NUMBERS.stream()
                            .map(number -> number + ": " + expected.get(key(number)))
                            .toList());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anItemMayGiveManyOrNone(boolean spark) {
        Items<Integer> repeated = numbers(spark).flatMap(number -> Collections.nCopies(number % 3, number).stream());
        List<Integer> expected = NUMBERS.stream()
                .flatMap(number -> Collections.nCopies(number % 3, number).stream())
                .toList();

        assertThat(repeated.collect()).isEqualTo(expected);
        assertThat(repeated.least(7, Comparator.naturalOrder()))
                .isEqualTo(expected.stream().sorted().limit(7).toList());
        assertThat(repeated.filter(number -> false)
                        .leftJoin(ItemsTest::key, Items.of(List.<Keyed<String>>of()))
                        .mapPartitions(own -> List.of(own.hasNext()).iterator())
                        .mergeInOrder(Boolean::logicalOr))
                .isFalse();
    }
}
