package org.lifefit.jobs.predict;

import org.apache.commons.collections4.IteratorUtils;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.spark.Items;

/** A finished forecast with the parts of it that may stay on the executors, for as long as its job runs. */
public final class Workings {
    private final Prediction prediction;
    private final Items<GroupOutlook> groups;
    private final Items.Shared<Forecasters.Basis> basis;

    Workings(Prediction prediction, Items<GroupOutlook> groups, Items.Shared<Forecasters.Basis> basis) {
        this.prediction = prediction;
        this.groups = groups;
        this.basis = basis;
    }

    public Prediction prediction() {
        return prediction;
    }

    /** Every group, listed or not. */
    public Items<GroupOutlook> groups() {
        return groups;
    }

    /** A running unit, and whether the forecast counts it. */
    public record CountedUnit(Unit unit, boolean forecast) {}

    public Items<CountedUnit> counted(Items<Unit> units) {
        var fits = basis;
        return units.mapPartitions(some -> {
            Forecasters forecasters = new Forecasters(fits.get());
            return IteratorUtils.transformedIterator(some, unit -> {
                Choice choice = forecasters.choice(unit.group());
                return new CountedUnit(
                        unit,
                        choice != null && !Double.isNaN(forecasters.of(choice).chance(unit.now())));
            });
        });
    }
}
