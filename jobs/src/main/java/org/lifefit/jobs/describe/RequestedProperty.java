package org.lifefit.jobs.describe;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.lifefit.jobs.output.TextTable;

/** The answer to one of describe's options, such as {@code renyiEntropy} with {@code order} 2. */
public record RequestedProperty(String name, Map<String, Double> arguments, double value) {

    public static RequestedProperty of(String name, String argument, double given, double value) {
        return new RequestedProperty(name, Map.of(argument, given), value);
    }

    /** With one more argument. */
    public RequestedProperty and(String argument, double given) {
        Map<String, Double> more = new LinkedHashMap<>(arguments);
        more.put(argument, given);
        return new RequestedProperty(name, more, value);
    }

    /** As in {@code renyiEntropy(order=2)}. */
    String label() {
        return arguments.entrySet().stream()
                .map(argument -> argument.getKey() + "=" + TextTable.number(argument.getValue(), 15))
                .collect(Collectors.joining(", ", name + "(", ")"));
    }
}
