package org.lifefit.core.model.typed;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.lifefit.core.model.typed.Subformula.Operation;

/** The limits of every part of a formula at both ends. They are those for ordinary values of the parameters. */
final class EndLimits {
    /** A log odds, or a log of time, at which an indeterminate form has shown which way it goes. Twice it is still in range. */
    private static final double FAR = 300;
    /** The change in a log, from there to twice as far, that shows it. A power of a log changes by more. */
    private static final double MOVING = 0.05;

    /** An end of life. */
    enum End {
        LOWER(-1),
        UPPER(1);

        final int sign;

        End(int sign) {
            this.sign = sign;
        }
    }

    final Definition definition;
    private final Subformulas nodes;
    private final List<double[]> ordinary;
    private final Map<End, Map<Subformula, EndLimit>> limits = new EnumMap<>(End.class);
    private int[] signs = {};

    /** It adds nodes to the definition, and so must be made before any other thread has that. */
    EndLimits(Definition definition) {
        this.definition = definition;
        this.nodes = definition.nodes();
        this.ordinary = definition.scattered(3, 0.7);
        Arrays.stream(End.values()).forEach(end -> limits.put(end, new HashMap<>()));
        find(definition.formula());
        signs = ValueRange.signs(definition);
    }

    EndLimit at(Subformula node, End end) {
        return node.varying
                ? Objects.requireNonNull(limits.get(end)).getOrDefault(node, EndLimit.UNKNOWN)
                : new EndLimit(node, 0);
    }

    /** That of a node that does not vary, or 0 if it may have either. */
    int sign(Subformula node) {
        return node.id < signs.length ? signs[node.id] : 0;
    }

    private void find(Subformula node) {
        if (node.varying && !Objects.requireNonNull(limits.get(End.UPPER)).containsKey(node)) {
            node.arguments.forEach(this::find);
            limits.forEach((end, known) -> known.put(node, limit(node, end)));
        }
    }

    private EndLimit limit(Subformula node, End end) {
        boolean lower = end == End.LOWER;
        if (node.arguments.isEmpty()) {
            return node.is(Operation.CDF) || node.is(Operation.SURVIVAL)
                    ? finite(nodes.number(lower == node.is(Operation.CDF) ? 0 : 1))
                    : lower ? finite(nodes.number(0)) : EndLimit.infinite(1);
        }
        EndLimit a = at(node.first(), end);
        EndLimit b = at(node.arguments.get(node.arguments.size() - 1), end);
        if (a.finite() && b.finite()) {
            return switch (node.operation) {
                case SUM -> finite(nodes.sum(a.get(), b.get()));
                case PRODUCT -> finite(nodes.product(a.get(), b.get()));
                case POWER ->
                    a.zero() ? probed(node, end) : finite(a.get().is(1) ? a.get() : nodes.power(a.get(), b.get()));
                case LOG -> a.zero() ? EndLimit.infinite(-1) : finite(nodes.log(a.get()));
                default -> finite(nodes.of(node.operation, a.get()));
            };
        }
        return switch (node.operation) {
            case EXP -> a.sign() < 0 ? finite(nodes.number(0)) : a;
            case LOG -> a.sign() > 0 ? a : EndLimit.UNKNOWN;
            case ARCTANGENT -> a.sign() == 0 ? a : finite(nodes.number(a.sign() * Math.PI / 2));
            default -> probed(node, end);
        };
    }

    /** One that has the same value for any parameters, as a/a has, becomes that number. */
    private EndLimit finite(Subformula value) {
        double[] seen = ordinary.stream()
                .mapToDouble(each -> new PlainValues(each, Double.NaN).of(value))
                .toArray();
        if (!Arrays.stream(seen).allMatch(Double::isFinite)) {
            return EndLimit.UNKNOWN;
        }
        double whole = Math.rint(seen[0]);
        return new EndLimit(
                Arrays.stream(seen).allMatch(each -> Math.abs(each - whole) < 1e-14) && !value.is(Operation.NUMBER)
                        ? nodes.number(whole)
                        : value,
                0);
    }

    /** For 0·∞ and the like: the size is looked at far out, and further. */
    private EndLimit probed(Subformula node, End end) {
        Set<EndLimit> seen = new HashSet<>();
        for (double[] values : ordinary) {
            Amount near = Translation.at(this, values, end.sign * FAR).value(node);
            Amount far = Translation.at(this, values, 2 * end.sign * FAR).value(node);
            double log = far.log().number();
            double change = Math.abs(log) > 1e90 ? log : log - near.log().number();
            seen.add(
                    change < -MOVING
                            ? finite(nodes.number(0))
                            : change > MOVING
                                    ? EndLimit.infinite(far.coefficient().number())
                                    : EndLimit.UNKNOWN);
        }
        return seen.size() == 1 ? seen.iterator().next() : EndLimit.UNKNOWN;
    }
}
