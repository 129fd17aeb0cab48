package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows with covariates, sampled within each kind and each level, so that rare failures and rare levels are all kept.
 * This is priority sampling (Duffield, Lund and Thorup 2007): it merges, respects counts, and estimates any sum without
 * bias. A row has one priority, and is kept if any of its reservoirs keeps it. The earliest and latest few are always kept, since one of
 * them can outweigh all the rest.
 */
final class PrioritySample implements Digest {
    private static final long serialVersionUID = 1L;

    private record Entry(
            double priority,
            double time,
            double upper,
            double entry,
            double limit,
            double count,
            double[] values,
            @Nullable Course course)
            implements Serializable {}

    /** What a reservoir keeps the greatest of. */
    private enum Merit implements Comparator<Entry> {
        PRIORITY,
        LATENESS,
        EARLINESS;

        double of(double priority, double time) {
            return this == PRIORITY ? priority : this == LATENESS ? time : -time;
        }

        double of(Entry entry) {
            return of(entry.priority, entry.time);
        }

        @Override
        public int compare(Entry one, Entry other) {
            return Double.compare(of(one), of(other));
        }
    }

    /** Holds one more row than it gives: the least merit is the threshold. */
    private static final class Reservoir implements Serializable {
        private static final long serialVersionUID = 1L;

        final PriorityQueue<Entry> queue;
        final Merit merit;
        final int most;
        double threshold = Double.NEGATIVE_INFINITY;

        Reservoir(Merit merit, int most) {
            this.queue = new PriorityQueue<>(merit);
            this.merit = merit;
            this.most = most;
        }

        void offer(Entry entry) {
            queue.add(entry);
            if (queue.size() > most + 1) {
                queue.remove();
            }
            threshold = queue.size() > most ? merit.of(queue.element()) : Double.NEGATIVE_INFINITY;
        }
    }

    private static final int EXTREME_ROWS = 4;

    /** What {@link SplittableRandom} adds to its seed for each draw. */
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    private final Factors factors;
    private final int ofKind;
    private final int ofLevel;

    /** One for each level, and then one of each merit for all rows. */
    private final Map<Kind, Reservoir[]> kept = new EnumMap<>(Kind.class);

    /** Of the random priorities. One stream runs through all blocks, so that where they are cut changes nothing. */
    private long seed;

    PrioritySample(Factors factors, int ofKind, int ofLevel, long seed) {
        this.factors = factors;
        this.ofKind = ofKind;
        this.ofLevel = ofLevel;
        this.seed = seed;
    }

    @Override
    public void add(Block block) {
        SplittableRandom random = new SplittableRandom(seed);
        seed += GOLDEN_GAMMA * block.rows();
        Reservoir[] reservoirs = reservoirs(block.kind());
        int count = factors.count();
        int offers = reservoirs.length - factors.levels() + count;
        // Thresholds only rise, so these let nearly every row be passed over at a glance.
        int ofAll = factors.levels();
        double least = factors.levelsIn(block).stream()
                .mapToDouble(level -> reservoirs[level].threshold)
                .reduce(reservoirs[ofAll].threshold, Math::min);
        double late = reservoirs[ofAll + 1].threshold;
        double early = -reservoirs[ofAll + 2].threshold;
        double[] times = block.times();
        for (int i = 0; i < times.length; i++) {
            double priority = block.count(i) / (1 - random.nextDouble());
            if (priority <= least && times[i] <= late && times[i] >= early) {
                continue;
            }
            Entry entry = null;
            for (int factor = 0; factor < offers; factor++) {
                Reservoir reservoir = reservoirs[
                        factor < count
                                ? factors.level(factor, block.covariates(), i)
                                : factors.levels() + factor - count];
                if (reservoir.merit.of(priority, block.times()[i]) > reservoir.threshold) {
                    if (entry == null) {
                        entry = new Entry(
                                priority,
                                block.times()[i],
                                block.upper(i),
                                block.entry(i),
                                block.limit(i),
                                block.count(i),
                                block.covariatesOf(i),
                                block.course(i));
                    }
                    reservoir.offer(entry);
                }
            }
        }
    }

    @Override
    public void addAll(Digest digest) {
        ((PrioritySample) digest).kept.forEach((kind, others) -> {
            for (int level = 0; level < others.length; level++) {
                others[level].queue.forEach(reservoirs(kind)[level]::offer);
            }
        });
    }

    private Reservoir[] reservoirs(Kind kind) {
        return kept.computeIfAbsent(
                kind,
                unused -> Stream.concat(
                                Stream.generate(() -> new Reservoir(Merit.PRIORITY, ofLevel))
                                        .limit(factors.levels()),
                                Arrays.stream(Merit.values())
                                        .map(merit ->
                                                new Reservoir(merit, merit == Merit.PRIORITY ? ofKind : EXTREME_ROWS)))
                        .toArray(Reservoir[]::new));
    }

    @Override
    public List<Block> points() {
        BlockBuilder rows = new BlockBuilder(factors.columns());
        kept.forEach((kind, reservoirs) -> {
            Map<Entry, Double> thresholds = new LinkedHashMap<>();
            for (Reservoir reservoir : reservoirs) {
                reservoir.queue.stream()
                        .filter(row -> reservoir.merit.of(row) > reservoir.threshold)
                        .forEach(row -> thresholds.merge(
                                row, reservoir.merit == Merit.PRIORITY ? reservoir.threshold : 0, Math::min));
            }
            thresholds.forEach((row, threshold) -> rows.add(
                    kind,
                    row.time,
                    row.upper,
                    row.entry,
                    row.limit,
                    Math.max(row.count, threshold),
                    row.values,
                    row.course));
        });
        return rows.finish();
    }

    @Override
    public boolean lossless() {
        return kept.values().stream().allMatch(reservoirs -> reservoirs[factors.levels()].queue.size() <= ofKind);
    }

    @Override
    public boolean fine() {
        return lossless();
    }
}
