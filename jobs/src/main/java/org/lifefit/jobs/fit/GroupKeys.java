package org.lifefit.jobs.fit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.Json;

/** How a group's values are shown and stored. */
public final class GroupKeys {
    private GroupKeys() {}

    /** As in {@code site = North, line = 2}. */
    public static String label(List<String> by, List<String> key) {
        return IntStream.range(0, by.size())
                .mapToObj(i -> by.get(i) + " = " + (key.get(i).isEmpty() ? "(empty)" : key.get(i)))
                .collect(Collectors.joining(", "));
    }

    public static ObjectNode json(List<String> by, List<String> key) {
        ObjectNode node = Json.object();
        IntStream.range(0, by.size()).forEach(i -> node.put(by.get(i), key.get(i)));
        return node;
    }

    /** The columns that start a table. Their prefix keeps a column such as "model" apart from lifefit's own. */
    public static <T> List<Field<T>> fields(List<String> by, Field.Getter<T, List<String>> key) {
        return IntStream.range(0, by.size())
                .mapToObj(i -> Field.<T>text(
                        "group_" + by.get(i),
                        row -> Objects.requireNonNull(key.get(row)).get(i)))
                .toList();
    }
}
