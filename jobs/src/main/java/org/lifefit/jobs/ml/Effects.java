package org.lifefit.jobs.ml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.Columns;

/**
 * The factor by which a unit's covariates multiply its life.
 *
 * @param features the size of the features vector; 0 if there is none
 * @param values the effects of the covariates, and then those of the features
 */
record Effects(Covariates covariates, int features, double[] values) implements UDF1<Row, @Nullable Double> {
    /** The columns that the factor depends on, checked against the schema. */
    List<Column> inputs(StructType schema, String featuresCol) {
        List<Column> columns = new ArrayList<>();
        for (Covariates.Variable variable : covariates.variables()) {
            var field = SchemaFields.find(schema, variable.column(), "It is a covariate of the fit.");
            columns.add(Columns.exact(
                    SchemaFields.covariate(field, !variable.numeric()).name()));
        }
        if (features > 0) {
            columns.add(Columns.exact(SchemaFields.vector(schema, featuresCol).name()));
        }
        return columns;
    }

    Column factor(StructType schema, String featuresCol) {
        Column[] inputs = inputs(schema, featuresCol).toArray(Column[]::new);
        return inputs.length == 0
                ? functions.lit(1.0)
                : functions.udf(this, DataTypes.DoubleType).apply(functions.struct(inputs));
    }

    /** The factor for a row of the {@link #inputs}; null if one of them is null or NaN. */
    @Override
    public @Nullable Double call(Row row) {
        int named = covariates.variables().size();
        if (row.size() != named + Math.min(1, features)) {
            throw new BadInputException(
                    "The fit needs values for the covariates [" + Labels.listed(covariates.columns()) + "]"
                            + (features > 0 ? " and a features vector" : "") + ", not " + row.size() + " values.");
        }
        if (row.anyNull() || IntStream.range(0, named).anyMatch(variable -> missing(row, variable))) {
            return null;
        }
        double[] design =
                covariates.design(IntStream.range(0, named).mapToObj(row::get).toList());
        return factor(features == 0 ? design : ArrayUtils.addAll(design, elements(row.get(named))), row);
    }

    /** Whether the cell is NaN, and the fit has no level of that name. */
    private boolean missing(Row row, int variable) {
        return row.get(variable) instanceof Number number
                && Double.isNaN(number.doubleValue())
                && !covariates.variables().get(variable).levels().contains("NaN");
    }

    /** The life link: exp of the effects times the design row. */
    private @Nullable Double factor(double[] design, Row shown) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i] * design[i];
        }
        double factor = Math.exp(sum);
        if (factor == 0 || Double.isInfinite(factor)) {
            throw new BadInputException(
                    "The covariates " + shown + " multiply life by exp(" + sum + "), which is out of range.");
        }
        return Double.isNaN(factor) ? null : factor;
    }

    private double[] elements(Object cell) {
        if (!(cell instanceof Vector vector) || vector.size() != features) {
            throw new BadInputException("The fit needs a features vector of size " + features + ", not "
                    + Labels.quoted(cell.toString()) + ".");
        }
        return vector.toArray();
    }
}
