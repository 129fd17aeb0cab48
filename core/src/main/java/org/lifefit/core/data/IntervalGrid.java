package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** A mergeable summary of intervals: the mean interval of each cell of a grid that widens as {@link Bins} do. */
final class IntervalGrid implements Serializable {
    private static final long serialVersionUID = 1L;

    private record GridKey(long lower, long width) implements Serializable {}

    private final int most;
    /** The weight, the mean lower end and the mean upper end. */
    private Map<GridKey, double[]> cells = new LinkedHashMap<>();

    private int shift;

    IntervalGrid(int most) {
        this.most = most;
    }

    void add(Block block) {
        for (int i = 0; i < block.rows(); i++) {
            add(block.times()[i], block.upper(i), block.count(i));
        }
    }

    void addAll(IntervalGrid other) {
        while (shift < other.shift) {
            widen();
        }
        other.cells.values().forEach(cell -> add(cell[1], cell[2], cell[0]));
    }

    private void add(double lower, double upper, double weight) {
        put(lower, upper, weight);
        while (cells.size() > most) {
            widen();
        }
    }

    private void put(double lower, double upper, double weight) {
        GridKey key = new GridKey(
                Double.doubleToRawLongBits(lower) >>> shift, Double.doubleToRawLongBits(upper - lower) >>> shift);
        double[] cell = cells.computeIfAbsent(key, unused -> new double[] {0, lower, upper});
        cell[0] += weight;
        cell[1] += (lower - cell[1]) * (weight / cell[0]);
        cell[2] += (upper - cell[2]) * (weight / cell[0]);
    }

    private void widen() {
        Collection<double[]> old = cells.values();
        cells = new LinkedHashMap<>();
        shift++;
        old.forEach(cell -> put(cell[1], cell[2], cell[0]));
    }

    boolean lossless() {
        return shift == 0;
    }

    void addTo(BlockBuilder rows, Kind kind) {
        cells.values().forEach(cell -> rows.add(kind, cell[1], cell[2], 0, cell[0], Block.NONE));
    }
}
