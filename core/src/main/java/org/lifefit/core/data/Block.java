package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of one kind, a column to an array. A column that the rows do not need is empty.
 *
 * @param times the time, or the lower end of an interval
 * @param uppers the upper end of an interval
 * @param entries the age at which observation began, 0 for a unit watched from new
 * @param counts the units in each row; empty where each row is one unit
 * @param covariates one array for each covariate
 * @param limits the age by which a unit had to fail to be in the data; empty where the rows are not right-truncated
 * @param courses how each unit came to its last covariates; empty where they never changed, and it was watched throughout
 */
public record Block(
        Kind kind,
        double[] times,
        double[] uppers,
        double[] entries,
        double[] counts,
        double[][] covariates,
        double[] limits,
        Course[] courses)
        implements Serializable {
    static final double[] NONE = {};
    static final Course[] NO_COURSES = {};

    /** Rows with no limits or courses. */
    public Block(Kind kind, double[] times, double[] uppers, double[] entries, double[] counts, double[][] covariates) {
        this(kind, times, uppers, entries, counts, covariates, NONE, NO_COURSES);
    }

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

    /** Infinite for a row that is not right-truncated. */
    public double limit(int row) {
        return limits.length == 0 ? Double.POSITIVE_INFINITY : limits[row];
    }

    public @Nullable Course course(int row) {
        return courses.length == 0 ? null : courses[row];
    }

    /** Whether every unit was watched from new, throughout, and would be here whenever it failed. */
    public boolean unconditional() {
        return entries.length + limits.length + courses.length == 0;
    }

    public double[] covariatesOf(int row) {
        double[] values = new double[covariates.length];
        Arrays.setAll(values, j -> covariates[j][row]);
        return values;
    }

    /** What the rows are conditional on, as rows of their own: entry ages above 0, limits, and windows that have both. */
    public List<Block> truncations() {
        if (entries.length == 0) {
            return limits.length == 0
                    ? List.of()
                    : List.of(new Block(Kind.LIMIT, limits, NONE, NONE, counts, covariates));
        }
        IntPredicate late = row -> entries[row] > 0;
        return limits.length == 0
                ? List.of(truncation(Kind.ENTRY, late, entries))
                : List.of(truncation(Kind.WINDOW, late, entries), truncation(Kind.LIMIT, late.negate(), limits));
    }

    private Block truncation(Kind as, IntPredicate wanted, double[] ages) {
        int[] rows = IntStream.range(0, rows()).filter(wanted).toArray();
        double[][] values = new double[covariates.length][];
        Arrays.setAll(values, j -> picked(rows, i -> covariates[j][i]));
        return new Block(
                as,
                picked(rows, i -> ages[i]),
                as.twoEnded() ? picked(rows, this::limit) : NONE,
                NONE,
                picked(rows, this::count),
                values);
    }

    private static double[] picked(int[] rows, IntToDoubleFunction column) {
        return Arrays.stream(rows).mapToDouble(column).toArray();
    }
}
