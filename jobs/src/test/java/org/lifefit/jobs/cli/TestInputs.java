package org.lifefit.jobs.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Source;
import org.lifefit.jobs.TestSpark;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.Inputs;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.run.EffectOptions;
import org.lifefit.jobs.run.InputOptions;
import org.lifefit.jobs.spark.Sessions;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Opens data as a command would, from the words of a command line. */
public final class TestInputs {
    @Mixin
    InputOptions options;

    @Option(names = "--by")
    List<String> by = new ArrayList<>();

    @Mixin
    EffectOptions effects;

    @Option(names = "--real-line")
    boolean realLine;

    private TestInputs() {}

    public static Input open(Object location, boolean spark, String... args) {
        TestInputs parsed = new TestInputs();
        new CommandLine(parsed).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(args);
        if (spark) {
            TestSpark.session();
        }
        InputSpec spec = parsed.options.spec(location.toString());
        return Inputs.open(
                spec,
                parsed.by,
                parsed.effects.predictors(),
                parsed.realLine,
                new Sessions(spark ? "local" : null, Map.of()));
    }

    /** Every row as "kind time[..upper] [xcount] [from entry] [covariates]", sorted. */
    public static List<String> rows(Source source) {
        return source.run(new Listing()).stream().sorted().toList();
    }

    private record Listing() implements Pass<List<String>> {
        @Override
        public List<String> scan(int partition, Iterator<Block> blocks) {
            List<String> rows = new ArrayList<>();
            blocks.forEachRemaining(block -> IntStream.range(0, block.rows()).forEach(i -> rows.add(show(block, i))));
            return rows;
        }

        @Override
        public List<String> merge(List<String> earlier, List<String> later) {
            earlier.addAll(later);
            return earlier;
        }

        private static String show(Block block, int i) {
            return block.kind().name().toLowerCase(Locale.ROOT) + " " + Labels.of(block.times()[i])
                    + (block.kind() == Kind.INTERVAL ? ".." + Labels.of(block.upper(i)) : "")
                    + (block.count(i) == 1 ? "" : " x" + Labels.of(block.count(i)))
                    + (block.entry(i) == 0 ? "" : " from " + Labels.of(block.entry(i)))
                    + (block.covariates().length == 0 ? "" : " " + Arrays.toString(block.covariatesOf(i)));
        }
    }
}
