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
    private final JavaRDD<Block> blocks;
    private final @Nullable JavaRDD<?> cache;
    private final List<SparkSource> views = new ArrayList<>();
    private @Nullable SparkSource sorted;

    /** Of blocks that are cached already, or cheap to make. There must be at least one partition. */
    public SparkSource(JavaRDD<Block> blocks) {
        this(blocks, null);
    }

    private SparkSource(JavaRDD<Block> blocks, @Nullable JavaRDD<?> cache) {
        this.blocks = blocks;
        this.cache = cache;
    }

    /** With a cache of its own, which the first pass fills. */
    public static SparkSource caching(JavaRDD<Block> blocks) {
        JavaRDD<JavaSerialized<Block>> cache = blocks.map(JavaSerialized::new).persist(StorageLevel.MEMORY_AND_DISK());
        return new SparkSource(cache.map(JavaSerialized::get), cache);
    }

    @Override
    public <T> T run(Pass<T> pass) {
        Broadcast<JavaSerialized<Pass<T>>> shared =
                JavaSparkContext.fromSparkContext(blocks.context()).broadcast(new JavaSerialized<>(pass));
        JavaRDD<T> results = blocks.mapPartitionsWithIndex(
                (partition, own) ->
                        List.of(shared.value().get().scan(partition, own)).iterator(),
                false);
        try {
            return SparkJobs.mergeInOrder(
                    results, (earlier, later) -> shared.value().get().merge(earlier, later));
        } finally {
            shared.destroy();
        }
    }

    @Override
    public synchronized Source sortedFailures() {
        if (sorted == null) {
            sorted = caching(RangeSort.failures(blocks));
        }
        return sorted;
    }

    /** Each pass maps this source's cache afresh, so that many views take no more memory than one. */
    @Override
    public synchronized Source mapped(BlockMapping mapping) {
        SparkSource view =
                new SparkSource(blocks.flatMap(block -> mapping.apply(block).iterator()));
        views.add(view);
        return view;
    }

    /** Frees the cache. */
    @Override
    public synchronized void close() {
        if (cache != null && !cache.context().isStopped()) {
            cache.unpersist(false);
        }
        if (sorted != null) {
            sorted.close();
        }
        views.forEach(SparkSource::close);
    }
}
