package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.Json;

/** A column of a table whose rows are of type T, stated once for Parquet, CSV and JSON. */
record Field<T>(String name, PrimitiveTypeName type, Function<T, Object> getter) {
    static <T> Field<T> text(String name, Function<T, String> getter) {
        return new Field<>(name, PrimitiveTypeName.BINARY, getter::apply);
    }

    static <T> Field<T> whole(String name, Function<T, Integer> getter) {
        return new Field<>(name, PrimitiveTypeName.INT32, getter::apply);
    }

    static <T> Field<T> count(String name, Function<T, Long> getter) {
        return new Field<>(name, PrimitiveTypeName.INT64, getter::apply);
    }

    static <T> Field<T> number(String name, Function<T, Double> getter) {
        return new Field<>(name, PrimitiveTypeName.DOUBLE, getter::apply);
    }

    static <T> Field<T> flag(String name, Function<T, Boolean> getter) {
        return new Field<>(name, PrimitiveTypeName.BOOLEAN, getter::apply);
    }

    /** The row's value, or null for empty text and a number that is not finite. */
    @Nullable
    Object of(T row) {
        Object value = getter.apply(row);
        boolean missing = value instanceof Double x ? !Double.isFinite(x) : "".equals(value);
        return missing ? null : value;
    }

    Type parquetType() {
        return type == PrimitiveTypeName.BINARY
                ? Types.optional(type).as(LogicalTypeAnnotation.stringType()).named(name)
                : Types.optional(type).named(name);
    }

    DataType sparkType() {
        return switch (type) {
            case DOUBLE -> DataTypes.DoubleType;
            case INT32 -> DataTypes.IntegerType;
            case INT64 -> DataTypes.LongType;
            case BOOLEAN -> DataTypes.BooleanType;
            default -> DataTypes.StringType;
        };
    }

    void write(Object value, RecordConsumer out) {
        switch (type) {
            case DOUBLE -> out.addDouble((Double) value);
            case INT32 -> out.addInteger((Integer) value);
            case INT64 -> out.addLong((Long) value);
            case BOOLEAN -> out.addBoolean((Boolean) value);
            default -> out.addBinary(Binary.fromConstantByteArray(((String) value).getBytes(StandardCharsets.UTF_8)));
        }
    }

    static <T> ArrayNode json(List<Field<T>> fields, List<T> rows) {
        ArrayNode array = Json.array();
        for (T row : rows) {
            ObjectNode object = array.addObject();
            fields.forEach(field -> field.put(row, object));
        }
        return array;
    }

    private void put(T row, ObjectNode object) {
        Object value = of(row);
        if (value instanceof Double x) {
            object.put(name, x);
        } else if (value instanceof Number whole) {
            object.put(name, whole.longValue());
        } else if (value instanceof Boolean flag) {
            object.put(name, flag);
        } else {
            object.put(name, (String) value);
        }
    }
}
