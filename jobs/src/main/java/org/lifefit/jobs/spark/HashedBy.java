package org.lifefit.jobs.spark;

import java.io.Serializable;
import java.util.function.ToIntFunction;
import org.apache.spark.Partitioner;

/** Partitions by a hash of some aspect of the key, so that keys which share that aspect meet. */
public final class HashedBy extends Partitioner {
    private static final long serialVersionUID = 1L;

    /** It must give the same number in every JVM. */
    public interface Hash extends ToIntFunction<Object>, Serializable {}

    private final int partitions;
    private final Hash hash;

    public HashedBy(int partitions, Hash hash) {
        this.partitions = partitions;
        this.hash = hash;
    }

    @Override
    public int numPartitions() {
        return partitions;
    }

    @Override
    public int getPartition(Object key) {
        return Math.floorMod(hash.applyAsInt(key), partitions);
    }
}
