package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A mergeable summary of weighted times: a count and three moments for each bin.
 *
 * <p>A bin is the doubles that agree in their leading bits. Bins start as single values and are doubled in width
 * whenever too many are in use, so they suit any scale with no earlier pass, and do not depend on the rows' order. The
 * earliest and latest times are kept as they are: they bound a threshold, and show a few weak units.
 */
final class Bins implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int MANTISSA = 52;

    /** A power of two. */
    private final int most;

    private final int slotBits;

    /** For each slot of an open hash table, one more than the number of its bin. */
    private final short[] table;

    private long[] keys;
    private double[] sums;
    private int size;
    private int shift;
    private final Extremes earliest = new Extremes(64);

    /** Negated. */
    private final Extremes latest = new Extremes(8);

    /** With at most so many bins: a power of two, up to 16,384. */
    Bins(int most) {
        this.most = most;
        slotBits = Integer.numberOfTrailingZeros(most) + 3;
        table = new short[1 << slotBits];
        keys = new long[most + 1];
        sums = new double[4 * keys.length];
    }

    void add(double time, double weight) {
        earliest.add(time, weight);
        latest.add(-time, weight);
        long bits = Double.doubleToRawLongBits(time);
        int bin = bin(bits >>> shift);
        GaussPoints.add(sums, 4 * bin, fraction(bits), weight);
        if (size > most) {
            narrow();
        }
    }

    void addAll(Bins other) {
        if (other.size == 0) {
            return;
        }
        other.earliest.forEach(earliest::add);
        other.latest.forEach(latest::add);
        while (shift < other.shift) {
            widen();
        }
        for (int i = 0; i < other.size; i++) {
            absorb(other.keys[i], other.sums, i, shift - other.shift);
            narrow();
        }
    }

    /** Whether each bin still holds one value. */
    boolean lossless() {
        return shift == 0;
    }

    /** Gives the weighted points, in no order. */
    void points(GaussPoints.PointSink sink) {
        double[] rest = sums.clone();
        if (!lossless()) {
            earliest.forEach((time, weight) -> takeOut(rest, time, weight, sink));
            latest.forEach((negated, weight) -> takeOut(rest, -negated, weight, sink));
        }
        double least = lossless() ? Double.NEGATIVE_INFINITY : earliest.limit();
        double greatest = lossless() ? Double.POSITIVE_INFINITY : -latest.limit();
        for (int i = 0; i < size; i++) {
            double from = Double.longBitsToDouble(keys[i] << shift);
            double width = Math.copySign(Math.scalb(Math.ulp(from), shift), from);
            if (rest[4 * i] > 1e-12 * sums[4 * i]) {
                GaussPoints.points(
                        rest,
                        4 * i,
                        (at, weight) -> sink.accept(Math.max(least, Math.min(greatest, from + at * width)), weight));
            }
        }
    }

    private void takeOut(double[] rest, double time, double weight, GaussPoints.PointSink sink) {
        long bits = Double.doubleToRawLongBits(time);
        GaussPoints.add(rest, 4 * bin(bits >>> shift), fraction(bits), -weight);
        sink.accept(time, weight);
    }

    /** How far through its bin a value lies: its trailing bits, read as the mantissa of a number from 1 to 2. */
    private double fraction(long bits) {
        return Double.longBitsToDouble(0x3FF0000000000000L | ((bits << (MANTISSA - shift)) & 0xFFFFFFFFFFFFFL)) - 1;
    }

    private int bin(long key) {
        int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - slotBits));
        while (table[slot] != 0) {
            if (keys[table[slot] - 1] == key) {
                return table[slot] - 1;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            sums = Arrays.copyOf(sums, 8 * size);
        }
        keys[size++] = key;
        table[slot] = (short) size;
        return size - 1;
    }

    private void narrow() {
        while (size > most && shift < MANTISSA) {
            widen();
        }
    }

    /** Doubles the width of the bins, unless each is a whole octave already, and says whether it did. */
    boolean coarsen() {
        if (shift == MANTISSA) {
            return false;
        }
        widen();
        return true;
    }

    private void widen() {
        long[] oldKeys = Arrays.copyOf(keys, size);
        double[] oldSums = sums;
        sums = new double[sums.length];
        Arrays.fill(table, (short) 0);
        size = 0;
        shift++;
        for (int i = 0; i < oldKeys.length; i++) {
            absorb(oldKeys[i], oldSums, i, 1);
        }
    }

    /** Adds a bin that is narrower by this many bits. */
    private void absorb(long key, double[] from, int index, int bits) {
        double scale = Math.scalb(1.0, -bits);
        double offset = (double) (key & ((1L << bits) - 1)) * scale;
        double weight = from[4 * index];
        double first = from[4 * index + 1] * scale;
        double second = from[4 * index + 2] * scale * scale;
        int at = 4 * bin(key >>> bits);
        GaussPoints.add(sums, at, offset, weight);
        sums[at + 1] += first;
        sums[at + 2] += second + 2 * offset * first;
        sums[at + 3] += from[4 * index + 3] * scale * scale * scale + 3 * offset * (second + offset * first);
    }
}
