package org.lifefit.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.BlockMapping;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Sorting;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/** Seeded data sets for the tests of fitting. */
final class Samples {
    private Samples() {}

    static double[] draw(String model, int size, long seed) {
        return new SplittableRandom(seed)
                .doubles(size)
                .map(Model.parse(model).distribution().sampler())
                .toArray();
    }

    static List<Block> complete(double[] times) {
        return List.of(Block.of(Kind.EXACT, times));
    }

    /** Each unit is watched for a uniform time up to the limit. */
    static List<Block> censored(double[] lives, double limit, long seed) {
        SplittableRandom random = new SplittableRandom(~seed);
        BlockBuilder rows = new BlockBuilder(0);
        for (double life : lives) {
            double end = limit * random.nextDouble();
            rows.add(Math.min(life, end), life <= end);
        }
        return rows.finish();
    }

    static Estimate fit(List<Block> blocks, String model, Method method) {
        return new Fitter(Source.of(blocks))
                .fit(List.of(Model.parse(model)), method)
                .get(0);
    }

    static Estimate fit(List<Block> blocks, String model) {
        return fit(blocks, model, Method.MLE);
    }

    /** The textbook sum, one row at a time, with none of the fitter's kernels. */
    static double logLikelihood(List<Block> blocks, Distribution fitted) {
        double sum = 0;
        for (Block block : blocks) {
            double part = 0;
            for (int i = 0; i < block.rows(); i++) {
                double time = block.times()[i];
                double term = switch (block.kind()) {
                    case EXACT -> fitted.logPdf(time);
                    case RIGHT, UNUSED -> fitted.logSurvival(time);
                    case ENTRY -> -fitted.logSurvival(time);
                    case LIMIT -> -fitted.logCdf(time);
                    case WINDOW -> -Math.log(fitted.survival(time) - fitted.survival(block.upper(i)));
                    case LEFT -> fitted.logCdf(time);
                    case INTERVAL -> Math.log(fitted.survival(time) - fitted.survival(block.upper(i)));
                };
                part += block.count(i) * (term - (block.entry(i) > 0 ? fitted.logSurvival(block.entry(i)) : 0));
            }
            sum += part;
        }
        return sum;
    }

    /** Each block as a partition of its own. */
    static Source partitioned(List<Block> blocks) {
        return new Source() {
            @Override
            public <T> T run(Pass<T> pass) {
                return IntStream.range(0, blocks.size())
                        .mapToObj(i -> pass.scan(i, List.of(blocks.get(i)).iterator()))
                        .reduce(pass::merge)
                        .orElseThrow();
            }

            @Override
            public Source sortedFailures() {
                Block all = Sorting.failures(blocks);
                int half = all.rows() / 2;
                return partitioned(List.of(slice(all, 0, half), slice(all, half, half), slice(all, half, all.rows())));
            }

            @Override
            public Source mapped(BlockMapping mapping) {
                return partitioned(blocks.stream()
                        .flatMap(block -> mapping.apply(block).stream())
                        .toList());
            }
        };
    }

    private static Block slice(Block block, int from, int to) {
        return Block.of(
                block.kind(),
                Arrays.copyOfRange(block.times(), from, to),
                Arrays.copyOfRange(block.counts(), from, to));
    }
}
