package org.lifefit.core.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What the samples of a study cost, and how to cut them into chunks that keep every core busy to the end. */
public final class Workload {
    /** A few seconds: the most that a core loses when a run is killed. */
    private static final double CHUNK_COST = 2e7;
    /** Below this a chunk takes less time than its file. */
    private static final double LEAST_COST = 3e5;

    private static final int CHUNKS_PER_CORE = 4;

    /** The last chunks cost this share of a full one, which bounds both the files added and the time that cores stand idle. */
    private static final double LAST_SHARE = 0.125;

    /** Bounds the files, and the driver's memory, however long the study is. */
    private static final int MOST_CHUNKS = 1000;

    private final int cells;
    private final double[] costBefore;

    /** Takes the cost of one sample of each cell, in {@link Study#cost}'s unit. */
    Workload(double... cellCosts) {
        cells = cellCosts.length;
        costBefore = new double[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            costBefore[cell + 1] = costBefore[cell] + cellCosts[cell];
        }
    }

    public double cost(Span span) {
        return costUpTo(span.to()) - costUpTo(span.from());
    }

    private double costUpTo(long position) {
        long rounds = position / cells;
        return rounds * costBefore[cells] + costBefore[(int) (position % cells)];
    }

    /** The position whose cumulative cost is nearest to this. */
    long positionAt(double cost) {
        long rounds = (long) (cost / costBefore[cells]);
        double rest = cost - rounds * costBefore[cells];
        int found = Arrays.binarySearch(costBefore, rest);
        int above = Math.max(1, Math.min(cells, found >= 0 ? found : -found - 1));
        boolean nearerBelow = rest - costBefore[above - 1] < costBefore[above] - rest;
        return rounds * cells + (nearerBelow ? above - 1 : above);
    }

    /**
     * Cuts the spans into chunks, to be started in order. They are of equal cost until the end is near. Then each takes
     * half of a core's share of what is left, as in guided self-scheduling, so that the cores finish together.
     */
    public List<Span> cut(List<Span> spans, int cores) {
        double left = spans.stream().mapToDouble(this::cost).sum();
        double full = left / Math.max((double) CHUNKS_PER_CORE * cores, Math.min(MOST_CHUNKS, left / CHUNK_COST));
        double least = Math.max(LEAST_COST, LAST_SHARE * full);
        List<Span> chunks = new ArrayList<>();
        for (Span span : spans) {
            long from = span.from();
            while (from < span.to()) {
                double wanted = Math.max(least, Math.min(full, left / (2.0 * cores)));
                boolean last = cost(new Span(from, span.to())) < wanted + least / 2;
                long to =
                        last ? span.to() : Math.min(span.to(), Math.max(from + 1, positionAt(costUpTo(from) + wanted)));
                Span chunk = new Span(from, to);
                chunks.add(chunk);
                left -= cost(chunk);
                from = to;
            }
        }
        return chunks;
    }
}
