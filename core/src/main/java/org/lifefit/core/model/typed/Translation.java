package org.lifefit.core.model.typed;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.formula.Dual;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Ramp;
import org.lifefit.core.model.typed.EndLimits.End;
import org.lifefit.core.model.typed.Subformula.Operation;

/**
 * Turns a formula into expressions that keep their digits in both tails. Near an end each part is its limit there plus a
 * deviation, which every operation updates exactly, so that a limit is never added only to be taken away again. Slopes are
 * in the log odds of G, or in the log of time.
 */
final class Translation {
    private record Asked(Subformula node, @Nullable End end, boolean relative) {}

    private final EndLimits limits;
    private final List<Expr> parameters;
    /** The log odds of G, or the log of time. */
    private final Dual variable;

    private final Map<Asked, Amount> known = new HashMap<>();
    private final Map<Operation, Amount> atoms = new EnumMap<>(Operation.class);
    /** ln G and ln(1 − G), each as a negative amount. */
    private final Map<Operation, Amount> logs = new EnumMap<>(Operation.class);

    /** For a baseline. */
    Translation(EndLimits limits, List<Expr> parameters, Expr logTime) {
        this.limits = limits;
        this.parameters = parameters;
        this.variable = new Dual(logTime, logTime.constant(1));
        atoms.put(Operation.TIME, Amount.ofLog(variable, 1));
        atoms.put(Operation.ODDS, Amount.ofLog(variable, 1));
    }

    /** For a generator. */
    Translation(EndLimits limits, List<Expr> parameters, Curve inner) {
        this(limits, parameters, inner.logOdds().value());
        tail(Operation.CDF, inner, 1);
        tail(Operation.SURVIVAL, inner.mirrored(), -1);
    }

    private void tail(Operation atom, Curve curve, int direction) {
        Dual log = new Dual(curve.logCdf(), curve.logSurvival().exp().times(direction));
        Expr logLog = curve.logNegativeLogCdf().value();
        atoms.put(atom, Amount.ofLog(log, 1));
        logs.put(
                atom,
                Amount.ofLog(
                                new Dual(
                                        logLog,
                                        curve.logSurvival().minus(logLog).exp().times(-direction)),
                                -1)
                        .withPlain(log));
    }

    /** With no inner model: G is given by its log odds. */
    static Translation of(EndLimits limits, List<Expr> parameters, Expr variable) {
        return limits.definition.generator()
                ? new Translation(limits, parameters, Curve.ofLogOdds(new Ramp(variable, variable.constant(0))))
                : new Translation(limits, parameters, variable);
    }

    /** At these numbers, so that every expression is a constant. */
    static Translation at(EndLimits limits, double[] values, double variable) {
        Graph graph = new Graph();
        return of(limits, Arrays.stream(values).mapToObj(graph::constant).toList(), graph.constant(variable));
    }

    private Amount remembered(Asked asked, Supplier<Amount> work) {
        Amount amount = known.get(asked);
        if (amount == null) {
            amount = work.get();
            known.put(asked, amount);
        }
        return amount;
    }

    Amount value(Subformula node) {
        return remembered(new Asked(node, null, false), () -> {
            if (!node.varying) {
                Amount plain = Amount.of(fixed(node));
                return node.is(0)
                        ? plain
                        : plain.signed(node.is(Operation.NUMBER) ? (int) Math.signum(node.number) : limits.sign(node));
            }
            boolean early = vanishes(node, End.LOWER);
            boolean late = vanishes(node, End.UPPER);
            if (early && late) {
                return deviation(node, End.LOWER).where(variable, deviation(node, End.UPPER));
            }
            return early || late ? deviation(node, early ? End.LOWER : End.UPPER) : direct(node);
        });
    }

    /** Whether it tends to 0 only because terms cancel. */
    private boolean vanishes(Subformula node, End end) {
        return !multiplicative(node)
                && limits.at(node, end).zero()
                && node.arguments.stream()
                        .allMatch(argument -> limits.at(argument, end).finite());
    }

    private static boolean multiplicative(Subformula node) {
        return node.arguments.isEmpty()
                || node.is(Operation.PRODUCT)
                || node.is(Operation.POWER)
                || node.is(Operation.EXP);
    }

    private Dual fixed(Subformula node) {
        return switch (node.operation) {
            case NUMBER -> variable.constant(node.number);
            case PARAMETER -> Dual.fixed(parameters.get((int) node.number));
            case PRODUCT ->
                value(node.first()).plain().times(value(node.second()).plain());
            case POWER ->
                node.second().is(-1)
                        ? value(node.first()).plain().reciprocal()
                        : direct(node).plain();
            default -> direct(node).plain();
        };
    }

