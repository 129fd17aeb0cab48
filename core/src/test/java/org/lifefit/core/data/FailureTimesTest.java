package org.lifefit.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailureTimesTest {
    private static final double[] SHARES = {0, 0.1, 1 / 3.0, 0.5, 0.75, 1};

    /** Each list of blocks is a partition. */
    private record SplitSource(List<List<Block>> partitions) implements Source {
        @Override
        public Source mapped(BlockMapping mapping) {
            throw new UnsupportedOperationException();
        }

        @Override
        public <T> T run(Pass<T> pass) {
            return IntStream.range(0, partitions.size())
                    .mapToObj(i -> pass.scan(i, partitions.get(i).iterator()))
                    .reduce(pass::merge)
                    .orElseThrow();
        }

        @Override
        public Source sortedFailures() {
            throw new AssertionError("The quantiles need no sort.");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 100})
    void quantilesAreThoseOfTheExpandedFailuresHoweverTheyAreSplit(double width) {
        SplittableRandom random = new SplittableRandom(3);
        BlockBuilder whole = new BlockBuilder(1);
        List<BlockBuilder> parts =
                Stream.generate(() -> new BlockBuilder(1)).limit(5).toList();
        List<Double> logs = new ArrayList<>();
        double loads = 0;
        for (int i = 0; i < 20_000; i++) {
            double time = Math.exp(width * random.nextInt(15_000) / 15_000);
            int count = 1 + random.nextInt(3);
            double[] ends = List.of(
                            new double[] {time, time},
                            new double[] {time / 2, 1.5 * time},
                            new double[] {0, 2 * time},
                            new double[] {time, Double.POSITIVE_INFINITY})
                    .get(i % 4);
            whole.add(ends[0], ends[1], 0, count, new double[] {i});
            parts.get(random.nextInt(1, 5)).add(ends[0], ends[1], 0, count, new double[] {i});
            logs.addAll(Collections.nCopies(i % 4 == 3 ? 0 : count, Math.log(time)));
            loads += i % 4 == 3 ? 0 : count * i;
        }
        FailureTimes split = new FailureTimes(
                new SplitSource(parts.stream().map(BlockBuilder::finish).toList()), 1, 12);
        double[] quantiles = split.logQuantiles(SHARES);

        assertThat(quantiles).containsExactly(new FailureTimes(Source.of(whole.finish()), 1, 12).logQuantiles(SHARES));
        assertThat(split.distinct()).isEqualTo(12);
        assertThat(split.meanCovariates()).containsExactly(loads / logs.size());
        Percentile expected = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        expected.setData(logs.stream().mapToDouble(Double::doubleValue).toArray());
        for (int i = 0; i < SHARES.length; i++) {
            assertThat(Math.log(quantiles[i]))
                    .isCloseTo(expected.evaluate(Math.max(1e-300, 100 * SHARES[i])), within(1e-15 + 1e-13 * width));
        }
    }
}
