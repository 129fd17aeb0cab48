package org.lifefit.core.fit.loss;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Ranks;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;

/**
 * The estimators that work on a sorted complete sample. A time that occurs many times is one row, with its ranks
 * summed in closed form. Weighted least squares is divided by n, so that every loss curves like a log-likelihood.
 */
public record RankLoss(Method method, Ranks offsets) implements Loss {
    /** Makes one pass over the sorted failures, to find where each partition starts. */
    public static RankLoss of(Method method, Source sorted) {
        return new RankLoss(method, Ranks.of(sorted));
    }

    private double units() {
        return offsets.units();
    }

    @Override
    public double cut(int partition, Iterator<Block> blocks, Chunker chunker) {
        double n = units();
        double rank = offsets.unitsBefore(partition);
        double last = offsets.lastBefore(partition);
        double constant = 0;
        while (blocks.hasNext()) {
            Block block = blocks.next();
            if (block.rows() == 0) {
                continue;
            }
            double[] ranks = new double[block.rows()];
            for (int i = 0; i < ranks.length; i++) {
                ranks[i] = rank;
                rank += block.count(i);
            }
            constant += switch (method) {
                case LS, CVM, WLS -> squares(block, ranks, chunker);
                case AD, RAD -> andersonDarling(block, ranks, chunker);
                default -> spacings(block, last, chunker);
            };
            constant += method == Method.CVM && last == Double.NEGATIVE_INFINITY ? 1 / (12 * n) : 0;
            last = block.times()[block.rows() - 1];
        }
        return constant;
    }

    private double squares(Block block, double[] ranks, Chunker chunker) {
        double n = units();
        double divisor = method == Method.CVM ? n : n + 1;
        double[] targets = new double[ranks.length];
        double[] weights = new double[ranks.length];
        double constant = 0;
        for (int i = 0; i < ranks.length; i++) {
            double count = block.count(i);
            if (method == Method.WLS) {
                double above = harmonic(n - ranks[i] - count, count);
                double both = harmonic(ranks[i], count) + above;
                weights[i] = (n + 1) * (n + 2) / n * both;
                targets[i] = above / both;
                constant += count == 1 ? 0 : (n + 2) / n * ((n + 1) * above * (1 - targets[i]) - count);
            } else {
                weights[i] = count;
                targets[i] = (ranks[i] + count / 2 + (method == Method.CVM ? 0 : 0.5)) / divisor;
                constant += count * (count * count - 1) / (12 * divisor * divisor);
            }
        }
        chunker.add(LossTerm.SQUARE, block.times(), targets, weights);
        return constant;
    }

    /** 1/(from + 1) + … + 1/(from + count). */
    private static double harmonic(double from, double count) {
        if (count > 1000 || count != Math.rint(count)) {
            return Gamma.digamma(from + count + 1) - Gamma.digamma(from + 1);
        }
        double sum = 0;
        for (int i = 1; i <= count; i++) {
            sum += 1 / (from + i);
        }
        return sum;
    }

    private double andersonDarling(Block block, double[] ranks, Chunker chunker) {
        double[] lower = new double[ranks.length];
        double[] upper = new double[ranks.length];
        // Summed apart: a loop that both stores and sums here crashes the vectoriser of Java 17.
        double units = block.units();
        for (int i = 0; i < ranks.length; i++) {
            double count = block.count(i);
            lower[i] = method == Method.AD ? count * (2 * ranks[i] + count) / units() : -2 * count;
            upper[i] = count * (2 * (units() - ranks[i]) - count) / units();
        }
        chunker.add(method == Method.AD ? LossTerm.CDF : LossTerm.PROBABILITY, block.times(), Chunker.NONE, lower);
        chunker.add(LossTerm.SURVIVAL, block.times(), Chunker.NONE, upper);
        return method == Method.AD ? -units : units / 2;
    }

    private double spacings(Block block, double last, Chunker chunker) {
        double[] times = block.times();
        int rows = times.length;
        if (last == Double.NEGATIVE_INFINITY) {
            chunker.add(LossTerm.CDF, new double[] {times[0]}, Chunker.NONE, Chunker.NONE);
        } else {
            chunker.add(LossTerm.INTERVAL, new double[] {last}, new double[] {times[0]}, Chunker.NONE);
        }
        chunker.add(
                LossTerm.INTERVAL, Arrays.copyOf(times, rows - 1), Arrays.copyOfRange(times, 1, rows), Chunker.NONE);
        if (times[rows - 1] == offsets.last()) {
            chunker.add(LossTerm.SURVIVAL, new double[] {times[rows - 1]}, Chunker.NONE, Chunker.NONE);
        }
        int[] tied = IntStream.range(0, rows).filter(i -> block.count(i) != 1).toArray();
        chunker.add(
                LossTerm.DENSITY,
                Arrays.stream(tied).mapToDouble(i -> times[i]).toArray(),
                Chunker.NONE,
                Arrays.stream(tied).mapToDouble(i -> block.count(i) - 1).toArray());
        return 0;
    }
}
