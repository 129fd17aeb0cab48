package org.lifefit.jobs.simulate;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;

/** A value in a study file. It is read strictly, and every complaint about it carries its file and line. */
record HoconValue(String key, ConfigValue value) {
    BadInputException fault(String message) {
        ConfigOrigin origin = value.origin();
        // An object made by merging several, such as a.b = 1 and a.c = 2, describes itself as "merge of FILE: 1,...".
        String file = origin.description().replaceFirst("^merge of ", "").replaceFirst("(: \\d+(-\\d+)?)(,.*)?$", "");
        return new BadInputException(file + ":" + Math.max(1, origin.lineNumber()) + ": " + message);
    }

    BadInputException expected(String what) {
        return fault(key + " must be " + what + ", not " + value.render(ConfigRenderOptions.concise()) + ".");
    }

    /** Runs a step, and puts this value's place in front of any complaint from it. */
    <T> T located(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }

    boolean isObject() {
        return value instanceof ConfigObject;
    }

    /** Checks that this is an object with no keys but these. */
    HoconValue allowing(String... keys) {
        List<String> known = List.of(keys);
        if (!(value instanceof ConfigObject object)) {
            throw expected("an object with the keys " + String.join(", ", known));
        }
        for (String given : new TreeSet<>(object.keySet())) {
            if (!known.contains(given)) {
                throw new HoconValue(given, Objects.requireNonNull(object.get(given)))
                        .fault("Unknown key '" + given + "'." + Names.suggestion(given, known) + " The keys here are "
                                + String.join(", ", known) + ".");
            }
        }
        return this;
    }

    Optional<HoconValue> find(String name) {
        return Optional.ofNullable(((ConfigObject) value).get(name))
                .filter(child -> child.valueType() != ConfigValueType.NULL)
                .map(child -> new HoconValue(name, child));
    }

    HoconValue get(String name) {
        return find(name).orElseThrow(() -> fault("The key '" + name + "' is missing from " + key + "."));
    }

    /** The elements of a list, or else this value alone. */
    List<HoconValue> elements() {
        return value instanceof ConfigList list
                ? list.stream().map(element -> new HoconValue(key, element)).toList()
                : List.of(this);
    }

    /** Reads one axis of the grid. An element may give several values; none may come twice. */
    <T> List<T> axis(Function<HoconValue, List<T>> reader) {
        Set<T> values = new LinkedHashSet<>();
        for (HoconValue element : elements()) {
            for (T read : reader.apply(element)) {
                if (!values.add(read)) {
                    throw element.fault(key + " has " + read + " twice.");
                }
            }
        }
        if (values.isEmpty()) {
            throw fault(key + " is empty, so there is nothing to simulate.");
        }
        return List.copyOf(values);
    }

    String text() {
        if (value.unwrapped() instanceof String text) {
            return text.strip();
        }
        throw expected("text");
    }

    /** One of a few words. */
    <T> T choice(List<T> choices, Function<T, String> word) {
        for (T choice : choices) {
            if (value.unwrapped() instanceof String text && word.apply(choice).equalsIgnoreCase(text.strip())) {
                return choice;
            }
        }
        throw expected("one of " + choices.stream().map(word).collect(Collectors.joining(", ")));
    }

    double number() {
        return decimal("a number").doubleValue();
    }

    /** A number strictly between 0 and 1. */
    double probability() {
        double p = number();
        if (!(p > 0 && p < 1)) {
            throw expected("between 0 and 1");
        }
        return p;
    }

    long whole(long least, long most) {
        String what = least == Long.MIN_VALUE ? "a whole number" : "a whole number from " + least + " to " + most;
        BigDecimal number = decimal(what);
        if (number.stripTrailingZeros().scale() > 0
                || number.compareTo(BigDecimal.valueOf(least)) < 0
                || number.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw expected(what);
        }
        return number.longValue();
    }

    private BigDecimal decimal(String what) {
        try {
            return new BigDecimal(String.valueOf(value.unwrapped()).strip());
        } catch (NumberFormatException e) {
            throw expected(what);
        }
    }
}
