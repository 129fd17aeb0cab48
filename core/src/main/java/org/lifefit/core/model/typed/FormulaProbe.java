package org.lifefit.core.model.typed;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.Tape;

/** One expression of a typed formula, compiled as a function of its parameters and its variable. */
record FormulaProbe(Tape tape) {
    /** The function is given the variable and the parameters. */
    static FormulaProbe of(Definition definition, BiFunction<Expr, List<Expr>, Expr> result) {
        Graph graph = new Graph();
        int count = definition.names().size();
        List<Expr> parameters =
                IntStream.range(0, count).mapToObj(graph::setting).toList();
        return new FormulaProbe(Tape.of(List.of(result.apply(graph.setting(count), parameters)), count + 1));
    }

    static FormulaProbe ofLogOdds(TypedCurve curve) {
        return of(
                curve.limits().definition,
                (variable, parameters) ->
                        curve.alone(variable, parameters).logOdds().value());
    }

    double at(double[] values, double variable) {
        double[] inputs = Arrays.copyOf(values, values.length + 1);
        inputs[values.length] = variable;
        return tape.result(tape.begin(inputs), 0);
    }
}
