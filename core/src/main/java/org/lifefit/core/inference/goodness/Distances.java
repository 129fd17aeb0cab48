package org.lifefit.core.inference.goodness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Ranks;
import org.lifefit.core.data.Source;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.LogValues;
import org.lifefit.core.model.Model;

/** The distances between a complete sample and a distribution. */
public record Distances(double ks, double cvm, double ad, double wStar, double aStar, double rmse, double r2) {
    private static final Distribution NORMAL =
            Model.parse("normal(mean=0, sd=1)").distribution();

    /** Measures every distribution against all rows, with one sort and three shared passes. */
    public static List<Distances> of(Source source, List<Distribution> distributions) {
        Source sorted = source.sortedFailures();
        Ranks ranks = Ranks.of(sorted);
        List<RankSums> plain = sorted.run(new DistancePass(ranks, List.copyOf(distributions), List.of()));
        List<RankSums> standardised = sorted.run(new DistancePass(ranks, List.copyOf(distributions), plain));
        double n = ranks.units();
        List<Distances> all = new ArrayList<>();
        for (int m = 0; m < distributions.size(); m++) {
            RankSums sums = plain.get(m);
            boolean spread = ranks.times() > 1 && standardisable(sums);
            all.add(new Distances(
                    sums.ks(),
                    sums.cvm(),
                    sums.ad(),
                    spread ? standardised.get(m).cvm() * (1 + 0.5 / n) : Double.NaN,
                    spread ? standardised.get(m).ad() * (1 + 0.75 / n + 2.25 / (n * n)) : Double.NaN,
                    sums.rmse(),
                    sums.r2()));
        }
        return all;
    }

    /** The normal quantile of the cdf. The inverse error function is quick, but loses digits in the tails. */
    private static double score(double logCdf, double logSurvival) {
        double logOdds = logCdf - logSurvival;
        return Math.abs(logOdds) < 12 ? StandardNormal.quantile(Math.exp(logCdf)) : NORMAL.quantileAtLogOdds(logOdds);
    }

    private static boolean standardisable(RankSums sums) {
        return sums.scoreDeviation() > 0 && Double.isFinite(sums.scoreDeviation());
    }

    /** Sums over the cdf itself or, given those sums as {@code first}, over its standardised normal scores. */
    private record DistancePass(Ranks ranks, List<Distribution> distributions, List<RankSums> first)
            implements Pass<List<RankSums>> {
        @Override
        public List<RankSums> scan(int partition, Iterator<Block> blocks) {
            List<RankSums> sums = new ArrayList<>();
            distributions.forEach(distribution -> sums.add(new RankSums(ranks.units())));
            double rank = ranks.unitsBefore(partition);
            while (blocks.hasNext()) {
                Block block = blocks.next();
                for (int m = 0; m < sums.size(); m++) {
                    if (first.isEmpty() || standardisable(first.get(m))) {
                        add(sums.get(m), m, block, rank);
                    }
                }
                rank += block.units();
            }
            return sums;
        }

        private void add(RankSums sums, int model, Block block, double firstRank) {
            LogValues logs = distributions.get(model).logValues(block.times());
            double[] scores = new double[block.rows()];
            for (int i = 0; i < scores.length; i++) {
                scores[i] = score(logs.cdf()[i], logs.survival()[i]);
                sums.addScore(block.count(i), scores[i]);
            }
            if (!first.isEmpty()) {
                double mean = first.get(model).scoreMean();
                double deviation = first.get(model).scoreDeviation();
                Arrays.setAll(scores, i -> (scores[i] - mean) / deviation);
                logs = NORMAL.logValues(scores);
            }
            double rank = firstRank;
            for (int i = 0; i < scores.length; i++) {
                sums.add(rank, block.count(i), logs.cdf()[i], logs.survival()[i]);
                rank += block.count(i);
            }
        }

        @Override
        public List<RankSums> merge(List<RankSums> earlier, List<RankSums> later) {
            for (int m = 0; m < earlier.size(); m++) {
                earlier.get(m).merge(later.get(m));
            }
            return earlier;
        }
    }
}
