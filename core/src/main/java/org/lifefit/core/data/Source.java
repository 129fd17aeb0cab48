package org.lifefit.core.data;

import java.util.List;

/** All the rows of a data set, in one JVM or across a cluster. */
public interface Source {
    /** Runs the pass, merging in partition order so that sums do not depend on timing. */
    <T> T run(Pass<T> pass);

    /**
     * The exact failures alone, as distinct times with their counts, ascending within and across partitions. The
     * sort is done once, on first use.
     */
    Source sortedFailures();

    /** The same rows seen another way, without reading them again. */
    Source mapped(BlockMapping mapping);

    /** Rows held in this JVM. */
    static Source of(List<Block> blocks) {
        return new LocalSource(blocks);
    }
}
