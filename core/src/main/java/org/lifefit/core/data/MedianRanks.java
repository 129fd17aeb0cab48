package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.optim.Vectors;

/**
 * The plotting position of each failure among suspensions: Johnson's (1964) adjusted rank i, as Benard's median rank
 * (i − 0.3)/(n + 0.4). Units that fail together take successive ranks, and a failure comes before a suspension of the
 * same age.
 *
 * @param times ascending, one for each point
 * @param shares the median rank of each
 * @param weights the units that each stands for
 * @param atRisk the units still on test just before each
 */
public record MedianRanks(double[] times, double[] shares, double[] weights, double[] atRisk) implements Serializable {
    /** The most distinct failure times, which are brought into one JVM. With more failed units, tied ones share points. */
    private static final int MOST_TIMES = 1_000_000;

    /** Whether the rows are all failures at known ages or suspensions, watched from new. */
    public static boolean suit(Summary data) {
        return !data.truncated() && data.units(Kind.LEFT) + data.units(Kind.INTERVAL) == 0;
    }

    /** Of rows that {@link #suit}, in a sort and three passes. */
    public static MedianRanks of(Source source) {
        Source sorted = source.sortedFailures();
        if (Ranks.of(sorted).times() > MOST_TIMES) {
            throw new BadInputException("Rank regression takes at most 1,000,000 different failure times. Use mle.");
        }
        Block failures = Sorting.failures(sorted.run(new Gathering()));
        double[] suspended = source.run(new SuspensionPass(failures.times()));
        double units = failures.units() + Arrays.stream(suspended).sum();
        double density = Math.min(1, MOST_TIMES / failures.units());
        int[] points = IntStream.range(0, failures.rows())
                .map(row -> (int) Math.max(1, Math.rint(density * failures.count(row))))
                .toArray();
        int size = Arrays.stream(points).sum();
        MedianRanks ranks = new MedianRanks(new double[size], new double[size], new double[size], new double[size]);
        double rank = 0;
        double left = units;
        for (int row = 0, at = 0; row < points.length; row++) {
            left -= suspended[row];
            double increment = (units + 1 - rank) / (left + 1);
            double weight = failures.count(row) / points[row];
            for (int point = 0; point < points[row]; point++, at++) {
                ranks.times[at] = failures.times()[row];
                // The middle of the ranks that the point stands for.
                ranks.shares[at] = (rank + increment * (weight + 1) / 2 - 0.3) / (units + 0.4);
                ranks.weights[at] = weight;
                ranks.atRisk[at] = left - (weight - 1) / 2;
                rank += increment * weight;
                left -= weight;
            }
        }
        return ranks;
    }

    public int size() {
        return times.length;
    }

    /** Some of the points, for drawing. */
    public MedianRanks only(int[] kept) {
        UnaryOperator<double[]> picked =
                all -> Arrays.stream(kept).mapToDouble(i -> all[i]).toArray();
        return new MedianRanks(picked.apply(times), picked.apply(shares), picked.apply(weights), picked.apply(atRisk));
    }

    /** The units suspended before each failure time and not before the one below it, and then the rest. */
    private record SuspensionPass(double[] times) implements Pass<double[]> {
        @Override
        public double[] scan(int partition, Iterator<Block> blocks) {
            double[] suspended = new double[times.length + 1];
            while (blocks.hasNext()) {
                Block block = blocks.next();
                for (int i = 0; i < block.rows() && !block.kind().failed(); i++) {
                    int found = Arrays.binarySearch(times, block.times()[i]);
                    suspended[found >= 0 ? found + 1 : -found - 1] += block.count(i);
                }
            }
            return suspended;
        }

        @Override
        public double[] merge(double[] earlier, double[] later) {
            Vectors.addTo(earlier, 1, later);
            return earlier;
        }
    }
}
