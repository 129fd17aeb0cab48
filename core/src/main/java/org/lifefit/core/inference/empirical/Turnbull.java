package org.lifefit.core.inference.empirical;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The nonparametric maximum-likelihood estimate for rows censored in any way, and left-truncated. All probability lies
 * in the innermost cells: those that run from a row's lower end to the next upper end or entry age, with no end between.
 */
public final class Turnbull {
    private static final double NEGLIGIBLE = 1e-9;

    private Turnbull() {}

    public static Steps of(List<Observation> rows) {
        double[] lowers = rows.stream().mapToDouble(Turnbull::lower).sorted().toArray();
        double[] uppers = DoubleStream.concat(
                        rows.stream().filter(Observation::failed).mapToDouble(Observation::upper),
                        rows.stream().filter(row -> row.entry() > 0).mapToDouble(Turnbull::entry))
                .sorted()
                .toArray();
        double[] lefts = new double[uppers.length];
        double[] rights = new double[uppers.length];
        int cells = 0;
        int passed = 0;
        for (double upper : uppers) {
            int earlier = passed;
            while (passed < lowers.length && lowers[passed] < upper) {
                passed++;
            }
            if (passed > earlier) {
                lefts[cells] = lowers[passed - 1];
                rights[cells++] = upper;
            }
        }
        return steps(rows, Arrays.copyOf(lefts, cells), Arrays.copyOf(rights, cells));
    }

    private static Steps steps(List<Observation> rows, double[] lefts, double[] rights) {
        List<CellHazards.CellSpan> spans = rows.stream()
                .map(row -> new CellHazards.CellSpan(
                        cellsUpTo(rights, entry(row)),
                        cellsUpTo(rights, lower(row)),
                        row.failed() ? cellsUpTo(rights, row.upper()) : CellHazards.OPEN,
                        row.count()))
                .toList();
        double[] survival = CellHazards.survival(spans, rights.length);
        // Where the curve is exhausted early, its last cell is kept to show it.
        int[] kept = IntStream.range(0, rights.length)
                .filter(j -> survival[j] - survival[j + 1] > NEGLIGIBLE * survival[j]
                        || (j == rights.length - 1 && survival[j] == 0))
                .toArray();
        return new Steps(
                rows.stream().mapToDouble(Turnbull::entry).min().orElse(Double.NEGATIVE_INFINITY),
                rows.stream()
                        .mapToDouble(row -> row.failed() ? row.upper() : row.lower())
                        .max()
                        .orElse(Double.NaN),
                pick(kept, j -> lefts[j]),
                pick(kept, j -> rights[j]),
                pick(kept, j -> survival[j]),
                pick(kept, j -> survival[j + 1]),
                pick(kept, j -> Double.NaN));
    }

    private static double[] pick(int[] cells, IntToDoubleFunction value) {
        return Arrays.stream(cells).mapToDouble(value).toArray();
    }

    /** An exact failure is the narrowest interval that ends at its time. */
    static double lower(Observation row) {
        return row.lower() == row.upper() ? Math.nextDown(row.lower()) : row.lower();
    }

    private static double entry(Observation row) {
        return row.entry() > 0 ? Math.min(row.entry(), lower(row)) : Double.NEGATIVE_INFINITY;
    }

    private static int cellsUpTo(double[] rights, double age) {
        int found = Arrays.binarySearch(rights, age);
        return found >= 0 ? found + 1 : -found - 1;
    }
}
