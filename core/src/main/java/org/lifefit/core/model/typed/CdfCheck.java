package org.lifefit.core.model.typed;

import org.lifefit.core.BadInputException;
import org.lifefit.core.model.typed.EndLimits.End;
import org.lifefit.core.optim.Vectors;

/** Refuses a formula that is no distribution, with the values at which it fails. It tries many; it cannot try all. */
final class CdfCheck {
    /** The grid of log odds of G, or of logs of time. */
    private static final double WIDEST = 16;

    private static final double STEP = 0.125;
    /** What rounding may add to a value, relative to its size if that is above 1. */
    private static final double SLACK = 1e-9;
    /** How near its limit an indeterminate form must be, far out. */
    private static final double FAR_SLACK = 1e-3;
    /** Between the formula's plain value and the curve made of it. */
    private static final double AGREEMENT = 1e-6;

    private final Definition definition;
    private final EndLimits limits;
    private final FormulaProbe value;
    private final FormulaProbe logOdds;

    CdfCheck(TypedCurve curve) {
        this.limits = curve.limits();
        this.definition = limits.definition;
        this.value = FormulaProbe.of(
                definition,
                (variable, parameters) -> Translation.of(limits, parameters, variable)
                        .value(definition.formula())
                        .plain()
                        .value());
        this.logOdds = FormulaProbe.ofLogOdds(curve);
    }

    /** Round values come first, so that a message has them. None is 1, where many a formula is 0/0. */
    void overTheRanges() {
        int count = definition.names().size();
        double[] middle = definition.values(Vectors.filled(count, Math.log(2)));
        at(middle);
        for (int j = 0; j < count; j++) {
            for (double factor : new double[] {0.5, 10, 0.1, 200, 0.005}) {
                double[] moved = middle.clone();
                moved[j] = definition.ranges().get(j).constrain(Math.log(factor));
                at(moved);
            }
        }
        definition.scattered(count == 0 ? 0 : 60, 2.5).forEach(this::at);
    }

    void at(double[] values) {
        double rising = definition.side() == 'S' ? -1 : 1;
        double most = definition.side() == 'H' ? Double.POSITIVE_INFINITY : 1;
        double before = Double.NaN;
        for (double variable = -WIDEST; variable <= WIDEST; variable += STEP) {
            double here = value.at(values, variable);
            PlainValues plain = new PlainValues(values, natural(variable));
            if (variable == Math.rint(variable) && plain.undefined(definition.formula())) {
                throw fault(
                        values, "it divides by 0, or takes the log or a root of a negative number," + where(variable));
            }
            if (!(here >= -SLACK && here <= most + SLACK)) {
                double shown = worst(values, variable, here < 0 ? -1 : 1);
                throw fault(
                        values, definition.side() + " is " + Definition.shown(value.at(values, shown)) + where(shown));
            }
            if (rising * (here - before) < -SLACK * Math.max(1, Math.abs(here))) {
                double last = worst(values, variable, -rising);
                throw fault(
                        values,
                        definition.side() + (rising > 0 ? " falls" : " rises") + " from " + Definition.shown(before)
                                + where(variable - STEP) + " to " + Definition.shown(value.at(values, last))
                                + where(last));
            }
            before = here;
        }
        end(values, End.LOWER, rising > 0 ? 0 : 1);
        end(values, End.UPPER, rising > 0 ? most : 0);
        agree(values);
    }

    /** Goes on for as long as the value moves that way, but not so far that the message would round it off. */
    private double worst(double[] values, double from, double way) {
        double variable = from;
        while (variable < Math.max(from + 1, 2)
                && way * (value.at(values, variable + STEP) - value.at(values, variable)) > 0) {
            variable += STEP;
        }
        return variable;
    }

    private void end(double[] values, End end, double wanted) {
        double variable = end.sign * Double.POSITIVE_INFINITY;
        double limit = new PlainValues(values, natural(variable)).of(definition.formula());
        double slack = SLACK;
        if (Double.isNaN(limit)) {
            EndLimit known = limits.at(definition.formula(), end);
            limit = known.finite()
                    ? new PlainValues(values, Double.NaN).of(known.get())
                    : known.sign() != 0 ? known.sign() * Double.POSITIVE_INFINITY : value.at(values, end.sign * 600);
            slack = known.equals(EndLimit.UNKNOWN) ? FAR_SLACK : slack;
        }
        if (limit != wanted && !(Math.abs(limit - wanted) <= slack)) {
            throw fault(
                    values,
                    definition.side() + " tends to " + Definition.shown(limit) + where(variable) + ", and not to "
                            + Definition.shown(wanted)
                            + (end == End.UPPER
                                    ? ". For a share that never fails, put a whole distribution inside limited(...)"
                                    : ""));
        }
    }

    /** The curve rests on limits that were found for ordinary parameters, and may not hold for these. */
    private void agree(double[] values) {
        for (double variable = -WIDEST; variable <= WIDEST; variable++) {
            double here = value.at(values, variable);
            double cdf = definition.side() == 'F' ? here : definition.side() == 'S' ? 1 - here : -Math.expm1(-here);
            if (!(Math.abs(1 / (1 + Math.exp(-logOdds.at(values, variable))) - cdf) < AGREEMENT)) {
                throw new BadInputException("The formula of " + definition.name() + " cannot be computed accurately"
                        + with(values) + where(variable) + ". Narrow the ranges, or write it so that less cancels.");
            }
        }
    }

    private double natural(double variable) {
        return definition.generator() ? 1 / (1 + Math.exp(-variable)) : Math.exp(variable);
    }

    private String where(double variable) {
        boolean nearOne = definition.generator() && variable > 7 && Double.isFinite(variable);
        return " at " + (definition.generator() ? "G" : "x") + " = " + (nearOne ? "1 - " : "")
                + Definition.shown(natural(nearOne ? -variable : variable));
    }

    private String with(double[] values) {
        return values.length == 0 ? "" : " with " + definition.shown(values);
    }

    private BadInputException fault(double[] values, String what) {
        return new BadInputException(definition.name() + " is not a distribution" + with(values) + ": " + what + "."
                + (values.length == 0
                        ? ""
                        : " If it holds only for some values, give their ranges, as in "
                                + definition.names().get(0) + " in (0, 1]."));
    }
}
