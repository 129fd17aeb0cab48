package org.lifefit.jobs.predict;

import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.input.Input;
import org.lifefit.jobs.spark.Items;
import org.lifefit.jobs.spark.Keyed;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.spark.JavaSerialized;
import org.lifefit.jobs.spark.SqlSettings;
import scala.Tuple2;

/** The table of running units: the user's columns, then each unit's risk. */
final class UnitRisks {
    private UnitRisks() {}

    /** The chance is NaN where the unit has no forecast. */
    private record UnitRisk(Unit unit, @Nullable String model, double chance) {}

    static void write(Input input, Items.Shared<Forecasters.Basis> basis, Items<GroupOutlook> groups, OutputFolder folder) {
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
