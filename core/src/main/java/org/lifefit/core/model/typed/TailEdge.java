package org.lifefit.core.model.typed;

import java.util.List;
import java.util.Optional;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.model.typed.EndLimits.End;
import org.lifefit.core.model.typed.Subformula.Operation;

/**
 * Where a formula's digits run out at one end, as a value of its variable. That of a generator is fixed. That of a baseline
 * moves with the parameters: it is where the largest of the powers of time that vanish there is as small as it was found to be.
 *
 * @param powers such as rate·x; none for a generator
 * @param level the log odds of G, or the log of that power
 */
record TailEdge(EndLimits limits, End end, List<Subformula> powers, double level) {
    /** @param reach the variable at the edge, for ordinary parameters; infinite if there is none */
    static Optional<TailEdge> of(EndLimits limits, End end, double reach) {
        Definition definition = limits.definition;
        if (Double.isInfinite(reach) || definition.generator()) {
            return Double.isInfinite(reach)
                    ? Optional.empty()
                    : Optional.of(new TailEdge(limits, end, List.of(), reach));
        }
        List<Subformula> powers = definition.nodes().all.stream()
                .filter(node -> !power(node) && !limits.at(node, end).equals(EndLimit.UNKNOWN))
                .flatMap(node -> node.arguments.stream())
                .filter(node ->
                        node.varying && power(node) && limits.at(node, end).zero())
                .distinct()
                .toList();
        Translation there = Translation.at(limits, definition.scattered(1, 0.7).get(0), reach);
        return powers.stream()
                .map(node -> there.value(node).log().number())
                .max(Double::compare)
                .map(level -> new TailEdge(limits, end, powers, level));
    }

    private static boolean power(Subformula node) {
        return !node.varying
                || node.is(Operation.TIME)
                || ((node.is(Operation.PRODUCT) || node.is(Operation.POWER))
                        && node.arguments.stream().allMatch(TailEdge::power));
    }

    /** The variable, or the edge if it is past that. */
    Expr held(Expr variable, List<Expr> parameters) {
        Translation atOne = Translation.of(limits, parameters, variable.constant(0));
        Expr edge = powers.stream()
                .map(node -> atOne.value(node).log())
                .map(log -> log.value().negate().plus(level).times(log.slope().reciprocal()))
                .reduce((one, other) -> one.minus(other).times(end.sign).ifNegative(other, one))
                .orElse(variable.constant(level));
        return variable.minus(edge).times(end.sign).ifNegative(variable, edge);
    }
}
