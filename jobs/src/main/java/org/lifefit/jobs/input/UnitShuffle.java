package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.collections4.iterators.PeekingIterator;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.Iterators;
import org.lifefit.jobs.spark.Cores;
import org.lifefit.jobs.spark.JavaSerialized;
import scala.Tuple2;

/**
 * Brings the rows of each unit together on Spark. They travel in batches, by buckets of ids, so that a shuffle moves
 * few objects and a task holds one bucket at a time.
 */
final class UnitShuffle {
    private static final int BUCKETS_PER_TASK = 64;
    private static final int ROWS_HELD = 200_000;

    private UnitShuffle() {}

    /** One iterator over units in each partition, in an order that does not depend on timing. */
    static JavaRDD<Iterator<List<Spell>>> of(JavaRDD<RowCursor> cursors, RowSchema schema, int originals) {
        int tasks = Math.max(cursors.getNumPartitions(), Cores.of(cursors.context()));
        return cursors.flatMapToPair(rows -> batches(Spell.all(schema, rows, originals), tasks * BUCKETS_PER_TASK))
                .repartitionAndSortWithinPartitions(new HashPartitioner(tasks))
                .mapPartitions(batches ->
                        List.of(units(new PeekingIterator<>(batches))).iterator());
    }

    private static Iterator<Tuple2<Integer, JavaSerialized<List<Spell>>>> batches(Iterator<Spell> spells, int buckets) {
        return Iterators.batches(() -> {
            Map<Integer, List<Spell>> open = new HashMap<>();
            for (int held = 0; held < ROWS_HELD && spells.hasNext(); held++) {
                Spell spell = spells.next();
                // Bad rows that name no unit may be many, and can go anywhere.
                int hash = spell.id().isEmpty() ? held : spell.id().hashCode();
                open.computeIfAbsent(Math.floorMod(hash, buckets), bucket -> new ArrayList<>())
                        .add(spell);
            }
            return open.entrySet().stream()
                    .map(batch -> new Tuple2<>(batch.getKey(), new JavaSerialized<>(batch.getValue())))
                    .toList();
        });
    }

    private static Iterator<List<Spell>> units(PeekingIterator<Tuple2<Integer, JavaSerialized<List<Spell>>>> batches) {
        return Iterators.batches(() -> {
            List<Spell> bucket = new ArrayList<>();
            Integer key = batches.hasNext() ? batches.peek()._1() : null;
            while (batches.hasNext() && batches.peek()._1().equals(key)) {
                bucket.addAll(batches.next()._2().get());
            }
            return Spell.byUnit(bucket.iterator());
        });
    }
}
