package org.lifefit.core.inference.checks;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.DoubleStream;
import org.lifefit.core.inference.empirical.Observation;

/** Cuts the ages into cells of about equal failures, with smaller ones first, where the low B-lives are. */
final class AgeCells {
    /** Failures in a cell. With fewer, its deviance is far from chi-square. */
    private static final double FEWEST = 4;

    /** The first cell's least share of the failures: a gap that has closed by then changes no usual B-life. */
    private static final double EARLIEST = 0.001;

    /** The most that a cell may hold, as a multiple of all before it. */
    private static final double GROWTH = 2;

    /** Of the cells of equal failures, which number failures^0.4. More would spread the test's power thin. */
    private static final double MOST = 12;

    private AgeCells() {}

    /** The upper end of each cell. The last is the greatest age seen. */
    static double[] ends(List<Observation> rows) {
        NavigableMap<Double, Double> failures = Ages.tally(rows, Observation::upper);
        NavigableMap<Double, Double> exact = Ages.tally(rows, Ages::exact);
        double total = Ages.units(failures.values());
        double full = total / Math.min(MOST, Math.ceil(Math.pow(total, 0.4)));
        DoubleStream.Builder ends = DoubleStream.builder();
        double before = 0;
        double seen = 0;
        for (Map.Entry<Double, Double> each : failures.entrySet()) {
            seen += each.getValue();
            double wanted = Math.max(FEWEST, Math.min(Math.floor(full), Math.max(EARLIEST * total, GROWTH * before)));
            Double next = failures.higherKey(each.getKey());
            if (next != null && seen - before >= wanted && total - seen >= Math.max(FEWEST, full / 2)) {
                // An interval ends at an inspection; a tied or summarised age stands for those on both sides of it.
                ends.add(exact.containsKey(each.getKey()) ? (each.getKey() + next) / 2 : each.getKey());
                before = seen;
            }
        }
        double last = Double.NEGATIVE_INFINITY;
        for (Observation row : rows) {
            last = Math.max(last, row.lastSeen());
        }
        return ends.add(last).build().toArray();
    }
}
