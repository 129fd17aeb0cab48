package org.lifefit.core.model.typed;

import java.util.HashMap;
import java.util.Map;
import org.lifefit.core.model.typed.Subformula.Operation;

/** A formula in ordinary arithmetic, which knows what is not a number and what happens at infinity, but loses the tails. */
final class PlainValues {
    /** Relative to its terms or its argument. A smaller sum, sine or cosine is rounding, as that of sin(π) is. */
    private static final double ROUNDING = 4e-16;
    /** A base or an argument of ln that is less negative than this may be rounding. */
    private static final double SURELY_NEGATIVE = -1e-9;

    private final double[] parameters;
    private final double variable;
    private final Map<Subformula, Double> known = new HashMap<>();
    private boolean undefined;

    /** The variable is G or the time. */
    PlainValues(double[] parameters, double variable) {
        this.parameters = parameters;
        this.variable = variable;
    }

    double of(Subformula node) {
        Double value = known.get(node);
        if (value == null) {
            value = switch (node.operation) {
                case NUMBER -> node.number;
                case PARAMETER -> parameters[(int) node.number];
                case CDF, TIME -> variable;
                case SURVIVAL -> 1 - variable;
                case ODDS -> variable / (1 - variable);
                default -> applied(node);
            };
            known.put(node, value);
        }
        return value;
    }

    private double applied(Subformula node) {
        double first = of(node.first());
        double value = apply(node.operation, first, of(node.arguments.get(node.arguments.size() - 1)));
        undefined |= !node.varying && node.is(Operation.POWER) && first == 0 && Double.isInfinite(value);
        undefined |=
                Double.isNaN(value) && first < SURELY_NEGATIVE && (node.is(Operation.LOG) || node.is(Operation.POWER));
        return value;
    }

    /** Whether it meets a division by 0, or the log or a root of a negative number. */
    boolean undefined(Subformula node) {
        of(node);
        return undefined;
    }

    static double apply(Operation operation, double a, double b) {
        return switch (operation) {
            case SUM -> Double.isFinite(a) ? snapped(a + b, a) : a + b;
            case PRODUCT -> a * b + 0.0;
            case POWER -> StrictMath.pow(a, b);
            case EXP -> StrictMath.exp(a);
            case LOG -> StrictMath.log(a);
            case SINE -> snapped(StrictMath.sin(a), a);
            case COSINE -> snapped(StrictMath.cos(a), a);
            case ARCTANGENT -> StrictMath.atan(a);
            default -> throw new IllegalArgumentException(operation + " takes no arguments.");
        };
    }

    private static double snapped(double value, double size) {
        return Math.abs(value) <= ROUNDING * Math.abs(size) ? 0 : value;
    }
}
