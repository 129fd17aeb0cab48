package org.lifefit.core.data;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Rows without covariates, binned by kind. Entry ages and limits are binned as kinds of their own. */
final class Sketch implements Digest {
    private static final long serialVersionUID = 1L;
    private static final int MOST_INTERVALS = 4096;
    private static final int USUAL_BINS = 1024;

    private final int mostBins;

    private final Map<Kind, Bins> times = new EnumMap<>(Kind.class);
    private final IntervalGrid intervals = new IntervalGrid(MOST_INTERVALS);

    private final IntervalGrid windows = new IntervalGrid(MOST_INTERVALS);

    Sketch() {
        this(USUAL_BINS);
    }

    Sketch(int mostBins) {
        this.mostBins = mostBins;
    }

    /** Doubles the width of all bins, and says whether that could be done. */
    boolean coarsen() {
        return times.values().stream().allMatch(Bins::coarsen);
    }

    @Override
    public void add(Block block) {
        if (block.courses().length > 0) {
            Spells.of(block).forEach(this::add);
            return;
        }
        if (block.kind().twoEnded()) {
            (block.kind() == Kind.INTERVAL ? intervals : windows).add(block);
        } else {
            Bins bins = bins(block.kind());
            double[] values = block.times();
            for (int i = 0; i < values.length; i++) {
                bins.add(values[i], block.count(i));
            }
        }
        if (block.limits().length > 0) {
            block.truncations().forEach(this::add);
            return;
        }
        for (int i = 0; i < block.entries().length; i++) {
            if (block.entry(i) > 0) {
                bins(Kind.ENTRY).add(block.entry(i), block.count(i));
            }
        }
    }

    @Override
    public void addAll(Digest digest) {
        Sketch other = (Sketch) digest;
        other.times.forEach((kind, bins) -> bins(kind).addAll(bins));
        intervals.addAll(other.intervals);
        windows.addAll(other.windows);
    }

    private Bins bins(Kind kind) {
        return times.computeIfAbsent(kind, unused -> new Bins(mostBins));
    }

    @Override
    public List<Block> points() {
        BlockBuilder rows = new BlockBuilder(0);
        times.forEach((kind, bins) -> bins.points((time, weight) -> rows.add(kind, time, time, 0, weight, Block.NONE)));
        intervals.addTo(rows, Kind.INTERVAL);
        windows.addTo(rows, Kind.WINDOW);

        return rows.finish();
    }

    @Override
    public boolean lossless() {
        return fine() && times.values().stream().allMatch(Bins::lossless);
    }

    @Override
    public boolean fine() {
        return intervals.lossless() && windows.lossless();
    }
}
