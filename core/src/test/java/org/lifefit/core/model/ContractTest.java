package org.lifefit.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lifefit.core.model.Tolerance.mixed;
import static org.lifefit.core.model.Tolerance.relative;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lifefit.core.formula.Expr;
import org.lifefit.core.formula.Graph;
import org.lifefit.core.formula.Kernels;
import org.lifefit.core.formula.Tape;
import org.lifefit.core.formula.WeightedSum;

/** What every part of the catalogue must do. A new part is covered without being named here. */
class ContractTest {
    private static final int VARIANTS = 3;
    private static final double[] SHARES = {1e-6, 0.001, 0.1, 0.3, 0.6, 0.9, 0.99, 0.9999};
    private static final List<Function<Curve, Expr>> LOGS = List.of(Curve::logPdf, Curve::logCdf, Curve::logSurvival);

    record Case(Model model, double[] theta) {
        Distribution distribution() {
            return RandomModels.at(model, theta);
        }

        /** Times across the distribution, clear of the start of its support, where differences would fail. */
        double[] times() {
            Distribution distribution = distribution();
            double start = distribution.lowerBound();
            return Arrays.stream(SHARES)
                    .map(share -> distribution.quantile(share * distribution.mass()))
                    .filter(x -> Math.abs(x) < 1e200 && x > 1e-200 + 1.05 * start)
                    .toArray();
        }

        @Override
        public String toString() {
            return distribution().toString();
        }
    }

    static Stream<Case> cases() {
        return Stream.concat(Catalogue.parts().stream(), TypedFormulas.parts()).flatMap(part -> {
            RandomModels random = new RandomModels(part.name().hashCode());
            return Stream.generate(() -> random.around(part, 0))
                    .limit(VARIANTS)
                    .map(model -> new Case(model, random.theta(model, 0.7)));
        });
    }

