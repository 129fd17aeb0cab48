package org.lifefit.core.data;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Cuts a summary's points to a hundred or so of each kind, which is enough to tell one peak from another. */
public final class Thinning {
    private static final int GROUPS = 32;
    private static final int MOST_INTERVALS = 128;
    private static final int MOST_SAMPLED = 256;

    private static final int SAMPLED_OF_A_LEVEL = 4;

    /** The most that a group may hold, as a multiple of all before it, so that a few early failures stay apart. */
    private static final double GROWTH = 2;

    private Thinning() {}

    /** Takes and gives rows as {@link Summary#points} does. */
    public static List<Block> of(List<Block> points, Factors factors) {
        if (factors.columns() > 0) {
            PrioritySample sample = new PrioritySample(factors, MOST_SAMPLED, SAMPLED_OF_A_LEVEL, 1);
            points.forEach(sample::add);
            return sample.points();
        }
        Map<Kind, IntervalGrid> intervals = new EnumMap<>(Kind.class);
        Map<Kind, List<Block>> times = new EnumMap<>(Kind.class);
        List<Block> apart = Spells.of(points).stream()
                .flatMap(block -> Stream.concat(Stream.of(block), block.truncations().stream()))
                .toList();
        for (Block block : apart) {
            if (block.kind().twoEnded()) {
                intervals
                        .computeIfAbsent(block.kind(), unused -> new IntervalGrid(MOST_INTERVALS))
                        .add(block);
            } else {
                times.computeIfAbsent(block.kind(), unused -> new ArrayList<>())
                        .add(Block.of(Kind.EXACT, block.times(), block.counts()));
            }
        }
        BlockBuilder rows = new BlockBuilder(0);
        times.forEach((kind, blocks) ->
                thin(Sorting.failures(blocks), (time, weight) -> rows.add(kind, time, time, 0, weight, Block.NONE)));

        intervals.forEach((kind, grid) -> grid.addTo(rows, kind));
        return rows.finish();
    }

    /** Groups are smaller toward both ends, and the two end times stand alone. */
    private static void thin(Block sorted, GaussPoints.PointSink sink) {
        int last = sorted.rows() - 1;
        if (last <= 2 * GROUPS) {
            for (int i = 0; i <= last; i++) {
                sink.accept(sorted.times()[i], sorted.count(i));
            }
            return;
        }
        double total = sorted.units();
        sink.accept(sorted.times()[0], sorted.count(0));
        double seen = sorted.count(0);
        int from = 1;
        for (int group = 1; group <= GROUPS; group++) {
            double end = total * (1 - Math.cos(Math.PI * group / GROUPS)) / 2;
            while (from < last && (seen < end || group == GROUPS)) {
                double stop = Math.min(group == GROUPS ? Double.POSITIVE_INFINITY : end, (1 + GROWTH) * seen);
                int to = from;
                while (to < last && seen < stop) {
                    seen += sorted.count(to++);
                }
                group(sorted, from, to, sink);
                from = to;
            }
        }
        sink.accept(sorted.times()[last], sorted.count(last));
    }

    /** A group that spans more than an octave is summarised in the log of time. */
    private static void group(Block sorted, int from, int to, GaussPoints.PointSink sink) {
        double[] times = sorted.times();
        boolean logged = times[from] > 0 && times[to - 1] > 2 * times[from];
        double start = times[from];
        double width = logged ? Math.log(times[to - 1] / start) : times[to - 1] - start;
        double[] sums = new double[4];
        for (int i = from; i < to; i++) {
            double offset = logged ? Math.log(times[i] / start) : times[i] - start;
            GaussPoints.add(sums, 0, width > 0 ? offset / width : 0, sorted.count(i));
        }
        GaussPoints.points(
                sums,
                0,
                (at, weight) -> sink.accept(logged ? start * Math.exp(at * width) : start + at * width, weight));
    }
}
