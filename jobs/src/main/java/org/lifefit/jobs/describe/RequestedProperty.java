package org.lifefit.jobs.describe;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.jobs.output.TextTable;

/** The answer to one of describe's options, such as {@code renyiEntropy} with {@code order} 2. */
public record RequestedProperty(String name, List<Argument> arguments, double value) {
    /** One thing that the quantity depends on. */
    public record Argument(String name, double value) {}

    public static RequestedProperty of(String name, String argument, double given, double value) {
        return new RequestedProperty(name, List.of(new Argument(argument, given)), value);
    }

    /** With one more argument. */
    public RequestedProperty and(String argument, double given) {
        return new RequestedProperty(
                name,
                Stream.concat(arguments.stream(), Stream.of(new Argument(argument, given)))
                        .toList(),
                value);
    }

    /** As in {@code renyiEntropy(order=2)}. */
    String label() {
        return arguments.stream()
                .map(argument -> argument.name() + "=" + TextTable.number(argument.value(), 15))
                .collect(Collectors.joining(", ", name + "(", ")"));
    }
}
