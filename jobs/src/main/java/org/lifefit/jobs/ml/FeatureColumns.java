package org.lifefit.jobs.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.table.Columns;

/** Spreads a vector column into one numeric column for each element. */
final class FeatureColumns {
    private FeatureColumns() {}

    /**
     * Selects the kept columns, and after them the elements. These have the names that a {@code VectorAssembler} gave
     * them, or else names like {@code features[0]}.
     */
    static Dataset<Row> spread(Dataset<Row> data, StructField field, List<String> kept) {
        List<String> names = names(data, field, kept);
        Column vector = Columns.exact(field.name());
        List<Column> columns = new ArrayList<>(kept.stream().map(Columns::exact).toList());
        Column array =
                functions.when(vector.isNotNull(), org.apache.spark.ml.functions.vector_to_array(vector, "float64"));
        Dataset<Row> arrays = data.select(Stream.concat(columns.stream(), Stream.of(array.as(field.name())))
                .toArray(Column[]::new));
        // A vector of another size gives nulls, so that its row is reported with the other bad ones.
        Column fits = functions.size(vector).equalTo(names.size());
        for (int i = 0; i < names.size(); i++) {
            columns.add(functions.when(fits, vector.getItem(i)).as(names.get(i)));
        }
        return arrays.select(columns.toArray(Column[]::new));
    }

    private static List<String> names(Dataset<Row> data, StructField field, List<String> kept) {
        AttributeGroup group = AttributeGroup.fromStructField(field);
        int size = group.size() >= 0 ? group.size() : firstSize(data, field);
        List<String> given = group.attributes().isEmpty()
                ? List.of()
                : Arrays.stream(group.attributes().get())
                        .map(Attribute::name)
                        .filter(name -> name.isDefined())
                        .map(name -> name.get())
                        .toList();
        long distinct = Stream.concat(given.stream(), kept.stream())
                .map(Labels::key)
                .distinct()
                .count();
        return distinct == size + kept.size()
                ? given
                : IntStream.range(0, size)
                        .mapToObj(i -> field.name() + "[" + i + "]")
                        .toList();
    }

    private static int firstSize(Dataset<Row> data, StructField field) {
        Column vector = Columns.exact(field.name());
        List<Row> first = data.select(vector).where(vector.isNotNull()).takeAsList(1);
        if (first.isEmpty()) {
            throw new BadInputException("Column " + Labels.quoted(field.name()) + " has no vectors.");
        }
        return ((Vector) first.get(0).get(0)).size();
    }
}
