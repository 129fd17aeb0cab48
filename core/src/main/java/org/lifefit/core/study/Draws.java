package org.lifefit.core.study;

import java.io.Serializable;
import java.util.stream.DoubleStream;

/**
 * A reproducible sequence of uniform numbers that can be read in any order, so that a sample does not depend on how
 * its rows are shared among tasks. Each number is a keyed hash of its index.
 */
public record Draws(long offset, long key) implements Serializable {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    public static Draws of(long seed) {
        return new Draws(0, GOLDEN_RATIO).split(seed);
    }

    /** An independent sequence for each label. */
    public Draws split(long label) {
        long mixed = bits(label);
        return new Draws(mixed, mix(mixed + key + GOLDEN_RATIO));
    }

    /** An independent sequence for each label. */
    public Draws split(String label) {
        Draws draws = split(~label.length());
        for (int i = 0; i < label.length(); i++) {
            draws = draws.split(label.charAt(i));
        }
        return draws;
    }

    /** The number at this index, strictly between 0 and 1. */
    public double uniform(long index) {
        return ((double) (bits(index) >>> 12) + 0.5) * 0x1p-52;
    }

    /** The second round keeps two sequences from being shifted copies of one another. */
    private long bits(long index) {
        return mix(mix(offset + index * GOLDEN_RATIO) ^ key);
    }

    /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long state) {
        long bits = (state ^ (state >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    /** The first {@code size} numbers, ascending. They are uniform, so a bucket sort takes linear time. */
    double[] ascending(int size) {
        int[] starts = new int[size + 1];
        double[] numbers = new double[size];
        for (int index = 0; index < size; index++) {
            numbers[index] = uniform(index);
            starts[bucket(numbers[index], size) + 1]++;
        }
        for (int bucket = 1; bucket < size; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        double[] sorted = new double[size];
        for (double number : numbers) {
            int place = starts[bucket(number, size)]++;
            // Before a bucket lie smaller numbers, or the zeros of places not yet filled.
            while (place > 0 && sorted[place - 1] > number) {
                sorted[place] = sorted[place - 1];
                place--;
            }
            sorted[place] = number;
        }
        return sorted;
    }

    private static int bucket(double number, int buckets) {
        return Math.min(buckets - 1, (int) (number * buckets));
    }

    /** The rank-th smallest of the first {@code size} numbers, in one pass and in memory of order √size. */
    double smallest(long rank, long size) {
        double expected = rank / (size + 1.0);
        for (double reach = 4 / Math.sqrt((double) size); ; reach *= 2) {
            DoubleStream.Builder near = DoubleStream.builder();
            long below = 0;
            for (long index = 0; index < size; index++) {
                double distance = uniform(index) - expected;
                below += Double.doubleToRawLongBits(distance + reach) >>> 63;
                if (Math.abs(distance) <= reach) {
                    near.add(uniform(index));
                }
            }
            double[] sorted = near.build().sorted().toArray();
            if (rank > below && rank - below <= sorted.length) {
                return sorted[(int) (rank - below - 1)];
            }
        }
    }
}
