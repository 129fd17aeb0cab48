package org.lifefit.core.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;
import org.apache.commons.math3.util.FastMath;

/**
 * Exact quantiles of the times of failure, and the mean covariates of the units that failed, whatever the partitions.
 * A failure that is known only to an interval counts at its middle. Times must be positive.
 *
 * <p>Nothing is sorted. Each pass counts the failures in bins across a bracket about each wanted rank, and keeps the
 * bin that holds the rank, until that has one time left.
 */
public final class FailureTimes {
    /** Enough to single out one of ten million times in three or four passes, and any double in seven. */
    private static final int BINS = 1024;

    /** The failures from one time to another, both included, with the number of units that failed earlier. */
    private record TimeBracket(double from, double to, double before) implements Serializable {
        /** Positive doubles are in the order of their bits, which makes the bins about even in log time. */
        int bin(double time) {
            long start = Double.doubleToRawLongBits(from);
            return (int) ((Double.doubleToRawLongBits(time) - start)
                    / ((Double.doubleToRawLongBits(to) - start) / BINS + 1));
        }
    }

    private final Source source;
    private final FailureCensus census;

    /** Makes one pass. It counts the distinct times up to the given number. */
    public FailureTimes(Source source, int covariates, int mostDistinct) {
        this.source = source;
        this.census = source.run(new CensusPass(covariates, mostDistinct));
    }

    /** The number of distinct times, as far as they were counted. */
    public int distinct() {
        return census.earliest.size();
    }

    public double[] meanCovariates() {
        return Arrays.stream(census.sums).map(sum -> sum / census.units).toArray();
    }

    /** For each share, the time whose log is that quantile of the logs: type 7 of Hyndman and Fan (1996). */
    public double[] logQuantiles(double[] shares) {
        double last = Math.max(0, census.units - 1);
        double[] ranks = new double[2 * shares.length];
        Arrays.setAll(ranks, i -> i % 2 == 0 ? Math.floor(last * shares[i / 2]) : Math.ceil(last * shares[i / 2]));
        double[] times = ordered(ranks);
        double[] quantiles = new double[shares.length];
        for (int i = 0; i < shares.length; i++) {
            double between =
                    times[2 * i] * FastMath.pow(times[2 * i + 1] / times[2 * i], last * shares[i] - ranks[2 * i]);
            quantiles[i] = shares[i] == 1 ? census.latest : between;
        }
        return quantiles;
    }

    /** The time of the unit at each rank, from 0. */
    private double[] ordered(double[] ranks) {
        TimeBracket[] brackets = new TimeBracket[ranks.length];
        Arrays.fill(brackets, new TimeBracket(census.earliest.first(), census.latest, 0));
        while (true) {
            List<TimeBracket> open = Arrays.stream(brackets)
                    .filter(bracket -> bracket.from < bracket.to)
                    .distinct()
                    .sorted(Comparator.comparingDouble(TimeBracket::from))
                    .toList();
            if (open.isEmpty()) {
                return Arrays.stream(brackets).mapToDouble(TimeBracket::from).toArray();
            }
            BracketCounts counts = source.run(new BracketPass(open));
            for (int i = 0; i < ranks.length; i++) {
                int place = open.indexOf(brackets[i]);
                brackets[i] = place < 0 ? brackets[i] : counts.narrowed(place, brackets[i], ranks[i]);
            }
        }
    }

    private static double time(Block block, int row) {
        return block.kind() == Kind.LEFT
                ? block.times()[row] / 2
                : block.times()[row] + (block.upper(row) - block.times()[row]) / 2;
    }

    private static final class FailureCensus implements Serializable {
        private static final long serialVersionUID = 1L;

        final TreeSet<Double> earliest = new TreeSet<>();
        final double[] sums;
        double latest;
        double units;

        FailureCensus(int covariates) {
            sums = new double[covariates];
        }
    }

    private record CensusPass(int covariates, int mostDistinct) implements Pass<FailureCensus> {
        @Override
        public FailureCensus scan(int partition, Iterator<Block> blocks) {
            FailureCensus census = new FailureCensus(covariates);
            blocks.forEachRemaining(block -> {
                for (int i = 0; block.kind().failed() && i < block.rows(); i++) {
                    note(census, time(block, i));
                    census.units += block.count(i);
                    for (int j = 0; j < covariates; j++) {
                        census.sums[j] += block.count(i) * block.covariates()[j][i];
                    }
                }
            });
            return census;
        }

        private void note(FailureCensus census, double time) {
            census.latest = Math.max(census.latest, time);
            if (census.earliest.size() < mostDistinct) {
                census.earliest.add(time);
            } else if (time < census.earliest.last() && census.earliest.add(time)) {
                census.earliest.pollLast();
            }
        }

        @Override
        public FailureCensus merge(FailureCensus earlier, FailureCensus later) {
            later.earliest.forEach(time -> note(earlier, time));
            earlier.latest = Math.max(earlier.latest, later.latest);
            earlier.units += later.units;
            Arrays.setAll(earlier.sums, j -> earlier.sums[j] + later.sums[j]);
            return earlier;
        }
    }

    /** For each bin of each bracket, its units and its least and greatest time. */
    private record BracketCounts(double[] units, double[] least, double[] greatest) implements Serializable {
        void add(int bin, double count, double from, double to) {
            if (count > 0) {
                least[bin] = units[bin] == 0 ? from : Math.min(least[bin], from);
                greatest[bin] = Math.max(greatest[bin], to);
                units[bin] += count;
            }
        }

        /** The bin that holds the rank; the last in use, if counts that are not whole fall short of it. */
        TimeBracket narrowed(int place, TimeBracket whole, double rank) {
            TimeBracket found = new TimeBracket(whole.from, whole.from, whole.before);
            double before = whole.before;
            for (int bin = place * BINS; bin < (place + 1) * BINS && before <= rank; bin++) {
                found = units[bin] > 0 ? new TimeBracket(least[bin], greatest[bin], before) : found;
                before += units[bin];
            }
            return found;
        }
    }

    /** The brackets ascend and do not overlap. */
    private record BracketPass(List<TimeBracket> brackets) implements Pass<BracketCounts> {
        @Override
        public BracketCounts scan(int partition, Iterator<Block> blocks) {
            int size = BINS * brackets.size();
            BracketCounts counts = new BracketCounts(new double[size], new double[size], new double[size]);
            double[] starts = brackets.stream().mapToDouble(TimeBracket::from).toArray();
            blocks.forEachRemaining(block -> {
                for (int i = 0; block.kind().failed() && i < block.rows(); i++) {
                    double time = time(block, i);
                    int found = Arrays.binarySearch(starts, time);
                    int place = found >= 0 ? found : -found - 2;
                    if (place >= 0 && time <= brackets.get(place).to) {
                        counts.add(place * BINS + brackets.get(place).bin(time), block.count(i), time, time);
                    }
                }
            });
            return counts;
        }

        @Override
        public BracketCounts merge(BracketCounts earlier, BracketCounts later) {
            for (int bin = 0; bin < later.units.length; bin++) {
                earlier.add(bin, later.units[bin], later.least[bin], later.greatest[bin]);
            }
            return earlier;
        }
    }
}
