package org.lifefit.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WorkloadTest {
    @Test
    void chunksHoldEachMissingReplicateOfEachCellOnce() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            int cells = random.nextInt(1, 30);
            int replicates = random.nextInt(3, 50);
            Workload workload = new Workload(
                    random.doubles(cells, 2, 8).map(x -> Math.pow(10, x)).toArray());
            Span all = new Span(0, (long) cells * replicates);
            List<Span> done = workload.cut(List.of(all), 1).stream()
                    .filter(chunk -> random.nextBoolean())
                    .toList();
            List<Span> chunks = new ArrayList<>(done);
            chunks.addAll(workload.cut(all.without(done), random.nextInt(1, 9)));

            int[][] seen = new int[cells][replicates];
            for (Span chunk : chunks) {
                assertThat(chunk.length()).isPositive();
                for (int cell = 0; cell < cells; cell++) {
                    for (int r = chunk.replicatesBefore(cell, cells); r < chunk.replicatesThrough(cell, cells); r++) {
                        seen[cell][r]++;
                    }
                }
            }
            assertThat(Arrays.stream(seen).flatMapToInt(Arrays::stream).toArray())
                    .containsOnly(1);
        }
    }

    @Test
    void theCoresFinishTogetherThoughSizesDiffer() {
        double[] costs =
                IntStream.rangeClosed(1, 200).mapToDouble(cell -> 1e3 * cell).toArray();
        for (int cores = 2; cores <= 16; cores++) {
            double[] busy = new double[cores];
            List<Span> chunks = new Workload(costs).cut(List.of(new Span(0, 4000)), cores);
            for (Span chunk : chunks) {
                // The core that is free first takes the next chunk.
                busy[0] += LongStream.range(chunk.from(), chunk.to())
                        .mapToDouble(at -> costs[(int) (at % 200)])
                        .sum();
                Arrays.sort(busy);
            }

            assertThat(chunks).hasSizeLessThan(20 + 9 * cores);
            assertThat(busy[cores - 1]).isCloseTo(20 * Arrays.stream(costs).sum() / cores, withinPercentage(4));
        }
    }

    @Test
    void theNumberOfChunksStopsGrowingWithTheReplicates() {
        Workload workload = new Workload(1e3, 4e3);
        assertThat(workload.cut(List.of(new Span(0, 2L * Integer.MAX_VALUE)), 2))
                .hasSizeBetween(1000, 1010)
                .hasSameSizeAs(workload.cut(List.of(new Span(0, Integer.MAX_VALUE / 5)), 2));
    }
}
