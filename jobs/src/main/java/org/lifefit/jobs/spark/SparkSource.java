package org.lifefit.jobs.spark;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockMapping;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Source;

/** Rows spread over a cluster, cached as primitive blocks that spill to disk. They never reach the driver. */
public final class SparkSource implements Source, AutoCloseable {
    private final JavaRDD<JavaSerialized<Block>> cached;
    private final List<SparkSource> views = new ArrayList<>();
    private @Nullable SparkSource sorted;

    /** The first pass fills the cache. There must be at least one partition. */
    public SparkSource(JavaRDD<Block> blocks) {
        this(blocks, StorageLevel.MEMORY_AND_DISK());
    }

    private SparkSource(JavaRDD<Block> blocks, StorageLevel storage) {
        this.cached = blocks.map(JavaSerialized::new).persist(storage);
    }

    @Override
    public <T> T run(Pass<T> pass) {
        Broadcast<JavaSerialized<Pass<T>>> shared =
                JavaSparkContext.fromSparkContext(cached.context()).broadcast(new JavaSerialized<>(pass));
        JavaRDD<T> results = blocks().mapPartitionsWithIndex(
                        (partition, blocks) -> List.of(shared.value().get().scan(partition, blocks))
                                .iterator(),
                        false);
        T result = SparkJobs.mergeInOrder(
                results, (earlier, later) -> shared.value().get().merge(earlier, later));
        shared.destroy();
        return result;
    }

    @Override
    public synchronized Source sortedFailures() {
        if (sorted == null) {
            sorted = new SparkSource(RangeSort.failures(blocks()));
        }
        return sorted;
    }

    /** Each pass maps this source's cache afresh, so that many views take no more memory than one. */
    @Override
    public synchronized Source mapped(BlockMapping mapping) {
        SparkSource view =
                new SparkSource(blocks().flatMap(block -> mapping.apply(block).iterator()), StorageLevel.NONE());
        views.add(view);
        return view;
    }

    /** Fills the cache now, where no pass is about to. */
    public void fill() {
        SparkJobs.collect(cached.filter(block -> false));
    }

    private JavaRDD<Block> blocks() {
        return cached.map(JavaSerialized::get);
    }

    /** Frees the cache. */
    @Override
    public synchronized void close() {
        if (!cached.context().isStopped()) {
            cached.unpersist(false);
        }
        if (sorted != null) {
            sorted.close();
        }
        views.forEach(SparkSource::close);
    }
}
