package org.lifefit.jobs.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.regression.Effect;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.Columns;

/**
 * Turns a unit's covariates and features into its row of the design matrix.
 *
 * @param features the size of the features vector; 0 if there is none
 */
record DesignRows(Covariates covariates, int features) implements UDF1<Row, @Nullable Vector> {
    /** One for each of the design's columns; the features multiply life, and go by their places. */
    List<Effect> effects() {
        List<String> elements = IntStream.range(0, features)
                .mapToObj(i -> "features[" + i + "]")
                .toList();
        return Stream.concat(covariates.effects().stream(), Effect.onLife(elements).stream())
                .toList();
    }

    /** The columns that a design row depends on, checked against the schema. */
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

    Column column(StructType schema, String featuresCol) {
        Column[] inputs = inputs(schema, featuresCol).toArray(Column[]::new);
        return functions.udf(this, SQLDataTypes.VectorType()).apply(functions.struct(inputs));
    }

    /** For a row of the {@link #inputs}; null if one of them is null or NaN. */
    @Override
    public @Nullable Vector call(Row row) {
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
        double[] all = features == 0 ? design : ArrayUtils.addAll(design, elements(row.get(named)));
        return Arrays.stream(all).anyMatch(Double::isNaN) ? null : Vectors.dense(all);
    }

    /** Whether the cell is NaN, and the fit has no level of that name. */
    private boolean missing(Row row, int variable) {
        return row.get(variable) instanceof Number number
                && Double.isNaN(number.doubleValue())
                && !covariates.variables().get(variable).levels().contains("NaN");
    }

    private double[] elements(Object cell) {
        if (!(cell instanceof Vector vector) || vector.size() != features) {
            throw new BadInputException("The fit needs a features vector of size " + features + ", not "
                    + Labels.quoted(cell.toString()) + ".");
        }
        return vector.toArray();
    }
}
