package org.lifefit.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.TextScanner;
import org.lifefit.core.model.typed.TypedParts;

/** Reads the notation: {@code name}, or {@code name(model, …, parameter=value, …)}, where a value may be a list. Typed definitions
 * may come before it, each ended by a semicolon. */
public final class Notation extends TextScanner {
    static final int MOST_DEPTH = 16;
    static final int MOST_PARTS = 64;
    static final int MOST_GRID = 100_000;

    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9.#_-]{0,99}+");
    private static final Pattern NUMBER = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    private final Map<String, Part> typed;

    private int parts;

    private Notation(String text, Map<String, Part> typed) {
        super(text);
        this.typed = typed;
    }

    /** A model's text with some definitions before it. */
    public static String defining(List<String> definitions, String model) {
        return definitions.stream().map(definition -> definition + "; ").collect(Collectors.joining()) + model;
    }

    /** The models that a user's text spans, each {@linkplain Model#checked checked} at the values that it fixes. */
    public static List<Model> checkedGrid(List<String> definitions, String text) {
        return parse(defining(definitions, text)).stream().map(Model::checked).toList();
    }

    /** The parts that some definitions stand for, by name. */
    public static Map<String, Part> typed(List<String> definitions) {
        Map<String, Part> typed = new HashMap<>();
        List<String> each = definitions.stream()
                .flatMap(text -> Stream.of(text.split(";", -1)))
                .filter(text -> !text.isBlank())
                .toList();
        if (each.size() > MOST_PARTS) {
            throw new BadInputException("There may be " + MOST_PARTS + " definitions, and no more.");
        }
        for (String definition : each) {
            Part part = TypedParts.of(definition);
            Part other = typed.put(part.name(), part);
            if (other != null && !other.definition().equals(part.definition())) {
                throw new BadInputException(
                        part + " is defined in two ways:\n  " + other.definition() + "\n  " + part.definition());
            }
        }
        return typed;
    }

    /** One model for each combination of listed values; the last list varies fastest. */
    static List<Model> parse(String text) {
        int last = text.lastIndexOf(';');
        Notation notation = last < 0
                ? new Notation(text, Map.of())
                : new Notation(text.substring(last + 1), typed(List.of(text.substring(0, last))));
        List<Model> models = notation.model(notation.name("a model's name"), 1);
        if (notation.peek() != -1) {
            throw notation.expected("the end");
        }
        return models;
    }

    static boolean isName(String name) {
        return NAME.matcher(name).matches() && name.equals(name.toLowerCase(Locale.ROOT));
    }

    /** Text that reads back as the same number. */
    public static String number(double value) {
        String text = Double.toString(value).replace(".0E", "E").replace('E', 'e');
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    private List<Model> model(String name, int depth) {
        if (depth > MOST_DEPTH || ++parts > MOST_PARTS) {
            throw new BadInputException(
                    "A model may be nested " + MOST_DEPTH + " deep and have " + MOST_PARTS + " parts, and no more.");
        }
        String expansion = Catalogue.shortNames().get(name);
        Part part = expansion != null
                ? null
                : typed.containsKey(name) ? typed.get(name) : Catalogue.find(name, typed.keySet());
        List<List<Model>> operands = List.of(List.of());
        Map<String, List<Double>> values = new LinkedHashMap<>();
        if (take('(') && !take(')')) {
            do {
                String word = name("a model or a parameter's name");
                if (!take('=')) {
                    operands = product(operands, operand(name, part, word, depth), Notation::append);
                } else if (values.put(word, values()) != null) {
                    throw new BadInputException(name + " is given " + word + " twice.");
                }
            } while (take(','));
            expect(')', "',' or ')'");
        }
        List<Model> models = part == null
                ? List.of(parse(Objects.requireNonNull(expansion)).get(0).pinned())
                : assembled(variants(part, values), operands);
        for (Map.Entry<String, List<Double>> given : values.entrySet()) {
            models = product(
                    models, given.getValue(), (model, value) -> model.fixing(given.getKey(), value, part == null));
        }
        models.forEach(Model::checkVariants);
        return models;
    }

    private static List<Model> assembled(List<Part> parts, List<List<Model>> operands) {
        return product(operands, parts, (inner, part) -> List.of(Model.of(part, inner))).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The parts for the values that its variant takes, which are removed from the others. */
    private static List<Part> variants(Part part, Map<String, List<Double>> values) {
        Variant variant = part.variant;
        if (variant == null || values.keySet().stream().noneMatch(variant::takes)) {
            return List.of(part);
        }
        Map<String, List<Double>> arguments = new HashMap<>(values);
        arguments.keySet().removeIf(name -> !variant.takes(name));
        values.keySet().removeIf(variant::takes);
        return variant.given(arguments);
    }

    private List<Model> operand(String name, @Nullable Part part, String word, int depth) {
        if (part == null || part.operands() == 0 || (part.indexOf(word) >= 0 && peek() != '(' && !isModel(word))) {
            throw new BadInputException("In " + name + ", '" + word + "' needs a value, as in " + word + "=2"
                    + (part == null || part.operands() == 0 ? "; " + name + " takes no inner model." : "."));
        }
        return model(word, depth + 1);
    }

    private boolean isModel(String word) {
        return typed.containsKey(word)
                || Catalogue.parts().stream().anyMatch(part -> part.name().equals(word));
    }

    private static List<Model> append(List<Model> list, Model last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    private static <A, B> List<A> product(List<A> first, List<B> second, BiFunction<A, B, A> join) {
        if ((long) first.size() * second.size() > MOST_GRID) {
            throw tooLarge();
        }
        return first.stream()
                .flatMap(a -> second.stream().map(b -> join.apply(a, b)))
                .toList();
    }

    private static BadInputException tooLarge() {
        return new BadInputException("Lists of values may span " + MOST_GRID + " models, and no more.");
    }

    private List<Double> values() {
        if (!take('[')) {
            return List.of(value());
        }
        List<Double> values = new ArrayList<>();
        do {
            values.add(value());
            if (values.size() > MOST_GRID) {
                throw tooLarge();
            }
        } while (take(','));
        expect(']', "',' or ']'");
        return values;
    }

    private double value() {
        return Double.parseDouble(token(NUMBER, "a number"));
    }

    private String name(String what) {
        return token(NAME, what).toLowerCase(Locale.ROOT);
    }

    @Override
    protected BadInputException expected(String what) {
        String shown = text.length() > 200 ? text.substring(0, 200) + "..." : text;
        String found = at < text.length() ? "'" + text.charAt(at) + "'" : "the end";
        return new BadInputException("In the model '" + shown + "', expected " + what + " at character " + (at + 1)
                + " but found " + found + ". Write models like exow(weibull(shape=2), alpha=1.5).");
    }
}
