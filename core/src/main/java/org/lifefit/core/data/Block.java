package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rows of one kind, a column to an array. A column that the rows do not need is empty.
 *
 * @param times the time, or the lower end of an interval
 * @param uppers the upper end of an interval
 * @param entries the age at which observation began, 0 for a unit watched from new
 * @param counts the units in each row; empty where each row is one unit
 * @param covariates one array for each covariate
 */
public record Block(
        Kind kind, double[] times, double[] uppers, double[] entries, double[] counts, double[][] covariates)
        implements Serializable {
    static final double[] NONE = {};

    /** Rows with no entry ages or covariates, of any kind but intervals. The arrays are not copied. */
    public static Block of(Kind kind, double[] times, double[] counts) {
        return new Block(kind, times, NONE, NONE, counts, new double[0][]);
    }

    /** One unit at each time. The array is not copied. */
    public static Block of(Kind kind, double[] times) {
        return of(kind, times, NONE);
    }

    public int rows() {
        return times.length;
    }

    /** The units in all rows. */
    public double units() {
        double total = counts.length == 0 ? rows() : 0;
        for (double count : counts) {
            total += count;
        }
        return total;
    }

    public double count(int row) {
        return counts.length == 0 ? 1 : counts[row];
    }

    public double entry(int row) {
        return entries.length == 0 ? 0 : entries[row];
    }

    /** The upper end of an interval, or else the time. */
    public double upper(int row) {
        return uppers.length == 0 ? times[row] : uppers[row];
    }

    public double[] covariatesOf(int row) {
        double[] values = new double[covariates.length];
        Arrays.setAll(values, j -> covariates[j][row]);
        return values;
    }

    /** The same rows with other counts. */
    public Block withCounts(double[] newCounts) {
        return new Block(kind, times, uppers, entries, newCounts, covariates);
    }

    /** The entry ages above 0, as rows of their own. */
    public Block lateEntries() {
        int[] late =
                IntStream.range(0, entries.length).filter(i -> entries[i] > 0).toArray();
        double[][] values = new double[covariates.length][];
        Arrays.setAll(values, j -> picked(late, i -> covariates[j][i]));
        return new Block(Kind.ENTRY, picked(late, this::entry), NONE, NONE, picked(late, this::count), values);
    }

    private static double[] picked(int[] rows, IntToDoubleFunction column) {
        return Arrays.stream(rows).mapToDouble(column).toArray();
    }
}
