package org.lifefit.jobs.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Sorting;
import scala.Tuple2;

/** Sorts exact failures across a cluster. What is shuffled is sorted slices of arrays, never single rows. */
final class RangeSort {
    private static final int ROWS_PER_RANGE = 2_000_000;
    private static final int SAMPLES_PER_RANGE = 100;
    private static final int LEAST_ROWS_PER_RANGE = 1000;

    private RangeSort() {}

    /** One block in each partition: distinct times with their counts, ascending within and across partitions. */
    static JavaRDD<Block> failures(JavaRDD<Block> blocks) {
        JavaRDD<Block> exact = blocks.filter(block -> block.kind() == Kind.EXACT);
        double[] bounds = bounds(exact);
        return exact.mapPartitionsToPair(part -> slices(sorted(part), bounds).iterator())
                .partitionBy(new HashPartitioner(bounds.length + 1))
                .map(slice -> slice._2().get())
                .mapPartitions(slices -> List.of(sorted(slices)).iterator());
    }

    private static Block sorted(Iterator<Block> blocks) {
        List<Block> all = new ArrayList<>();
        blocks.forEachRemaining(all::add);
        return Sorting.failures(all);
    }

    /** The times at which one range ends and the next begins, from an evenly spaced sample. */
    private static double[] bounds(JavaRDD<Block> exact) {
        long rows = exact.map(block -> (long) block.rows()).fold(0L, Long::sum);
        long busy = Math.min(Cores.of(exact.context()), rows / LEAST_ROWS_PER_RANGE);
        int ranges = (int) Math.max(busy, rows / ROWS_PER_RANGE + 1);
        if (ranges == 1) {
            return new double[0];
        }
        int stride = (int) (rows / ranges / SAMPLES_PER_RANGE);
        double[] sample = exact
                .mapPartitions(part -> List.of(sample(part, stride)).iterator())
                .collect()
                .stream()
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        return IntStream.range(1, ranges)
                .mapToDouble(range -> sample[(int) ((long) range * sample.length / ranges)])
                .distinct()
                .toArray();
    }

    private static double[] sample(Iterator<Block> blocks, int stride) {
        DoubleStream.Builder sample = DoubleStream.builder();
        int row = 0;
        while (blocks.hasNext()) {
            double[] times = blocks.next().times();
            for (; row < times.length; row += stride) {
                sample.add(times[row]);
            }
            row -= times.length;
        }
        return sample.build().toArray();
    }

    private static List<Tuple2<Integer, JavaSerialized<Block>>> slices(Block sorted, double[] bounds) {
        List<Tuple2<Integer, JavaSerialized<Block>>> slices = new ArrayList<>();
        int from = 0;
        for (int range = 0; range <= bounds.length; range++) {
            int found = range < bounds.length ? Arrays.binarySearch(sorted.times(), bounds[range]) : sorted.rows();
            int to = found < 0 ? -found - 1 : found;
            if (to > from) {
                double[] counts = Arrays.copyOfRange(sorted.counts(), from, to);
                double[] times = Arrays.copyOfRange(sorted.times(), from, to);
                boolean single = Arrays.stream(counts).allMatch(count -> count == 1);
                Block slice = single ? Block.of(Kind.EXACT, times) : Block.of(Kind.EXACT, times, counts);
                slices.add(new Tuple2<>(range, new JavaSerialized<>(slice)));
            }
            from = to;
        }
        return slices;
    }
}
