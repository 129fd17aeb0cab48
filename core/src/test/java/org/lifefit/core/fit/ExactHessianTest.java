package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.formula.WeightedSum;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.RandomModels;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Hessian;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Link;
import org.lifefit.core.regression.Parameterisation;

class ExactHessianTest {
    /** Of the largest entry. Central differences over 1e-5 are good to about 1e-9 of it. */
    private static final double DIFFERENCED = 1e-6;

    private static final Effect LOT = Effect.index(Stream.of("lot=b", "lot=c", "lot=d")
            .map(level -> new Effect(Link.named("hazard"), level))
            .toList());

    static Stream<Arguments> cases() {
        RandomModels random = new RandomModels(8);
        List<Effect> mixed = List.of(new Effect(Link.named("odds"), "x"), LOT, new Effect(Link.named("life"), "y"));
        Stream<Model> typed = Stream.of(
                        "tl(G, b): F = (1 - (1 - G)^2)^b; tl(lognormal)",
                        "mw(a, b, c): H = a*x^b*exp(c*x); mw",
                        "sn(G, a): F = sin(pi*G^a/2); sn(weibull)")
                .map(Model::parse);
        return Stream.concat(Catalogue.parts().stream().map(part -> random.around(part, 0)), typed)
                .flatMap(model -> Stream.of(
                        Arguments.of(model, List.of()),
                        Arguments.of(model, model.realLine() ? mixed.subList(0, 2) : mixed)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void itIsTheDerivativeOfTheGradientInTheSearchsCoordinates(Model model, List<Effect> design) {
        SplittableRandom random = new SplittableRandom(model.toString().hashCode());
        Summary summary = Summary.of(everyKindOfRow(design.size(), random), Effect.factors(design));
        Problem problem = Problem.of(summary.points(), Method.MLE, Effect.factors(design), KernelChoice.QUICK_START);
        Parameterisation parameters = new Parameterisation(model, design, summary.firstFailure());
        Objective loss = new Landscape(problem, parameters)
                .coordinates()
                .of(problem.fine().objective(parameters));
        double[] point = random.doubles(parameters.size(), -0.05, 0.05).toArray();
        double[] gradient = new double[point.length];
        Hessian exact = loss.hessian(point, gradient);
        assertThat(gradient).containsExactly(Evaluation.of(loss, point).gradient(), within(1e-9));
        double largest =
                Arrays.stream(exact.rows()).mapToDouble(Vectors::largest).max().orElseThrow();
        for (int j = 0; j < point.length; j++) {
            double[] unit = new double[point.length];
            unit[j] = 1;
            double[] change = Vectors.plus(
                    Evaluation.of(loss, Vectors.plus(point, 1e-5, unit)).gradient(),
                    -1,
                    Evaluation.of(loss, Vectors.plus(point, -1e-5, unit)).gradient());
            assertThat(exact.times(unit))
                    .containsExactly(
                            Vectors.plus(new double[point.length], 0.5e5, change), within(DIFFERENCED * largest));
        }
    }

    private static Source everyKindOfRow(int covariates, SplittableRandom random) {
        BlockBuilder rows = new BlockBuilder(covariates);
        for (int i = 0; i < 60; i++) {
            double time = random.nextDouble(0.4, 2);
            double[] values = Arrays.copyOf(new double[] {random.nextDouble(), i % 4, random.nextDouble()}, covariates);
            switch (i % 5) {
                case 0 -> rows.add(time, Double.POSITIVE_INFINITY, 0, 2, values);
                case 1 -> rows.add(0, time, 0, 1, values);
                case 2 -> rows.add(time, 1.5 * time, 0, 1, values);
                case 3 -> rows.add(time, time, time / 2, 3 * time, 1, values);
                default -> rows.add(time, time, 0, 1, values);
            }
        }
        return Source.of(rows.finish());
    }

    /** In θ = (ln k, ln λ), with z = k·ln(t/λ), the loss of a failure is e^z − z − ln k + ln t. */
    @Test
    void theWeibullsIsThatDerivedByHandToTheLastDigits() {
        double[] times = {0.3, 1.1, 2.9, 7};
        double shape = 1.7;
        double[][] expected = new double[2][2];
        for (double time : times) {
            double z = shape * Math.log(time / 2);
            expected[0][0] += z * (Math.exp(z) * (1 + z) - 1);
            expected[0][1] -= shape * (Math.exp(z) * (1 + z) - 1);
            expected[1][1] += shape * shape * Math.exp(z);
        }
        double[][] exact = LocalLoss.of(KernelChoice.QUICK_START, Method.MLE, List.of(Block.of(Kind.EXACT, times)))
                .objective(new Parameterisation(Model.parse("weibull"), List.of(), 0))
                .hessian(new double[] {Math.log(shape), Math.log(2)}, new double[2])
                .rows();
        assertThat(exact[0]).containsExactly(expected[0], within(1e-13));
        assertThat(exact[1]).containsExactly(new double[] {expected[0][1], expected[1][1]}, within(1e-13));
    }

    /** The loss of a gamma failure is ln Γ(k) − k·ln(λt) + …, so in θ = ln k at λt = 1 it curves by k·ψ(k) + k²·ψ′(k). The values are mpmath's. */
    @ParameterizedTest
    @CsvSource({
        "0.01, -0.005446733225855423",
        "0.7, 0.534667599191805",
        "11.5, 39.59422094322023",
        "12.5, 44.07826198493302",
        "3000.0, 27019.10273072852"
    })
    void theGammasIsThatOfTheTrigammaFunction(double shape, double expected) {
        double[][] exact = LocalLoss.of(
                        KernelChoice.QUICK_START, Method.MLE, List.of(Block.of(Kind.EXACT, new double[] {1})))
                .objective(new Parameterisation(Model.parse("gamma(rate=1)"), List.of(), 0))
                .hessian(new double[] {Math.log(shape)}, new double[1])
                .rows();
        assertThat(exact[0][0]).isCloseTo(expected, within(1e-12 * (1 + expected)));
    }

    @Test
    void aTailOfAnExtremeShapeHasNoneAndIsDifferenced() {
        Objective loss = LocalLoss.of(
                        KernelChoice.QUICK_START, Method.MLE, List.of(Block.of(Kind.RIGHT, new double[] {4e9})))
                .objective(new Parameterisation(Model.parse("gamma(shape=1e9)"), List.of(), 0));
        double[] theta = {0};

        assertThat(loss.hessian(theta, new double[1])).isNull();
        // So far out, the loss in θ = ln λ is λt − (k − 1)·θ and a constant, to nine digits.
        assertThat(ScaledHessian.of(loss, theta, new double[] {1}, 1e9).matrix().diagonal(0))
                .isCloseTo(4e9, within(4e3));
    }

    /** No part of the catalogue has this function without a tail. The values are mpmath's. */
    @ParameterizedTest
    @CsvSource({
        "-7, 0.003363467806389431",
        "-0.11, 0.07802982535295535",
        "0.03, 0.08484844108169284",
        "2.5, 0.4201116521365201"
    })
    void exprel2HasItsSecondDerivative(double x, double expected) {
        Graph graph = new Graph();
        Tape tape = new WeightedSum(graph.parameter(0).exprel2(), graph.column(0), null, 1, 0, 1).curved();
        double[] state = tape.begin(new double[] {x});
        tape.add(Kernels.scalar(), state, new double[][] {Vectors.filled(8, 0.125)}, 8);
        double[] totals = new double[3];
        tape.finish(state, totals);
        assertThat(totals[2]).isCloseTo(expected, within(1e-10));
    }
}
