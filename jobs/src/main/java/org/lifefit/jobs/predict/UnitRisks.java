package org.lifefit.jobs.predict;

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

    static void write(
            SparkInput input,
            Broadcast<JavaSerialized<Forecasters.Basis>> basis,
            JavaRDD<JavaSerialized<GroupOutlook>> groups,
            String path) {
        Map<List<String>, Double> scales = new HashMap<>(groups.map(JavaSerialized::get)
                .filter(group -> group.scale() != 1)
                .mapToPair(group -> new Tuple2<>(group.key(), group.scale()))
                .collectAsMap());
        JavaRDD<Row> rows = input.units().filter(Unit::running).mapPartitions(units -> {
            Forecasters forecasters = new Forecasters(basis.value().get());
            return IteratorUtils.transformedIterator(
                    units, unit -> row(unit, forecasters, scales.getOrDefault(unit.group(), 1.0)));
        });
        StructType schema = input.schema();
        schema = schema.add(unused("forecastModel", schema), DataTypes.StringType)
                .add(unused("failureProbability", schema), DataTypes.DoubleType)
                .add(unused("expectedFailures", schema), DataTypes.DoubleType);
        Dataset<Row> table = input.session().createDataFrame(rows, schema);
        SqlSettings.forRows(input.session(), () -> {
            table.write().parquet(path);
            return path;
        });
    }

    private static Row row(Unit unit, Forecasters forecasters, double scale) {
        int own = unit.cells().length;
        Object[] cells = Arrays.copyOf(unit.cells(), own + 3);
        Choice choice = forecasters.choice(unit.group());
        if (choice != null) {
            cells[own] = choice.name();
            Forecaster forecaster = forecasters.of(choice);
            boolean safe = forecasters.exposure(unit.lower()) == 0;
            double chance = safe ? 0 : Math.min(1, scale * forecaster.chance(unit.now()));
            if (safe || (!Double.isNaN(chance) && forecaster.determined(unit.now()))) {
                cells[own + 1] = chance;
                cells[own + 2] = chance * unit.count();
            }
        }
        return RowFactory.create(cells);
    }

    /** The name, with underscores after it while the user has a column so called. */
    private static String unused(String name, StructType schema) {
        return Arrays.stream(schema.fieldNames()).anyMatch(name::equalsIgnoreCase) ? unused(name + "_", schema) : name;
    }
}
