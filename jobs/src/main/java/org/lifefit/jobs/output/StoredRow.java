package org.lifefit.jobs.output;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;

/** A row that was read back from a {@link ResultTable}. A column that its file lacks is null. */
public final class StoredRow implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, Integer> places;
    private final @Nullable Object[] cells;

    /** A list of numbers is a {@code double[]}. */
    StoredRow(Map<String, Integer> places, @Nullable Object[] cells) {
        this.places = places;
        this.cells = cells;
    }

    /** The places of a table's columns, for its rows to share. */
    static Map<String, Integer> places(List<String> columns) {
        return IntStream.range(0, columns.size()).boxed().collect(Collectors.toMap(columns::get, place -> place));
    }

    /** The value in the column, if there is one. */
    public <V> @Nullable V find(String column, Class<V> type) {
        return type.cast(cells[Objects.requireNonNull(places.get(column), column)]);
    }

    public <V> V get(String column, Class<V> type) {
        V value = find(column, type);
        if (value == null) {
            throw new BadInputException("A saved table has no value in its column " + column + ".");
        }
        return value;
    }

    public String text(String column) {
        return get(column, String.class);
    }

    public double number(String column) {
        return get(column, Double.class);
    }

    public double[] numbers(String column) {
        return get(column, double[].class);
    }

    /** The first so many cells, which are text. */
    public List<String> leading(int count) {
        return Arrays.stream(cells, 0, count).map(String.class::cast).toList();
    }
}
