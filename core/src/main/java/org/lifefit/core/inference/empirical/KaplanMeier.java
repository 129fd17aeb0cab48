package org.lifefit.core.inference.empirical;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Source;

/**
 * The product-limit estimate for exact, right-censored and left-truncated rows, from counts over all rows. It is exact
 * where every failure time is one of the {@link Knots}; failures between knots are treated as in a life table.
 */
public final class KaplanMeier {
    private KaplanMeier() {}

    /** Takes a sort and three passes. */
    public static Steps of(Source source) {
        double[] knots = Knots.of(source);
        LifeTable table = source.run(new Tabulate(knots));
        double[] before = new double[knots.length];
        double[] after = new double[knots.length];
        double[] variances = new double[knots.length];
        double atRisk = 0;
        double survival = 1;
        double variance = 0;
        for (int j = 0; j < knots.length; j++) {
            atRisk += table.joinedAtStart[j];
            double exposed = atRisk + table.joinedInside[j] / 2;
            before[j] = survival * surviving(table.failedInside[j], exposed);
            variance += greenwood(table.failedInside[j], exposed);
            atRisk += table.joinedInside[j] - table.failedInside[j];
            survival = before[j] * surviving(table.failedAtEnd[j], atRisk);
            variance += greenwood(table.failedAtEnd[j], atRisk);
            atRisk -= table.failedAtEnd[j];
            after[j] = survival;
            variances[j] = variance;
        }
        return new Steps(table.start, table.end, knots, knots, before, after, variances);
    }

    private static double surviving(double failed, double atRisk) {
        if (failed == 0) {
            return 1;
        }
        return atRisk - failed < 1e-9 * failed ? 0 : 1 - failed / atRisk;
    }

    private static double greenwood(double failed, double atRisk) {
        return failed == 0 ? 0 : failed / (atRisk * (atRisk - failed));
    }

    /** Counts in the cells that end at each knot. A censored unit leaves, which counts as joining negatively. */
    private static final class LifeTable implements Serializable {
        private static final long serialVersionUID = 1L;

        final double[] joinedAtStart;
        final double[] joinedInside;
        final double[] failedInside;
        final double[] failedAtEnd;
        double start = Double.POSITIVE_INFINITY;
        double end = Double.NEGATIVE_INFINITY;

        LifeTable(int knots) {
            joinedAtStart = new double[knots + 1];
            joinedInside = new double[knots + 1];
            failedInside = new double[knots + 1];
            failedAtEnd = new double[knots + 1];
        }
    }

    private record Tabulate(double[] knots) implements Pass<LifeTable> {
        @Override
        public LifeTable scan(int partition, Iterator<Block> blocks) {
            LifeTable table = new LifeTable(knots.length);
            while (blocks.hasNext()) {
                Block block = blocks.next();
                for (int i = 0; i < block.rows(); i++) {
                    add(table, block.times()[i], block.kind() == Kind.EXACT, block.entry(i), block.count(i));
                }
            }
            return table;
        }

        private void add(LifeTable table, double time, boolean failed, double entry, double count) {
            table.end = Math.max(table.end, time);
            if (entry == 0) {
                table.start = Double.NEGATIVE_INFINITY;
                table.joinedAtStart[0] += count;
            } else {
                table.start = Math.min(table.start, entry);
                join(table, failed ? Math.min(entry, Math.nextDown(time)) : entry, count);
            }
            if (!failed) {
                join(table, time, -count);
                return;
            }
            int found = Arrays.binarySearch(knots, time);
            if (found >= 0) {
                table.failedAtEnd[found] += count;
            } else {
                table.failedInside[-found - 1] += count;
            }
        }

        private void join(LifeTable table, double time, double count) {
            int found = Arrays.binarySearch(knots, time);
            if (found >= 0) {
                table.joinedAtStart[found + 1] += count;
            } else {
                table.joinedInside[-found - 1] += count;
            }
        }

        @Override
        public LifeTable merge(LifeTable earlier, LifeTable later) {
            for (int j = 0; j < knots.length; j++) {
                earlier.joinedAtStart[j] += later.joinedAtStart[j];
                earlier.joinedInside[j] += later.joinedInside[j];
                earlier.failedInside[j] += later.failedInside[j];
                earlier.failedAtEnd[j] += later.failedAtEnd[j];
            }
            earlier.start = Math.min(earlier.start, later.start);
            earlier.end = Math.max(earlier.end, later.end);
            return earlier;
        }
    }
}
