package org.lifefit.jobs.ml;

import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.jobs.input.cell.Labels;

/** Finds the columns that parameters name, and checks their types. */
final class SchemaFields {
    private SchemaFields() {}

    /** The field with this name in any case. The advice is added to the message if there is none. */
    static StructField find(StructType schema, String name, String advice) {
        List<String> names = List.of(schema.fieldNames());
        int index = Labels.indexOf(names, name);
        if (index < 0) {
            throw new BadInputException("The data have no column " + Labels.quoted(name) + "."
                    + Names.suggestion(name, names) + " " + advice + " The columns are " + Labels.listed(names) + ".");
        }
        return schema.fields()[index];
    }

    static StructField number(StructField field) {
        return checked(field, field.dataType() instanceof NumericType, "numbers");
    }

    /** A covariate: a number, a boolean or, if it has levels, text. */
    static StructField covariate(StructField field, boolean levels) {
        boolean numeric = field.dataType() instanceof NumericType || field.dataType() instanceof BooleanType;
        return checked(
                field,
                numeric || (levels && text(field)),
                levels ? "numbers, booleans or strings" : "numbers or booleans");
    }

    static StructField vector(StructType schema, String name) {
        StructField field = find(schema, name, "It is named by featuresCol.");
        return checked(field, field.dataType().equals(SQLDataTypes.VectorType()), "spark.ml vectors");
    }

    static boolean text(StructField field) {
        return field.dataType() instanceof StringType;
    }

    private static StructField checked(StructField field, boolean suits, String wanted) {
        if (!suits) {
            throw new BadInputException("Column " + Labels.quoted(field.name()) + " must hold " + wanted + ", not "
                    + field.dataType().simpleString() + ".");
        }
        return field;
    }
}
