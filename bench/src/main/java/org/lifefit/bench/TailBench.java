package org.lifefit.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.ScalarTailKernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.formula.WeightedSum;
import org.lifefit.core.model.Curve;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Point;
import org.lifefit.core.optim.Vectors;

/** Value and gradient for a row, with 30% censored: the incomplete gamma and beta a row at a time, against by column. */
final class TailBench {
    private static final int FAILED_CHUNKS = 14;
    private static final int CENSORED_CHUNKS = 6;
    private static final int ROUNDS = 150;
    private static final int CALLS = 10;

    /** Chunks of rows with the tape that sums them. */
    private record Term(Tape tape, List<double[][]> chunks) {}

    private TailBench() {}

    static void report() {
        compare("gamma", 2.5, 0.1);
        compare("generalized-gamma", 2, 0.7, 0.6);
        compare("generalized-gamma", 2, 0.7, 0.05);
        compare("beta(weibull)", 1.5, 10, 2.3, 1.4);
        compare("mcdonald(weibull)", 1.5, 10, 2.3, 1.4, 1.3);
    }

    private static void compare(String name, double... truth) {
        Model model = Model.parse(name);
        DoubleUnaryOperator quantile = model.at(truth).sampler();
        // Censoring with the survival function S^(3/7) takes 30% of units, and leaves both kinds distributed as
        // S^(10/7).
        SplittableRandom random = new SplittableRandom(1);
        DoubleUnaryOperator time = u -> quantile.applyAsDouble(1 - Math.pow(u, 0.7));
        List<Term> terms = List.of(
                term(model, Curve::logPdf, FAILED_CHUNKS, random, time),
                term(model, Curve::logSurvival, CENSORED_CHUNKS, random, time));
        double[] theta = IntStream.range(0, truth.length)
                .mapToDouble(j -> model.free().get(j).range().unconstrain(truth[j]))
                .toArray();
        List<Kernels> kernels =
                List.of(ScalarTailKernels.create(), Kernels.vector().orElseThrow());
        double[] byRow = evaluate(terms, kernels.get(0), theta);
        double[] byColumn = evaluate(terms, kernels.get(1), theta);
        for (int j = 0; j < byRow.length; j++) {
            if (!(Math.abs(byRow[j] - byColumn[j]) < 1e-8)) {
                throw new IllegalStateException("The two differ for " + name + " in result " + j);
            }
        }
        double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int round = 0; round < 2 * ROUNDS; round++) {
            Kernels timed = kernels.get(round % 2);
            double seconds = Timing.of(() -> IntStream.range(0, CALLS)
                            .mapToDouble(call -> evaluate(terms, timed, theta)[0])
                            .sum())
                    .seconds();
            best[round % 2] = Math.min(best[round % 2], seconds);
        }
        double perRow = 1e9 / CALLS / (FAILED_CHUNKS + CENSORED_CHUNKS) / Kernels.ROWS;
        Timing.ratio(
                model.at(truth) + ": scalar / vector tails (ns a row)", best[0] * perRow, best[1] * perRow, ">= 3");
    }

    private static Term term(
            Model model, Function<Curve, Expr> log, int count, SplittableRandom random, DoubleUnaryOperator time) {
        Graph graph = new Graph();
        List<Expr> values = IntStream.range(0, model.free().size())
                .mapToObj(j -> model.free().get(j).range().constrain(graph.parameter(j)))
                .toList();
        Curve curve = model.curve(Point.ofTime(graph.column(0), graph.column(1), true), values);
        WeightedSum tape = new WeightedSum(log.apply(curve), graph.column(2), null, values.size(), 0, 3);
        List<double[][]> chunks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] times = random.doubles(Kernels.ROWS).map(time).toArray();
            double[][] columns = {times, Arrays.stream(times).map(Math::log).toArray(), Vectors.filled(Kernels.ROWS, 1)
            };
            chunks.add(tape.prepare(Kernels.scalar(), columns, Kernels.ROWS));
        }
        return new Term(tape.sloped(), chunks);
    }

    private static double[] evaluate(List<Term> terms, Kernels kernels, double[] theta) {
        double[] totals = new double[1 + theta.length];
        for (Term term : terms) {
            double[] state = term.tape.begin(theta);
            for (double[][] chunk : term.chunks) {
                term.tape.add(kernels, state, chunk, Kernels.ROWS);
            }
            term.tape.finish(state, totals);
        }
        return totals;
    }
}
