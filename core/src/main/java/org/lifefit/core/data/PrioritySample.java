package org.lifefit.core.data;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * Rows with covariates, sampled within each kind so that rare failures are all kept. This is priority sampling
 * (Duffield, Lund and Thorup 2007): it merges, respects counts, and estimates any sum without bias.
 */
final class PrioritySample implements Digest {
    private static final long serialVersionUID = 1L;

    private record Entry(double priority, double time, double upper, double entry, double count, double[] values)
            implements Comparable<Entry>, Serializable {
        @Override
        public int compareTo(Entry other) {
            return Double.compare(priority, other.priority);
        }
    }

    private final int most;
    /** One more than is used: the lowest priority is the threshold. */
    private final Map<Kind, PriorityQueue<Entry>> kept = new EnumMap<>(Kind.class);

    private int covariates;
    private long seed;

    PrioritySample(int most, long seed) {
        this.most = most;
        this.seed = seed;
    }

    @Override
    public void add(Block block) {
        SplittableRandom random = new SplittableRandom(seed);
        seed = random.nextLong();
        covariates = block.covariates().length;
        PriorityQueue<Entry> queue = queue(block.kind());
        double threshold = threshold(queue);
        for (int i = 0; i < block.rows(); i++) {
            double uniform = 1 - random.nextDouble();
            if (block.count(i) > threshold * uniform) {
                offer(
                        queue,
                        new Entry(
                                block.count(i) / uniform,
                                block.times()[i],
                                block.upper(i),
                                block.entry(i),
                                block.count(i),
                                block.covariatesOf(i)));
                threshold = threshold(queue);
            }
        }
    }

    @Override
    public void addAll(Digest digest) {
        PrioritySample other = (PrioritySample) digest;
        covariates = Math.max(covariates, other.covariates);
        other.kept.forEach((kind, entries) -> entries.forEach(entry -> offer(queue(kind), entry)));
    }

    private PriorityQueue<Entry> queue(Kind kind) {
        return kept.computeIfAbsent(kind, unused -> new PriorityQueue<>());
    }

    private void offer(PriorityQueue<Entry> queue, Entry entry) {
        queue.add(entry);
        if (queue.size() > most + 1) {
            queue.remove();
        }
    }

    private double threshold(PriorityQueue<Entry> queue) {
        return queue.size() > most ? queue.element().priority : 0;
    }

    @Override
    public List<Block> points() {
        BlockBuilder rows = new BlockBuilder(covariates);
        kept.forEach((kind, queue) -> {
            double threshold = threshold(queue);
            queue.stream()
                    .filter(row -> row.priority > threshold)
                    .forEach(row ->
                            rows.add(kind, row.time, row.upper, row.entry, Math.max(row.count, threshold), row.values));
        });
        return rows.finish();
    }

    @Override
    public boolean lossless() {
        return kept.values().stream().allMatch(queue -> queue.size() <= most);
    }

    @Override
    public boolean fine() {
        return lossless();
    }
}
