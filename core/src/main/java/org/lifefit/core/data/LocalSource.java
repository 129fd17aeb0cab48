package org.lifefit.core.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows held in this JVM, as one partition. */
final class LocalSource implements Source {
    private final List<Block> blocks;
    private @Nullable Source sorted;

    LocalSource(List<Block> blocks) {
        this.blocks = List.copyOf(blocks);
    }

    @Override
    public <T> T run(Pass<T> pass) {
        return pass.scan(0, blocks.iterator());
    }

    @Override
    public synchronized Source sortedFailures() {
        if (sorted == null) {
            sorted = new LocalSource(List.of(Sorting.failures(blocks)));
        }
        return sorted;
    }

    @Override
    public Source mapped(BlockMapping mapping) {
        return new LocalSource(
                blocks.stream().flatMap(block -> mapping.apply(block).stream()).toList());
    }
}
