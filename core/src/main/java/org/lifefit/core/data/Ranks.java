package org.lifefit.core.data;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** Where each partition of the sorted failures starts among them all. */
public final class Ranks implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Some consecutive failures: their units, their distinct times, and the last of those. */
    private record Extent(double units, long times, double last) implements Serializable {
        static final Extent EMPTY = new Extent(0, 0, Double.NEGATIVE_INFINITY);

        Extent plus(Extent later) {
            return new Extent(units + later.units, times + later.times, Math.max(last, later.last));
        }
    }

    private final Map<Integer, Extent> before = new HashMap<>();
    private Extent total = Extent.EMPTY;

    private Ranks() {}

    /** Counts the result of {@link Source#sortedFailures}, in one pass. */
    public static Ranks of(Source sorted) {
        Ranks ranks = new Ranks();
        sorted.run(new CountPass()).forEach((partition, extent) -> {
            ranks.before.put(partition, ranks.total);
            ranks.total = ranks.total.plus(extent);
        });
        return ranks;
    }

    public double units() {
        return total.units;
    }

    /** The number of distinct times. */
    public long times() {
        return total.times;
    }

    /** The last time of all. */
    public double last() {
        return total.last;
    }

    /** The number of units in earlier partitions. */
    public double unitsBefore(int partition) {
        return before(partition).units;
    }

    public long timesBefore(int partition) {
        return before(partition).times;
    }

    /** The last time in earlier partitions; minus infinity if they are empty. */
    public double lastBefore(int partition) {
        return before(partition).last;
    }

    private Extent before(int partition) {
        return Objects.requireNonNull(before.get(partition));
    }

    private record CountPass() implements Pass<SortedMap<Integer, Extent>> {
        @Override
        public SortedMap<Integer, Extent> scan(int partition, Iterator<Block> blocks) {
            Extent extent = Extent.EMPTY;
            while (blocks.hasNext()) {
                Block block = blocks.next();
                if (block.rows() > 0) {
                    extent = extent.plus(new Extent(block.units(), block.rows(), block.times()[block.rows() - 1]));
                }
            }
            return new TreeMap<>(Map.of(partition, extent));
        }

        @Override
        public SortedMap<Integer, Extent> merge(SortedMap<Integer, Extent> earlier, SortedMap<Integer, Extent> later) {
            earlier.putAll(later);
            return earlier;
        }
    }
}
