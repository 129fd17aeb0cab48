package org.lifefit.core.regression.terms;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.TextScanner;
import org.lifefit.core.regression.Link;

/**
 * Reads TARGET ~ TERMS, in the notation of Wilkinson and Rogers. From the loosest binding: {@code +}, {@code *},
 * {@code :}, and a power of one column or of its function.
 */
final class FormulaReader extends TextScanner {
    private static final int LONGEST = 10_000;
    private static final int DEEPEST = 10;
    private static final int MOST_TERMS = 500;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_.]*");
    private static final Pattern POWER = Pattern.compile("-?\\d{1,3}(\\.\\d{1,6})?|-?\\.\\d{1,6}");
    private static final String EXAMPLE = "'life ~ log(load) + site'";

    FormulaReader(String text) {
        super(text);
    }

    List<Term> formula() {
        if (text.length() > LONGEST) {
            throw new BadInputException("An effect's formula may have at most " + LONGEST + " characters.");
        }
        int tilde = text.indexOf('~');
        String target = text.substring(0, Math.max(0, tilde)).strip();
        if (target.isEmpty()) {
            throw error("A formula starts with its target and '~', as in " + EXAMPLE
                    + ". The target is life, hazard, odds or a parameter.");
        }
        at = tilde + 1;
        List<List<Transform>> products = sum(0);
        if (skipSpaces() < text.length()) {
            throw error(
                    text.charAt(at) == '-' || text.charAt(at) == '/'
                            ? "Terms are joined by '+', '*' and ':' only. Put a name with other characters in backticks."
                            : "Expected '+', '*', ':' or the end. Put a name with spaces or signs in backticks.");
        }
        return products.stream()
                .map(factors -> new Term(Link.named(target), factors))
                .toList();
    }

    private List<List<Transform>> sum(int depth) {
        List<List<Transform>> terms = crossing(depth);
        while (take('+')) {
            terms = joined(terms, crossing(depth));
        }
        return terms;
    }

    private List<List<Transform>> crossing(int depth) {
        List<List<Transform>> terms = interaction(depth);
        while (take('*')) {
            int from = skipSpaces();
            List<List<Transform>> others = interaction(depth);
            terms = joined(joined(terms, others), products(terms, others, from));
        }
        return terms;
    }

    private List<List<Transform>> interaction(int depth) {
        List<List<Transform>> terms = operand(depth);
        while (take(':')) {
            int from = skipSpaces();
            terms = products(terms, operand(depth), from);
        }
        return terms;
    }

    private List<List<Transform>> operand(int depth) {
        if (!take('(')) {
            return List.of(List.of(transform()));
        }
        if (depth == DEEPEST) {
            throw error("Brackets may be nested at most " + DEEPEST + " deep.");
        }
        List<List<Transform>> terms = sum(depth + 1);
        expect(')', "')'");
        if (skipSpaces() < text.length() && text.charAt(at) == '^') {
            throw error("A power applies to one column, as in x^2 or log(x)^2. For an interaction write a*b.");
        }
        return terms;
    }

    private Transform transform() {
        int from = skipSpaces();
        String column = name();
        Transform.Metric scale = Transform.Metric.PLAIN;
        if (text.charAt(from) != '`' && take('(')) {
            scale = function(column, from);
            column = name();
            expect(')', "')'");
        }
        return new Transform(column, scale, take('^') ? power() : 1);
    }

    private Transform.Metric function(String name, int from) {
        List<Transform.Metric> known = List.of(Transform.Metric.LOG, Transform.Metric.ARRHENIUS);
        for (Transform.Metric scale : known) {
            if (scale.word().equalsIgnoreCase(name)) {
                return scale;
            }
        }
        at = from;
        throw error("Unknown function '" + name + "'."
                + Names.suggestion(
                        name, known.stream().map(Transform.Metric::word).toList())
                + " A term is a column c, log(c) or arrhenius(c), with a power if wanted, as in c^2 or c^0.5.");
    }

    private double power() {
        Matcher number = POWER.matcher(text).region(skipSpaces(), text.length());
        if (!number.lookingAt() || Double.parseDouble(number.group()) == 0) {
            throw error("Expected a power other than 0, such as 2, 0.5 or -1.");
        }
        at = number.end();
        return Double.parseDouble(number.group());
    }

    private String name() {
        int from = skipSpaces();
        if (take('`')) {
            return quoted(from);
        }
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (!name.lookingAt()) {
            throw error(
                    at < text.length() && Character.isDigit(text.charAt(at))
                            ? "Expected a column. The model's own parameters are the intercept; put a name that starts with a digit in backticks."
                            : "Expected a column.");
        }
        at = name.end();
        return name.group();
    }

    /** Two backticks stand for one. */
    private String quoted(int from) {
        int end = text.indexOf('`', at);
        while (end >= 0 && text.startsWith("``", end)) {
            end = text.indexOf('`', end + 2);
        }
        if (end < 0 || text.substring(at, end).isBlank()) {
            at = from;
            throw error(end < 0 ? "This backtick is not closed." : "Expected a column between the backticks.");
        }
        String name = text.substring(at, end).replace("``", "`");
        at = end + 1;
        return name;
    }

    private List<List<Transform>> products(List<List<Transform>> some, List<List<Transform>> others, int from) {
        List<List<Transform>> products = List.of();
        for (List<Transform> one : some) {
            if (others.stream().anyMatch(other -> !Collections.disjoint(one, other))) {
                at = from;
                throw error("A column cannot interact with itself. For its square write x^2.");
            }
            products = joined(
                    products,
                    others.stream()
                            .map(other ->
                                    Stream.concat(one.stream(), other.stream()).toList())
                            .toList());
        }
        return products;
    }

    private List<List<Transform>> joined(List<List<Transform>> some, List<List<Transform>> others) {
        if (some.size() + others.size() > MOST_TERMS) {
            throw error("A formula may have at most " + MOST_TERMS + " terms.");
        }
        return Stream.concat(some.stream(), others.stream()).toList();
    }

    @Override
    protected BadInputException expected(String what) {
        return error("Expected " + what + ".");
    }

    private BadInputException error(String reason) {
        return new BadInputException(reason + Names.pointer(text, at));
    }
}
