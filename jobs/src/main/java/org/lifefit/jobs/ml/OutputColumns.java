package org.lifefit.jobs.ml;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.Columns;

/** Adds the output columns, to a schema or to data. */
record OutputColumns(FitParams fit, OutputParams<?> params) {
    StructType appendTo(StructType schema) {
        double[] probabilities = params.getQuantileProbabilities();
        if (probabilities.length == 0 || !Arrays.stream(probabilities).allMatch(p -> p > 0 && p < 1)) {
            throw new BadInputException("quantileProbabilities needs one or more values between 0 and 1, not "
                    + Arrays.toString(probabilities) + ".");
        }
        if (needsAge()) {
            age(schema);
        }
        StructType result = schema;
        for (StructField field : fields()) {
            if (Labels.indexOf(List.of(result.fieldNames()), field.name()) >= 0) {
                throw new BadInputException("There is a column " + Labels.quoted(field.name())
                        + " already. Give the output another name, or \"\" to leave it out.");
            }
            result = result.add(field);
        }
        return result;
    }

    private List<StructField> fields() {
        Metadata size = new AttributeGroup("quantiles", params.getQuantileProbabilities().length).toMetadata();
        return Stream.concat(
                        Stream.of(params.getPredictionCol(), params.getSurvivalCol(), params.getHazardCol())
                                .map(name -> new StructField(name, DataTypes.DoubleType, true, Metadata.empty())),
                        Stream.of(new StructField(params.getQuantilesCol(), SQLDataTypes.VectorType(), true, size)))
                .filter(field -> !field.name().isEmpty())
                .toList();
    }

    Dataset<Row> appendTo(Dataset<Row> data, Scorer scorer, Column designOfRow) {
        String scratch = "design-" + UUID.randomUUID();
        Column design = Columns.exact(scratch);
        double[] probabilities = params.getQuantileProbabilities();
        UDF1<@Nullable Vector, @Nullable Double> median = scorer::median;
        UDF1<@Nullable Vector, @Nullable Vector> quantiles = row -> scorer.quantiles(row, probabilities);
        Map<String, Column> values = new HashMap<>();
        values.put(
                params.getPredictionCol(),
                functions.udf(median, DataTypes.DoubleType).apply(design));
        values.put(
                params.getQuantilesCol(),
                functions.udf(quantiles, SQLDataTypes.VectorType()).apply(design));
        if (needsAge()) {
            Column age = Columns.exact(age(data.schema()).name()).cast(DataTypes.DoubleType);
            values.put(params.getSurvivalCol(), atAge(scorer::survival, age, design));
            values.put(params.getHazardCol(), atAge(scorer::hazard, age, design));
        }
        Dataset<Row> result = data.withColumn(scratch, designOfRow);
        for (StructField field : fields()) {
            Column value = Objects.requireNonNull(values.get(field.name()));
            result = result.select(functions.col("*"), value.as(field.name(), field.metadata()));
        }
        return result.drop(scratch);
    }

    private static Column atAge(
            UDF2<@Nullable Double, @Nullable Vector, @Nullable Double> function, Column age, Column design) {
        return functions.udf(function, DataTypes.DoubleType).apply(age, design);
    }

    private boolean needsAge() {
        return !params.getSurvivalCol().isEmpty() || !params.getHazardCol().isEmpty();
    }

    private StructField age(StructType schema) {
        String name = Stream.of(params.getAgeCol(), fit.getLowerCol())
                .filter(given -> !given.isEmpty())
                .findFirst()
                .orElse(fit.getTimeCol());
        String advice = "Survival and hazard need an age: set ageCol, or set survivalCol and hazardCol to \"\".";
        return SchemaFields.number(SchemaFields.find(schema, name, advice));
    }
}
