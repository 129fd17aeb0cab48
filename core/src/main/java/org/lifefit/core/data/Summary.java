package org.lifefit.core.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one pass learns about a data set: its totals, and its rows or a bounded stand-in for them. */
public final class Summary implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_KEPT = 4096;

    /** Enough rows of each level and kind to place its effect. */
    private static final int KEPT_OF_A_LEVEL = 16;

    private final Factors factors;
    private final Map<Kind, Double> units = new EnumMap<>(Kind.class);
    private final List<Block> kept = new ArrayList<>();
    private final long seed;
    private @Nullable Digest digest;
    private transient volatile @Nullable SummaryPoints points;
    private long rows;
    private boolean truncated;
    private boolean staged;
    private long limitedRows;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double firstFailure = Double.POSITIVE_INFINITY;

    /** Of no rows so far. The seed is for sampling rows that have covariates. */
    public Summary(Factors factors, long seed) {
        this.factors = factors;
        this.seed = seed;
    }

    /** Makes the pass. */
    public static Summary of(Source source, Factors factors) {
        return source.run(new Summarise(factors));
    }

    public void add(Block block) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = max;
        for (double time : block.times()) {
            if (time < least) {
                least = time;
            }
            if (time > greatest) {
                greatest = time;
            }
        }
        double earliestEnd = block.uppers().length == 0 ? least : Double.POSITIVE_INFINITY;
        for (double upper : block.uppers()) {
            earliestEnd = Math.min(earliestEnd, upper);
            greatest = Math.max(greatest, upper);
        }

        for (double entry : block.entries()) {
            truncated |= entry > 0;
        }
        truncated |= block.limits().length + block.courses().length > 0;
        staged |= block.courses().length > 0;
        limitedRows += block.limits().length;
        min = block.kind() == Kind.UNUSED ? min : Math.min(min, least);
        max = greatest;
        firstFailure = block.kind().failed() ? Math.min(firstFailure, earliestEnd) : firstFailure;
        units.merge(block.kind(), block.units(), Double::sum);
        rows += block.rows();
        keep(block);
    }

    private void keep(Block block) {
        points = null;
        if (digest == null && rows > MOST_KEPT) {
            digest = block.covariates().length == 0
                    ? new Sketch()
                    : new PrioritySample(factors, MOST_KEPT, KEPT_OF_A_LEVEL, seed);
            kept.forEach(digest::add);
            kept.clear();
        }
        if (digest == null) {
            kept.add(block);
        } else {
            digest.add(block);
        }
    }

    /** Both together. It may change and return either. */
    public Summary addAll(Summary other) {
        if (digest == null && other.digest != null) {
            return other.addAll(this);
        }
        other.units.forEach((kind, count) -> units.merge(kind, count, Double::sum));
        points = null;
        rows += other.rows;
        truncated |= other.truncated;
        staged |= other.staged;
        limitedRows += other.limitedRows;
        min = Math.min(min, other.min);
        max = Math.max(max, other.max);
        firstFailure = Math.min(firstFailure, other.firstFailure);
        other.kept.forEach(this::keep);
        if (digest != null && other.digest != null) {
            digest.addAll(other.digest);
        }
        return this;
    }

    public long rows() {
        return rows;
    }

    public double units() {
        return failures() + units(Kind.RIGHT) + units(Kind.UNUSED);
    }

    public double units(Kind kind) {
        return units.getOrDefault(kind, 0.0);
    }

    /** The units known to have failed, whether or not the time is known exactly. */
    public double failures() {
        return units(Kind.EXACT) + units(Kind.LEFT) + units(Kind.INTERVAL);
    }

    /** Whether every unit was watched from new and failed at a known time. */
    public boolean complete() {
        return !truncated && units.keySet().stream().allMatch(kind -> kind == Kind.EXACT);
    }

    /** Whether some row is conditional on an entry age, a limit, or the start of a stage. */
    public boolean truncated() {
        return truncated;
    }

    /** Whether some units are in the data only because they failed by a limit. */
    public boolean rightTruncated() {
        return limitedRows > 0;
    }

    /** Whether all are. */
    public boolean allRightTruncated() {
        return limitedRows > 0 && limitedRows == rows;
    }

    /** Whether some unit has a {@link Course}. */
    public boolean staged() {
        return staged;
    }

    /** The least time, leaving out units still running at age 0. */
    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** The earliest time by which some unit had failed. */
    public double firstFailure() {
        return firstFailure;
    }

    /** Whether {@link #blocks} has the likelihood of all rows, as it has up to 4,096 rows or 1,024 distinct times. */
    public boolean lossless() {
        return digest == null || digest.lossless();
    }

    /** The rows, or else a few thousand weighted rows with nearly the same likelihood. Of right-truncated data, some may stand for {@link Kind#truncation truncations}. */
    public List<Block> blocks() {
        return truncated && !rightTruncated() && digest instanceof Sketch
                ? Entries.paired(points().blocks())
                : points().blocks();
    }

    /** As {@link #blocks}, but shorter: an entry age may stand as a row of {@link Kind#ENTRY}. */
    public SummaryPoints points() {
        SummaryPoints known = points;
        if (known == null) {
            known = digest == null
                    ? new SummaryPoints(List.copyOf(kept), true, true)
                    : new SummaryPoints(digest.points(), digest.lossless(), digest.fine());
            points = known;
        }
        return known;
    }

    private record Summarise(Factors factors) implements Pass<Summary> {

        @Override
        public Summary scan(int partition, Iterator<Block> blocks) {
            Summary summary = new Summary(factors, partition);
            blocks.forEachRemaining(summary::add);
            return summary;
        }

        @Override
        public Summary merge(Summary earlier, Summary later) {
            return earlier.addAll(later);
        }
    }
}
