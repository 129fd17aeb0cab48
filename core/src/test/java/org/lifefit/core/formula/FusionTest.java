package org.lifefit.core.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FusionTest {
    private static final int ROWS = 3 * Kernels.PADDING;
    private static final int INPUTS = 3;

    /** An expression with its value in each row, worked out an operation at a time. */
    private record Known(Expr expr, double[] values) {}

    static Stream<Kernels> kernels() {
        return Stream.of(Kernels.scalar(), Kernels.vector().orElseThrow());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void fusedStepsRoundAsSingleOperationsDo(Kernels kernels) {
        SplittableRandom random = new SplittableRandom(5);
        for (int trial = 0; trial < 400; trial++) {
            Graph graph = new Graph();
            double[] parameters = random.doubles(INPUTS, -2, 2).toArray();
            double[][] columns = new double[INPUTS][];
            List<Known> nodes = new ArrayList<>();
            for (int j = 0; j < INPUTS; j++) {
                double parameter = parameters[j];
                columns[j] = random.doubles(ROWS, -2, 2).toArray();
                nodes.add(new Known(
                        graph.parameter(j),
                        Arrays.stream(columns[j]).map(x -> parameter).toArray()));
                nodes.add(new Known(graph.column(j), columns[j]));
            }
            List<Known> wanted =
                    Stream.generate(() -> grow(nodes, 4, random)).limit(4).toList();
            List<Known> computed = wanted.stream()
                    .filter(known -> known.expr.op != Expr.Op.COLUMN)
                    .toList();

            Tape byRow = Tape.of(
                    computed.stream().map(known -> graph.spread(known.expr)).toList(), INPUTS);
            byRow.add(kernels, byRow.begin(parameters), columns, ROWS);
            for (int k = 0; k < computed.size(); k++) {
                assertThat(Arrays.copyOf(byRow.column(k), ROWS))
                        .as("trial %d, column %d", trial, k)
                        .containsExactly(computed.get(k).values, within(0.0));
            }

            Tape sums = Tape.of(
                    wanted.stream().map(known -> graph.total(known.expr)).toList(), INPUTS);
            double[] state = sums.begin(parameters);
            double[] totals = new double[wanted.size()];
            sums.add(kernels, state, columns, ROWS);
            sums.finish(state, totals);
            for (int k = 0; k < totals.length; k++) {
                double[] values = wanted.get(k).values;
                double rounding =
                        ROWS * Math.ulp(Arrays.stream(values).map(Math::abs).sum());
                assertThat(totals[k])
                        .as("trial %d, total %d", trial, k)
                        .isCloseTo(Arrays.stream(values).sum(), within(rounding));
            }
        }
    }

    /** A random tree whose leaves are inputs or, less often, nodes that other trees use too. */
    private static Known grow(List<Known> nodes, int depth, SplittableRandom random) {
        if (depth == 0 || random.nextInt(8) == 0) {
            return nodes.get(random.nextInt(random.nextInt(4) == 0 ? nodes.size() : 2 * INPUTS));
        }
        Known a = grow(nodes, depth - 1, random);
        Known b = grow(nodes, depth - 1, random);
        double[] values = new double[ROWS];
        int choice = random.nextInt(7);
        Expr expr;
        if (choice < 3) {
            expr = a.expr.plus(b.expr);
            Arrays.setAll(values, i -> a.values[i] + b.values[i]);
        } else if (choice < 6) {
            expr = a.expr.times(b.expr);
            Arrays.setAll(values, i -> a.values[i] * b.values[i]);
        } else {
            Known test = grow(nodes, depth - 1, random);
            expr = test.expr.ifNegative(a.expr, b.expr.negate());
            Arrays.setAll(values, i -> test.values[i] < 0 ? a.values[i] : -b.values[i]);
        }
        nodes.add(new Known(expr, values));
        return nodes.get(nodes.size() - 1);
    }
}