    private Amount direct(Subformula node) {
        if (node.arguments.isEmpty()) {
            return Objects.requireNonNull(atoms.get(node.operation));
        }
        Amount a = value(node.first());
        return switch (node.operation) {
            case SUM -> a.plus(value(node.second()));
            case PRODUCT ->
                node.first().varying
                        ? a.times(value(node.second()))
                        : value(node.second()).scaledBy(a);
            case POWER ->
                node.second().is(Operation.NUMBER) && node.second().number == (int) node.second().number
                        ? a.power((long) node.second().number)
                        : Amount.ofLog(a.log().times(value(node.second()).plain()), 1);
            case EXP -> Amount.ofLog(a.plain(), 1);
            case LOG -> Amount.of(a.log());
            case SINE -> a.sin();
            case COSINE -> Amount.of(a.plain().cos());
            default -> a.atan();
        };
    }

    /** The value less its limit, which must be finite. */
    private Amount deviation(Subformula node, End end) {
        if (!node.varying) {
            return Amount.of(variable.constant(0));
        }
        return remembered(new Asked(node, end, false), () -> {
            if (limits.at(node, end).zero() && !vanishes(node, end)) {
                return direct(node);
            }
            return switch (node.operation) {
                case CDF, SURVIVAL ->
                    Objects.requireNonNull(atoms.get(node.is(Operation.CDF) ? Operation.SURVIVAL : Operation.CDF))
                            .times(-1);
                case SUM -> deviation(node.first(), end).plus(deviation(node.second(), end));
                case LOG -> relative(node.first(), end, 0);
                case SINE, COSINE -> turned(node, end);
                case ARCTANGENT -> arctangent(node, end);
                default ->
                    node.is(Operation.PRODUCT) && !node.first().varying
                            ? deviation(node.second(), end).scaledBy(value(node.first()))
                            : relative(node, end, 0).expm1().scaledBy(limit(node, end));
            };
        });
    }

    private Amount limit(Subformula node, End end) {
        return value(limits.at(node, end).get());
    }

    /** With f the sine or cosine, f(L + d) − f(L) = f′(L)·sin d − 2·f(L)·sin²(d/2). */
    private Amount turned(Subformula node, End end) {
        Amount step = deviation(node.first(), end);
        Dual at = limit(node.first(), end).plain();
        Dual slope = node.is(Operation.SINE) ? at.cos() : at.sin().negate();
        // The cosine of π/2 is 0, though that of the nearest double is not.
        boolean level = Math.abs(slope.number()) < 1e-15;
        Amount bend = step.times(0.5).sin().power(2).times(-2).scaledBy(limit(node, end));
        return level ? bend : bend.plus(step.sin().scaledBy(Amount.of(slope)));
    }

    /** atan u − atan L = atan((u − L)/(1 + u·L)), wherever that denominator is positive. */
    private Amount arctangent(Subformula node, End end) {
        Amount argument = value(node.first());
        Amount plain = Amount.of(argument.plain().atan().minus(limit(node, end).plain()));
        EndLimit inner = limits.at(node.first(), end);
        if (!inner.finite()) {
            Dual beyond = argument.plain().times(-inner.sign()).plus(1);
            return argument.where(beyond, Amount.of(variable.constant(1)))
                    .reciprocal()
                    .atan()
                    .times(-1)
                    .where(beyond, plain);
        }
        Dual divisor = argument.plain().times(limit(node.first(), end).plain()).plus(1);
        Dual safe = divisor.negate().plus(0.5);
        return deviation(node.first(), end)
                .times(Amount.of(safe.ifNegative(divisor, divisor.constant(1)).reciprocal()))
                .atan()
                .where(safe, plain);
    }

    /**
     * The log of the value over its limit, which must be finite and not 0.
     *
     * @param sign its sign, if that is known; otherwise 0
     */
    Amount relative(Subformula node, End end, int sign) {
        if (!node.varying) {
            return Amount.of(variable.constant(0));
        }
        if (!multiplicative(node)) {
            Amount limit = limit(node, end);
            Amount inverse = limit.reciprocal().withPlain(limit.plain().reciprocal());
            return deviation(node, end)
                    .scaledBy(inverse)
                    .signed(sign)
                    .log1p(value(node).log().minus(limit.log()));
        }
        return remembered(new Asked(node, end, true), () -> switch (node.operation) {
                    case PRODUCT -> relative(node.first(), end, 0).plus(relative(node.second(), end, 0));
                    case POWER -> relative(node.first(), end, 0).scaledBy(value(node.second()));
                    case EXP -> deviation(node.first(), end);
                    default -> Objects.requireNonNull(logs.get(node.operation));
                })
                .signed(sign);
    }
}
