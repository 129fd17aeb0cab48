package org.lifefit.jobs.predict;

import java.util.Arrays;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.lifefit.jobs.input.SparkInput;
import org.lifefit.jobs.input.Unit;
import org.lifefit.jobs.spark.JavaSerialized;

/** The table of running units: the user's columns, then each unit's risk. */
final class UnitRisks {
    private UnitRisks() {}

    static Dataset<Row> of(SparkInput input, Broadcast<JavaSerialized<Risks.Basis>> basis) {
        JavaRDD<Row> rows = input.units().filter(Unit::running).mapPartitions(units -> {
            Risks risks = new Risks(basis.value().get());
            return IteratorUtils.transformedIterator(units, unit -> row(unit, risks));
        });
        StructType schema = input.schema();
        schema = schema.add(unused("forecastModel", schema), DataTypes.StringType)
                .add(unused("failureProbability", schema), DataTypes.DoubleType)
                .add(unused("expectedFailures", schema), DataTypes.DoubleType);
        return input.session().createDataFrame(rows, schema);
    }

    private static Row row(Unit unit, Risks risks) {
        int own = unit.cells().length;
        Object[] cells = Arrays.copyOf(unit.cells(), own + 3);
        SavedFit fit = risks.fit(unit.group());
        if (fit != null) {
            cells[own] = fit.model();
            double chance = risks.risk(fit).chance(unit.lower(), unit.covariates());
            if (!Double.isNaN(chance)) {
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
