package org.lifefit.jobs.predict;

import java.util.List;
import java.util.Map;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.Keyed;

/** The table of running units: the user's columns, then each unit's risk. */
final class UnitRisks {
    private UnitRisks() {}

    /** The chance is NaN where the unit has no forecast. */
    private record UnitRisk(Unit unit, @Nullable String model, double chance) {}

    static void write(
            Input input, Items.Shared<Forecasters.Basis> basis, Items<GroupOutlook> groups, OutputFolder folder) {
        Map<List<String>, Double> scales = Keyed.collect(
                groups.filter(group -> group.scale() != 1).map(group -> new Keyed<>(group.key(), group.scale())));
        Items<UnitRisk> risks = input.units().filter(Unit::running).mapPartitions(units -> {
            Forecasters forecasters = new Forecasters(basis.get());
            return IteratorUtils.transformedIterator(
                    units, unit -> risk(unit, forecasters, scales.getOrDefault(unit.group(), 1.0)));
        });
        List<String> taken = input.columns();
        ResultTable<UnitRisk> columns = new ResultTable<>(List.of(
                Field.text(unused("forecastModel", taken), UnitRisk::model),
                Field.number(unused("failureProbability", taken), UnitRisk::chance),
                Field.number(unused("expectedFailures", taken), risk -> risk.chance * risk.unit.count())));
        input.writeUnits(folder, "units", risks, UnitRisk::unit, columns);
    }

    private static UnitRisk risk(Unit unit, Forecasters forecasters, double scale) {
        Choice choice = forecasters.choice(unit.group());
        if (choice == null) {
            return new UnitRisk(unit, null, Double.NaN);
        }
        Forecaster forecaster = forecasters.of(choice);
        boolean safe = forecasters.exposure(unit.lower()) == 0;
        double chance = safe ? 0 : Math.min(1, scale * forecaster.chance(unit.now()));
        boolean known = safe || (!Double.isNaN(chance) && forecaster.determined(unit.now()));
        return new UnitRisk(unit, choice.name(), known ? chance : Double.NaN);
    }

    /** The name, with underscores after it while the user has a column so called. */
    private static String unused(String name, List<String> taken) {
        return taken.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_", taken) : name;
    }
}
