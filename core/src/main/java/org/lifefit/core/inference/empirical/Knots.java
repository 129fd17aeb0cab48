package org.lifefit.core.inference.empirical;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.DoubleStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Ranks;
import org.lifefit.core.data.Source;

/**
 * Picks a bounded set of the sorted failure times: all of them where they are few; otherwise times evenly spaced in
 * rank, and every time near either end, where few units are at risk.
 */
record Knots(Ranks ranks) implements Pass<double[]> {
    private static final int SPACED = 16_384;
    private static final int AT_EACH_END = 2_048;

    static double[] of(Source source) {
        Source sorted = source.sortedFailures();
        return sorted.run(new Knots(Ranks.of(sorted)));
    }

    @Override
    public double[] scan(int partition, Iterator<Block> blocks) {
        DoubleStream.Builder kept = DoubleStream.builder();
        double spacing = ranks.units() / SPACED;
        double rank = ranks.unitsBefore(partition);
        long index = ranks.timesBefore(partition);
        while (blocks.hasNext()) {
            Block block = blocks.next();
            for (int i = 0; i < block.rows(); i++, index++) {
                double next = rank + block.count(i);
                if (ranks.times() <= SPACED + 2 * AT_EACH_END
                        || Math.min(index, ranks.times() - 1 - index) < AT_EACH_END
                        || Math.floor(next / spacing) > Math.floor(rank / spacing)) {
                    kept.add(block.times()[i]);
                }
                rank = next;
            }
        }
        return kept.build().toArray();
    }

    @Override
    public double[] merge(double[] earlier, double[] later) {
        return DoubleStream.concat(Arrays.stream(earlier), Arrays.stream(later)).toArray();
    }
}
