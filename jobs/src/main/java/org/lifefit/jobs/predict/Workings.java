package org.lifefit.jobs.predict;

import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.spark.JavaSerialized;
import scala.Tuple2;

/** A finished forecast with the parts of it that stay on the executors, for as long as its job runs. */
public final class Workings {
    private final Prediction prediction;
    private final JavaRDD<JavaSerialized<GroupOutlook>> groups;
    private final Broadcast<JavaSerialized<Forecasters.Basis>> basis;

    Workings(
            Prediction prediction,
            JavaRDD<JavaSerialized<GroupOutlook>> groups,
            Broadcast<JavaSerialized<Forecasters.Basis>> basis) {
        this.prediction = prediction;
        this.groups = groups;
        this.basis = basis;
    }

    public Prediction prediction() {
        return prediction;
    }

    /** Every group, listed or not. */
    public JavaRDD<JavaSerialized<GroupOutlook>> groups() {
        return groups;
    }

    /** Each of these running units, with whether the forecast counts it. */
    public JavaPairRDD<Unit, Boolean> counted(JavaRDD<Unit> units) {
        var fits = basis;
        return units.mapPartitionsToPair(some -> {
            Forecasters forecasters = new Forecasters(fits.value().get());
            return IteratorUtils.transformedIterator(some, unit -> {
                Choice choice = forecasters.choice(unit.group());
                return new Tuple2<>(
                        unit,
                        choice != null && !Double.isNaN(forecasters.of(choice).chance(unit.now())));
            });
        });
    }
}
