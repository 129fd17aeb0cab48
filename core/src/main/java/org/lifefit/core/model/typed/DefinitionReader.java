package org.lifefit.core.model.typed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.TextScanner;
import org.lifefit.core.model.Range;
import org.lifefit.core.model.typed.Subformula.Operation;

/** Reads {@code name(G, a, b in [0, 1]): F = formula}, by recursive descent. Nothing in it is ever run as code. */
final class DefinitionReader extends TextScanner {
    static final int MOST_CHARACTERS = 1000;
    static final int MOST_DEPTH = 24;
    static final int MOST_PARAMETERS = 10;
    /** Of different operations, once tan, asin and quotients are written out. */
    static final int MOST_NODES = 400;

    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,59}+");
    private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z0-9_]{0,59}+");
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
    private static final List<String> FUNCTIONS = List.of("exp", "ln", "sqrt", "sin", "cos", "tan", "asin", "atan");
    private static final Set<String> RESERVED = Set.of("x", "pi", "in", "inf", "log");

    private final Subformulas nodes = new Subformulas();
    private final List<String> names = new ArrayList<>();
    private final List<Integer> declared = new ArrayList<>();
    private final List<Range> ranges = new ArrayList<>();
    private final Set<String> used = new HashSet<>();
    private boolean generator;

    private int depth;

    private DefinitionReader(String text) {
        super(text);
    }

    /** @param taken whether a model already has a name */
    static Definition read(String text, Predicate<String> taken) {
        if (text.length() > MOST_CHARACTERS) {
            throw new BadInputException("A definition may have " + MOST_CHARACTERS + " characters, and no more.");
        }
        return new DefinitionReader(text).definition(taken);
    }

    private Definition definition(Predicate<String> taken) {
        String name = token(NAME, "the new model's name").toLowerCase(Locale.ROOT);
        if (taken.test(name)) {
            throw fault(
                    "'" + name + "' is in the catalogue already. Call it something else, such as my-" + name + ".", 0);
        }
        if (take('(') && !take(')')) {
            do {
                declare();
            } while (take(','));
            expect(')', "',' or ')'");
        }
        expect(':', "':'");
        int side = peek();
        if (side != 'F' && side != 'S' && side != 'H') {
            throw expected("F, S or H");
        }
        at++;
        expect('=', "'='");
        int start = at;
        Subformula formula = sum();
        if (peek() != -1) {
            throw expected("an operator, such as *,");
        }
        for (int j = 0; j < names.size(); j++) {
            if (!used.contains(names.get(j))) {
                throw fault("the parameter '" + names.get(j) + "' is not used in the formula.", declared.get(j));
            }
        }
        if (!formula.varying) {
            throw fault("the formula does not depend on " + variable() + ".", start + 1);
        }
        return new Definition(
                text, name, generator, List.copyOf(names), List.copyOf(ranges), (char) side, nodes, formula);
    }

    private String variable() {
        return generator ? "G" : "x";
    }

    private void declare() {
        String word = token(WORD, "a parameter's name");
        int place = at - word.length();
        String name = word.toLowerCase(Locale.ROOT);
        if (word.equals("G") && names.isEmpty() && !generator) {
            generator = true;
            return;
        }
        if (word.equals("G")
                || (generator && name.equals("g"))
                || RESERVED.contains(name)
                || FUNCTIONS.contains(name)) {
            throw fault(
                    "'" + word
                            + "' cannot name a parameter. A generator's G comes first, and a baseline's x is not listed.",
                    place);
        }
        if (names.contains(name) || names.size() == MOST_PARAMETERS) {
            throw fault(
                    names.contains(name)
                            ? "'" + word + "' is listed twice."
                            : "there may be " + MOST_PARAMETERS + " parameters, and no more.",
                    place);
        }
        names.add(name);
        declared.add(place);
        ranges.add(peek() != -1 && text.startsWith("in", at) ? range() : Range.POSITIVE);
    }

    private Range range() {
        at += "in".length();
        boolean from = take('[');
        if (!from) {
            expect('(', "a range, such as (0, 1] or [-1, inf)");
        }
        int place = at;
        double lower = end();
        expect(',', "','");
        double upper = end();
        boolean to = take(']');
        if (!to) {
            expect(')', "')' or ']'");
        }
        if (!(lower < upper)) {
            throw fault("this range is empty.", place);
        }
        return Range.of(lower, from, upper, to);
    }

    private double end() {
        double sign = take('-') ? -1 : 1;
        peek();
        for (Map.Entry<String, Double> named : Map.of("inf", Double.POSITIVE_INFINITY, "pi", Math.PI, "e", Math.E)
                .entrySet()) {
            if (text.startsWith(named.getKey(), at)) {
                at += named.getKey().length();
                return sign * named.getValue();
            }
        }
        return sign * number("a number or inf") + 0.0;
    }

    private double number(String what) {
        String digits = token(NUMBER, what);
        double value = Double.parseDouble(digits);
        if (value > 1e100) {
            throw fault("this number is too large.", at - digits.length());
        }
        return value;
    }

    private Subformula sum() {
        Subformula sum = product();
        while (peek() == '+' || peek() == '-') {
            sum = text.charAt(at++) == '+' ? nodes.sum(sum, product()) : nodes.difference(sum, product());
        }
        return sum;
    }

    private Subformula product() {
        Subformula product = signed();
        while (peek() == '*' || peek() == '/') {
            product = text.charAt(at++) == '*' ? nodes.product(product, signed()) : nodes.quotient(product, signed());
        }
        return product;
    }

    /** −a^b is −(a^b), and a^b^c is a^(b^c). */
    private Subformula signed() {
        if (++depth > MOST_DEPTH || nodes.all.size() > MOST_NODES) {
            throw fault(
                    "a formula may be nested " + MOST_DEPTH + " deep and come to " + MOST_NODES
                            + " operations, and no more.",
                    at);
        }
        Subformula result;
        if (take('-')) {
            result = nodes.negated(signed());
        } else {
            result = operand();
            result = take('^') ? nodes.power(result, signed()) : result;
        }
        depth--;
        return result;
    }

    private Subformula operand() {
        if (take('(')) {
            Subformula inside = sum();
            expect(')', "an operator or ')'");
            return inside;
        }
        if (!Character.isLetter(peek())) {
            return nodes.number(number("a number, a name or '('"));
        }
        String word = token(WORD, "a name in plain letters");
        String name = word.toLowerCase(Locale.ROOT);
        if (FUNCTIONS.contains(name)) {
            expect('(', "'('");
            Subformula argument = sum();
            expect(')', "an operator or ')'");
            return call(name, argument);
        }
        if (word.equals(variable())) {
            return nodes.of(generator ? Operation.CDF : Operation.TIME);
        }
        if (names.contains(name)) {
            used.add(name);
            return nodes.parameter(names.indexOf(name));
        }
        if (name.equals("pi")) {
            return nodes.number(Math.PI);
        }
        throw fault("the name '" + word + "' is unknown." + hint(name), at - word.length());
    }

    private String hint(String name) {
        return switch (name) {
            case "g" -> generator ? " Write G." : " A generator lists G as its first argument.";
            case "x", "t" -> generator ? " A generator sees time only through G." : " Time is x.";
            case "log" -> " The natural log is ln.";
            case "e" -> " Write exp(u) for e^u.";
            default ->
                Names.suggestion(name, peek() == '(' ? FUNCTIONS : names) + " A formula has " + variable()
                        + ", its parameters, pi, and " + String.join(", ", FUNCTIONS) + ".";
        };
    }

    private Subformula call(String function, Subformula argument) {
        return switch (function) {
            case "exp" -> nodes.exp(argument);
            case "ln" -> nodes.log(argument);
            case "sqrt" -> nodes.power(argument, nodes.number(0.5));
            case "sin" -> nodes.of(Operation.SINE, argument);
            case "cos" -> nodes.of(Operation.COSINE, argument);
            case "tan" -> nodes.tangent(argument);
            case "asin" -> nodes.arcsine(argument);
            default -> nodes.of(Operation.ARCTANGENT, argument);
        };
    }

    @Override
    protected BadInputException expected(String what) {
        return fault("expected " + what + " here. Write it like topp-leone(G, b): F = (1 - (1 - G)^2)^b.", at);
    }

    private BadInputException fault(String message, int place) {
        return new BadInputException(
                "In a definition, " + message + Names.pointer(text, Math.min(place, text.length())));
    }
}
