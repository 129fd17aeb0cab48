package org.lifefit.core.inference.empirical;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Source;
import org.lifefit.core.optim.Vectors;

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
            int gap = 2 * j + 1;
            atRisk += table.joined[gap - 1];
            double exposed = atRisk + table.joined[gap] / 2;
            before[j] = survival * surviving(table.failed[gap], exposed);
            variance += greenwood(table.failed[gap], exposed);
            atRisk += table.joined[gap] - table.failed[gap];
            survival = before[j] * surviving(table.failed[gap + 1], atRisk);
            variance += greenwood(table.failed[gap + 1], atRisk);
            atRisk -= table.failed[gap + 1];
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

    /**
     * Counts at the start (place 0), in the gap below knot j (2j + 1) and at that knot (2j + 2). A censored unit leaves,
     * which counts as joining negatively.
     */
    private static final class LifeTable implements Serializable {
        private static final long serialVersionUID = 1L;

        final double[] joined;
        final double[] failed;
        double start = Double.POSITIVE_INFINITY;
        double end = Double.NEGATIVE_INFINITY;

        LifeTable(int knots) {
            joined = new double[2 * knots + 2];
            failed = new double[2 * knots + 2];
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
                table.joined[0] += count;
            } else {
                table.start = Math.min(table.start, entry);
                table.joined[place(failed ? Math.min(entry, Math.nextDown(time)) : entry)] += count;
            }
            if (failed) {
                table.failed[place(time)] += count;
            } else {
                table.joined[place(time)] -= count;
            }
        }

        private int place(double time) {
            int found = Arrays.binarySearch(knots, time);
            return found >= 0 ? 2 * found + 2 : 2 * (-found - 1) + 1;
        }

        @Override
        public LifeTable merge(LifeTable earlier, LifeTable later) {
            Vectors.addTo(earlier.joined, 1, later.joined);
            Vectors.addTo(earlier.failed, 1, later.failed);
            earlier.start = Math.min(earlier.start, later.start);
            earlier.end = Math.max(earlier.end, later.end);
            return earlier;
        }
    }
}
