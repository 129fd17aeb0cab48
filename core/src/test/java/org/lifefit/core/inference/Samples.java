package org.lifefit.core.inference;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.BlockMapping;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Sorting;
import org.lifefit.core.data.Source;
import org.lifefit.core.model.Model;

/** Data for the tests of inference. */
public final class Samples {
    public static final double RUNNING = Double.POSITIVE_INFINITY;

    private static final double[] TIMES = {3, 5, 5, 6, 8, 8, 9, 12, 14, 15, 18, 21};
    private static final int[] EVENTS = {1, 1, 0, 1, 1, 1, 0, 1, 0, 1, 1, 0};

    private Samples() {}

    /** Twelve units, four of them censored, with these entry ages and a covariate if they are given. */
    public static List<Block> twelve(double[] entries, double[] covariate) {
        BlockBuilder builder = new BlockBuilder(covariate.length == 0 ? 0 : 1);
        for (int i = 0; i < TIMES.length; i++) {
            builder.add(
                    TIMES[i],
                    EVENTS[i] == 1 ? TIMES[i] : RUNNING,
                    entries.length == 0 ? 0 : entries[i],
                    1,
                    covariate.length == 0 ? covariate : new double[] {covariate[i]});
        }
        return builder.finish();
    }

    public static Source twelve() {
        return Source.of(twelve(new double[0], new double[0]));
    }

    /** Rows of lower end, upper end, entry age and count. */
    public static Source rows(double[][] rows) {
        BlockBuilder builder = new BlockBuilder(0);
        for (double[] row : rows) {
            builder.add(row[0], row[1], row[2], row[3], new double[0]);
        }
        return Source.of(builder.finish());
    }

    public static Source complete(double... times) {
        return Source.of(List.of(Block.of(Kind.EXACT, times)));
    }

    /** The times of one of the papers' data sets. */
    public static double[] paper(String name) {
        try (Stream<String> lines = Files.lines(Path.of("..", "data", name + ".csv"))) {
            return lines.skip(1).mapToDouble(Double::parseDouble).toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Weibull lives of shape 1.5 and scale 1, censored uniformly below {@code limit}. */
    public static List<Block> weibull(int units, double limit, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BlockBuilder builder = new BlockBuilder(0);
        for (int i = 0; i < units; i++) {
            double life = Math.pow(-Math.log1p(-random.nextDouble()), 1 / 1.5);
            double watched = limit * (1 - random.nextDouble());
            builder.add(Math.min(life, watched), life <= watched);
        }
        return builder.finish();
    }

    public static List<Model> models(String... notations) {
        return Arrays.stream(notations).map(Model::parse).toList();
    }

    /** The blocks as one partition each, between empty ones, as on a cluster. It counts its passes. */
    public static final class Partitioned implements Source {
        private final List<Block> blocks;
        private final AtomicInteger passes;

        public Partitioned(List<Block> blocks, AtomicInteger passes) {
            this.blocks = blocks;
            this.passes = passes;
        }

        @Override
        public <T> T run(Pass<T> pass) {
            passes.incrementAndGet();
            T result = pass.scan(0, Collections.emptyIterator());
            for (int i = 0; i < blocks.size(); i++) {
                result = pass.merge(
                        result, pass.scan(i + 1, List.of(blocks.get(i)).iterator()));
            }
            return pass.merge(result, pass.scan(blocks.size() + 1, Collections.emptyIterator()));
        }

        @Override
        public Source sortedFailures() {
            Block all = Sorting.failures(blocks);
            List<Block> parts = new ArrayList<>();
            for (int part = 0; part < 3; part++) {
                int from = part * all.rows() / 3;
                int to = (part + 1) * all.rows() / 3;
                parts.add(Block.of(
                        Kind.EXACT,
                        Arrays.copyOfRange(all.times(), from, to),
                        Arrays.copyOfRange(all.counts(), from, to)));
            }
            return new Partitioned(parts, passes);
        }

        @Override
        public Source mapped(BlockMapping mapping) {
            return new Partitioned(
                    blocks.stream()
                            .flatMap(block -> mapping.apply(block).stream())
                            .toList(),
                    passes);
        }
    }
}
