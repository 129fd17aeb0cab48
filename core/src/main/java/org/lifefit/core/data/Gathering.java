package org.lifefit.core.data;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Brings every block into one JVM. */
public record Gathering() implements Pass<List<Block>> {
    @Override
    public List<Block> scan(int partition, Iterator<Block> blocks) {
        List<Block> all = new ArrayList<>();
        blocks.forEachRemaining(all::add);
        return all;
    }

    @Override
    public List<Block> merge(List<Block> earlier, List<Block> later) {
        earlier.addAll(later);
        return earlier;
    }
}
