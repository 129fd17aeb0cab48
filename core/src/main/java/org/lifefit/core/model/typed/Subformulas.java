package org.lifefit.core.model.typed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.model.typed.Subformula.Operation;

/** Makes the nodes of one formula, in a normal form in which less cancels. In a sum or product, what does not vary comes first. */
final class Subformulas {
    /** Each after its arguments. */
    final List<Subformula> all = new ArrayList<>();

    private final Map<List<?>, Subformula> known = new HashMap<>();

    Subformula of(Operation operation, Subformula... arguments) {
        Subformula node = node(operation, 0, List.of(arguments));
        boolean constant = arguments.length > 0 && node.arguments.stream().allMatch(each -> each.is(Operation.NUMBER));
        double value = constant
                ? PlainValues.apply(operation, arguments[0].number, arguments[arguments.length - 1].number)
                : Double.NaN;
        return Double.isFinite(value) ? number(value) : node;
    }

    private Subformula node(Operation operation, double number, List<Subformula> arguments) {
        return known.computeIfAbsent(List.of(operation, number, arguments), key -> {
            all.add(new Subformula(all.size(), operation, number, arguments));
            return all.get(all.size() - 1);
        });
    }

    Subformula number(double value) {
        return node(Operation.NUMBER, value + 0.0, List.of());
    }

    Subformula parameter(int place) {
        return node(Operation.PARAMETER, place, List.of());
    }

    private static boolean before(Subformula a, Subformula b) {
        return a.varying != b.varying
                ? b.varying
                : a.is(Operation.NUMBER) != b.is(Operation.NUMBER) ? a.is(Operation.NUMBER) : a.id < b.id;
    }

    Subformula sum(Subformula a, Subformula b) {
        if (before(b, a)) {
            return sum(b, a);
        }
        Subformula core = core(b);
        if ((core.is(Operation.CDF) || core.is(Operation.SURVIVAL)) && a.equals(negated(factor(b)))) {
            return product(a, of(core.is(Operation.CDF) ? Operation.SURVIVAL : Operation.CDF));
        }
        if (!a.varying && b.is(Operation.SUM) && b.varying && !b.first().varying) {
            return sum(sum(a, b.first()), b.second());
        }
        return a.is(0) ? b : of(Operation.SUM, a, b);
    }

    Subformula negated(Subformula a) {
        return a.is(Operation.SUM) && a.varying ? sum(negated(a.first()), negated(a.second())) : product(number(-1), a);
    }

    Subformula difference(Subformula a, Subformula b) {
        return sum(a, negated(b));
    }

    /** The part of a product that does not vary. */
    private Subformula factor(Subformula a) {
        return !a.varying ? a : a.is(Operation.PRODUCT) && !a.first().varying ? a.first() : number(1);
    }

    /** The rest of it. */
    private Subformula core(Subformula a) {
        return !a.varying ? number(1) : a.is(Operation.PRODUCT) && !a.first().varying ? a.second() : a;
    }

    Subformula product(Subformula a, Subformula b) {
        if (before(b, a)) {
            return product(b, a);
        }
        if (a.is(0) || a.is(1)) {
            return a.is(0) ? a : b;
        }
        if (b.varying && (!core(b).equals(b) || (a.varying && !core(a).equals(a)))) {
            return product(product(factor(a), factor(b)), product(core(a), core(b)));
        }
        if (a.is(Operation.NUMBER) && b.is(Operation.PRODUCT) && b.first().is(Operation.NUMBER)) {
            return product(product(a, b.first()), b.second());
        }
        return of(Operation.PRODUCT, a, b);
    }

    /** A/(A + B) is 1/(1 + B/A), in which the two As are not left to cancel. So too for a shared exponential. */
    Subformula quotient(Subformula a, Subformula b) {
        if (a.varying && core(a).equals(core(b))) {
            return quotient(factor(a), factor(b));
        }
        if (Stream.of(core(a), core(b))
                .map(each -> each.operation)
                .collect(Collectors.toSet())
                .equals(Set.of(Operation.CDF, Operation.SURVIVAL))) {
            return product(
                    quotient(factor(a), factor(b)),
                    power(of(Operation.ODDS), number(core(a).is(Operation.CDF) ? 1 : -1)));
        }
        List<Subformula> above = terms(a);
        for (Subformula term : b.is(Operation.SUM) ? above : List.<Subformula>of()) {
            Subformula shared = core(term);
            if (term.varying
                    && (above.size() == 1 || shared.is(Operation.EXP))
                    && terms(b).stream().map(this::core).anyMatch(shared::equals)) {
                return product(divided(a, shared), power(divided(b, shared), number(-1)));
            }
        }
        return product(a, power(b, number(-1)));
    }

    private static List<Subformula> terms(Subformula a) {
        return a.is(Operation.SUM) && a.varying
                ? a.arguments.stream().flatMap(each -> terms(each).stream()).toList()
                : List.of(a);
    }

    private Subformula divided(Subformula whole, Subformula by) {
        return terms(whole).stream()
                .map(term -> core(term).equals(by) ? factor(term) : product(term, power(by, number(-1))))
                .reduce(this::sum)
                .orElseThrow();
    }

    Subformula power(Subformula base, Subformula exponent) {
        if (exponent.varying) {
            return exp(product(exponent, log(base)));
        }
        return exponent.is(1) ? base : exponent.is(0) ? number(1) : of(Operation.POWER, base, exponent);
    }

    Subformula exp(Subformula a) {
        // exp(c·ln u) is a power, whose log needs no round trip.
        return core(a).is(Operation.LOG) ? power(core(a).first(), factor(a)) : of(Operation.EXP, a);
    }

    Subformula log(Subformula a) {
        return a.is(Operation.EXP) ? a.first() : of(Operation.LOG, a);
    }

    Subformula tangent(Subformula a) {
        return product(of(Operation.SINE, a), power(of(Operation.COSINE, a), number(-1)));
    }

    Subformula arcsine(Subformula a) {
        Subformula cosine = power(product(difference(number(1), a), sum(number(1), a)), number(0.5));
        return product(number(2), of(Operation.ARCTANGENT, product(a, power(sum(number(1), cosine), number(-1)))));
    }
}