    @ParameterizedTest
    @MethodSource("cases")
    void functionsAgreeWithOneAnother(Case given) {
        Distribution d = given.distribution();
        assertThat(given.times()).isNotEmpty();
        for (double x : given.times()) {
            assertThat(d.cdf(x) + d.survival(x)).as("F + S at %s of %s", x, d).isCloseTo(1, within(1e-14));
            assertThat(d.hazard(x) * d.survival(x))
                    .as("hazard of %s", d)
                    .isCloseTo(d.pdf(x), relative(d.pdf(x), 1e-10));
            assertThat(d.reversedHazard(x) * d.cdf(x))
                    .as("reversed hazard of %s", d)
                    .isCloseTo(d.pdf(x), relative(d.pdf(x), 1e-10));
            assertThat(d.logCdf(x) - d.logSurvival(x))
                    .as("odds of %s", d)
                    .isCloseTo(d.logOdds(x), mixed(d.logOdds(x), 1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void densityIsTheSlopeOfTheCdf(Case given) {
        Distribution d = given.distribution();
        for (double x : given.times()) {
            double width = Math.min(d.cdf(x), d.mass() - d.cdf(x)) / d.pdf(x);
            double step = 1e-4 * Math.min(width, d.model().realLine() ? 1 + Math.abs(x) : x - d.lowerBound());
            double slope = d.cdf(x) < 0.5 ? slope(d::cdf, x, step) : -slope(d::survival, x, step);
            assertThat(d.pdf(x)).as("at %s of %s", x, d).isCloseTo(slope, relative(slope, 1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void quantilesInvertTheCdfInBothTails(Case given) {
        Distribution d = given.distribution();
        for (double logOdds : new double[] {-600, -60, -5, -0.2, 0.4, 5, 60, 600}) {
            double x = d.quantileAtLogOdds(logOdds);
            if (x == Double.POSITIVE_INFINITY) {
                assertThat(d.logOdds(Double.MAX_VALUE)).as("%s", d).isLessThan(logOdds);
            } else {
                double margin = 1e-11 * Math.abs(x) + 1e-300;
                assertThat(logOdds).as("at %s of %s", x, d).isBetween(d.logOdds(x - margin), d.logOdds(x + margin));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void samplerFollowsTheQuantile(Case given) {
        Distribution d = given.distribution();
        DoubleUnaryOperator sampler = d.sampler();
        for (double x : given.times()) {
            double quantile = d.quantile(d.cdf(x));
            assertThat(sampler.applyAsDouble(d.cdf(x)))
                    .as("%s", d)
                    .isCloseTo(quantile, d.model().realLine() ? mixed(x, 1e-9) : relative(x, 1e-9));
        }
        double[] uniforms = {1e-12, 0.003, 0.4, 0.41, 0.9, 1 - 1e-12};
        assertThat(new Sampler(d).times(uniforms))
                .containsExactly(Arrays.stream(uniforms).map(sampler).toArray());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aGuessDoesNotChangeTheQuantile(Case given) {
        Distribution d = given.distribution().scaled(3);
        for (double guess : new double[] {-1, 0, 1e-30, 2, 1e30, Double.POSITIVE_INFINITY, Double.NaN}) {
            double share = 0.3 * d.mass();
            assertThat(d.cdf(d.quantileNear(share, guess)))
                    .as("%s from %s", d, guess)
                    .isCloseTo(share, relative(share, 1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void gradientsMatchDifferences(Case given) {
        double[] theta = given.theta();
        for (Function<Curve, Expr> log : LOGS) {
            WeightedSum tape = compile(given.model(), log);
            for (double x : given.times()) {
                double[] exact = run(tape, Kernels.scalar(), theta, x);
                for (int i = 0; i < theta.length; i++) {
                    int moved = i;
                    DoubleUnaryOperator along = value -> {
                        double[] point = theta.clone();
                        point[moved] = value;
                        return run(tape, Kernels.scalar(), point, x)[0];
                    };
                    double slope = slope(along, theta[i], 1e-5);
                    assertThat(exact[i + 1])
                            .as("%s at %s of %s", given.model().free().get(i), x, given)
                            .isCloseTo(slope, mixed(slope, 1e-6));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void simdColumnsMatchScalarColumnsAndSingleValues(Case given) {
        Distribution d = given.distribution();
        List<DoubleUnaryOperator> single = List.of(d::logPdf, d::logCdf, d::logSurvival);
        for (int which = 0; which < LOGS.size(); which++) {
            WeightedSum tape = compile(given.model(), LOGS.get(which));
            for (double x : given.times()) {
                double[] scalar = run(tape, Kernels.scalar(), given.theta(), x);
                double[] vector = run(tape, Kernels.vector().orElseThrow(), given.theta(), x);
                assertThat(scalar[0])
                        .as("at %s of %s", x, d)
                        .isCloseTo(single.get(which).applyAsDouble(x), mixed(scalar[0], 1e-10));
                for (int i = 0; i < scalar.length; i++) {
                    assertThat(vector[i])
                            .as("result %d at %s of %s", i, x, d)
                            .isCloseTo(scalar[i], mixed(scalar[i], 1e-10));
                }
            }
        }
    }

    private static double slope(DoubleUnaryOperator f, double x, double step) {
        return (8 * (f.applyAsDouble(x + step) - f.applyAsDouble(x - step))
                        - (f.applyAsDouble(x + 2 * step) - f.applyAsDouble(x - 2 * step)))
                / (12 * step);
    }

    private static WeightedSum compile(Model model, Function<Curve, Expr> log) {
        Graph graph = new Graph();
        List<Expr> values = IntStream.range(0, model.free().size())
                .mapToObj(i -> model.free().get(i).range().constrain(graph.parameter(i)))
                .toList();
        Curve curve = model.curve(Point.ofTime(graph.column(0), graph.column(1), false), values);
        return new WeightedSum(log.apply(curve), graph.column(2), null, values.size(), 0, 3);
    }

    /** The value and the gradient at x, as the mean over one vector of equal rows. */
    private static double[] run(WeightedSum hoisted, Kernels kernels, double[] theta, double x) {
        Tape tape = hoisted.sloped();
        double[][] columns = new double[3][Kernels.ROWS];
        Arrays.fill(columns[2], 1.0 / Kernels.PADDING);
        Arrays.fill(columns[0], x);
        kernels.log(columns[0], columns[1], Kernels.PADDING);
        double[] state = tape.begin(theta);
        tape.add(kernels, state, hoisted.prepare(kernels, columns, Kernels.PADDING), Kernels.PADDING);
        double[] totals = new double[1 + theta.length];
        tape.finish(state, totals);
        return totals;
    }
}
