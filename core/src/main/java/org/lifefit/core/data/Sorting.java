package org.lifefit.core.data;

import java.util.Arrays;
import java.util.List;
import org.lifefit.core.optim.Vectors;

/** Sorts exact failures and merges their ties. */
public final class Sorting {
    private Sorting() {}

    private static boolean isMerged(Block block) {
        double[] times = block.times();
        int rising = 1;
        while (rising < times.length && times[rising - 1] < times[rising]) {
            rising++;
        }
        return block.kind() == Kind.EXACT
                && rising == times.length
                && block.unconditional()
                && block.covariates().length == 0;
    }

    /** The distinct failure times in the blocks, ascending, with their counts. */
    public static Block failures(List<Block> blocks) {
        if (blocks.size() == 1 && isMerged(blocks.get(0))) {
            Block only = blocks.get(0);
            return only.counts().length > 0 ? only : Block.of(Kind.EXACT, only.times(), Vectors.filled(only.rows(), 1));
        }
        List<Block> exact = blocks.stream().filter(b -> b.kind() == Kind.EXACT).toList();
        double[] times = new double[exact.stream().mapToInt(Block::rows).sum()];
        int filled = 0;
        for (Block block : exact) {
            System.arraycopy(block.times(), 0, times, filled, block.rows());
            filled += block.rows();
        }
        Arrays.sort(times);
        double[] counts = new double[times.length];
        int distinct = 0;
        for (double time : times) {
            if (distinct == 0 || time != times[distinct - 1]) {
                times[distinct++] = time;
            }
            counts[distinct - 1]++;
        }
        for (Block block : exact) {
            for (int i = 0; i < block.counts().length; i++) {
                counts[Arrays.binarySearch(times, 0, distinct, block.times()[i])] += block.counts()[i] - 1;
            }
        }
        return Block.of(Kind.EXACT, Arrays.copyOf(times, distinct), Arrays.copyOf(counts, distinct));
    }
}
