package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.CollectionAccumulator;
import org.lifefit.jobs.input.cell.RowCursor;
import scala.Tuple2;

/** Carries each partition's tally back beside whatever job first reads the rows, so that counting costs no pass. */
record TallyReports(CollectionAccumulator<Tuple2<Integer, Tally>> reported) implements Serializable {
    /** The good units of each partition, which report their tally when they run out. */
    JavaRDD<UnitCursor> counted(JavaRDD<RowCursor> cursors, RowSchema schema) {
        return schema.joined()
                ? UnitShuffle.of(cursors, schema, 0)
                        .mapPartitionsWithIndex(
                                (partition, one) -> List.<UnitCursor>of(
                                                new JoinedRows(schema, one.next(), report(partition)))
                                        .iterator(),
                                false)
                : cursors.mapPartitionsWithIndex(
                        (partition, one) -> List.<UnitCursor>of(new GoodRows(schema, one.next(), report(partition)))
                                .iterator(),
                        false);
    }

    private Consumer<Tally> report(int partition) {
        return tally -> reported.add(new Tuple2<>(partition, tally));
    }

    /** The total, once every partition has reported. One that was computed twice counts once. */
    Optional<Tally> total(int partitions) {
        Map<Integer, Tally> distinct = new TreeMap<>();
        reported.value().forEach(report -> distinct.put(report._1(), report._2()));
        Tally total = new Tally();
        distinct.values().forEach(total::absorb);
        return distinct.size() == partitions ? Optional.of(total) : Optional.empty();
    }
}
