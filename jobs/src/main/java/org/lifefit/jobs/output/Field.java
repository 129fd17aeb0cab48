package org.lifefit.jobs.output;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A column of a {@link ResultTable} whose rows are of type T. */
public record Field<T>(String name, FieldType type, Getter<T, ?> getter) implements Serializable {
    /** What a column holds. */
    public enum FieldType {
        TEXT,
        INT,
        LONG,
        DOUBLE,
        BOOLEAN,
        DOUBLES
    }

    /** Reads a row's value, which is null where it has none. Spark sends it to the executors. */
    public interface Getter<T, V> extends Serializable {
        @Nullable
        V get(T row);
    }

    public static <T> Field<T> text(String name, Getter<T, String> getter) {
        return new Field<>(name, FieldType.TEXT, getter);
    }

    public static <T> Field<T> whole(String name, Getter<T, Integer> getter) {
        return new Field<>(name, FieldType.INT, getter);
    }

    public static <T> Field<T> count(String name, Getter<T, Long> getter) {
        return new Field<>(name, FieldType.LONG, getter);
    }

    /** NaN is stored as null. */
    public static <T> Field<T> number(String name, Getter<T, Double> getter) {
        return new Field<>(name, FieldType.DOUBLE, getter);
    }

    /** An infinity is stored as null too, so that the column can be averaged. */
    public static <T> Field<T> finite(String name, Getter<T, Double> getter) {
        return number(name, row -> {
            Double value = getter.get(row);
            return value == null || value.isInfinite() ? null : value;
        });
    }

    public static <T> Field<T> flag(String name, Getter<T, Boolean> getter) {
        return new Field<>(name, FieldType.BOOLEAN, getter);
    }

    /** A list of numbers, which only Parquet can hold. */
    public static <T> Field<T> numbers(String name, Getter<T, double[]> getter) {
        return new Field<>(name, FieldType.DOUBLES, getter);
    }

    @Nullable
    Object of(T row) {
        Object value = getter.get(row);
        return value instanceof Double number && number.isNaN() ? null : value;
    }
}
