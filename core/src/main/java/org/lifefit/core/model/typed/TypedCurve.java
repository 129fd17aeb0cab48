package org.lifefit.core.model.typed;

import java.util.List;
import org.lifefit.core.formula.Dual;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Ramp;
import org.lifefit.core.model.typed.EndLimits.End;
import org.lifefit.core.model.typed.Subformula.Operation;

/**
 * The curve of a typed formula.
 *
 * @param ofCdf whether the subject is F, and not S or H
 * @param subject the formula, or the X of a formula 1 − X
 * @param edges past which the log odds are continued as a straight line
 */
record TypedCurve(EndLimits limits, boolean ofCdf, Subformula subject, List<TailEdge> edges) {
    static TypedCurve of(EndLimits limits) {
        Definition definition = limits.definition;
        Subformula formula = definition.formula();
        boolean turned = definition.side() != 'H'
                && formula.is(Operation.SUM)
                && formula.first().is(1)
                && formula.second().is(Operation.PRODUCT)
                && formula.second().first().is(-1);
        return new TypedCurve(
                limits,
                (definition.side() == 'F') != turned,
                turned ? formula.second().second() : formula,
                List.of());
    }

    TypedCurve continuedBeyond(List<TailEdge> found) {
        return new TypedCurve(limits, ofCdf, subject, found);
    }

    Curve ofTime(Ramp logTime, List<Expr> parameters) {
        return edges.isEmpty()
                ? curve(new Translation(limits, parameters, logTime.value()), logTime.logSlope())
                : continued(logTime, parameters);
    }

    Curve ofInner(Curve inner, List<Expr> parameters) {
        return edges.isEmpty()
                ? curve(
                        new Translation(limits, parameters, inner),
                        inner.logOdds().logSlope())
                : continued(inner.logOdds(), parameters);
    }

    private Curve continued(Ramp variable, List<Expr> parameters) {
        Expr held = variable.value();
        for (TailEdge edge : edges) {
            held = edge.held(held, parameters);
        }
        Ramp own = curve(Translation.of(limits, parameters, held), held.constant(0))
                .logOdds();
        // Held at 1 where it is not needed, since it may be vast there.
        Expr past = variable.value().minus(held);
        Expr slope =
                past.abs().negate().ifNegative(own.logSlope(), held.constant(0)).exp();
        return Curve.ofLogOdds(
                new Ramp(own.value().plus(past.times(slope)), own.logSlope().plus(variable.logSlope())));
    }

    /** In its own variable: the log odds of G, or the log of time. */
    Curve alone(Expr variable, List<Expr> parameters) {
        Ramp ramp = new Ramp(variable, variable.constant(0));
        return limits.definition.generator() ? ofInner(Curve.ofLogOdds(ramp), parameters) : ofTime(ramp, parameters);
    }

    private Curve curve(Translation formula, Expr logSlope) {
        Dual log;
        End end = ofCdf ? End.UPPER : End.LOWER;
        if (limits.definition.side() == 'H') {
            log = formula.value(subject).signed(1).log();
        } else if (limits.at(subject, end).finite() && !limits.at(subject, end).zero()) {
            log = formula.relative(subject, end, -1).log();
        } else {
            log = formula.value(subject).log().negate().log();
        }
        Ramp ramp = new Ramp(log.value(), log.slope().times(-end.sign).log().plus(logSlope));
        return ofCdf ? Curve.ofLogNegativeLogCdf(ramp) : Curve.ofLogCumulativeHazard(ramp);
    }
}
