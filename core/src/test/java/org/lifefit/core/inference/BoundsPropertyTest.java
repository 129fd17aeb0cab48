package org.lifefit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;

/** What must hold of bounds on any data, tried on seeded random sets. */
class BoundsPropertyTest {
    private static final FitSettings B10 = FitSettings.defaults().withQuestions(List.of(Question.life(0.1)));

    /** A time, whether it is a failure, and one covariate. */
    private record Unit(double time, boolean failed, double x) {}

    /** Weibull lives, of which about a dozen have x = 1 and the rest x = 0. */
    private static List<Unit> units(int size, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, size)
                .mapToObj(i -> {
                    double life = Math.pow(random.nextExponential(), 1 / 1.7) * (i < 12 ? 0.6 : 1);
                    double watched = 2.5 * (1 - random.nextDouble());
                    return new Unit(Math.min(life, watched), life <= watched, i < 12 ? 1 : 0);
                })
                .toList();
    }

    private static Answer answer(List<Unit> units, String model, double unit, double shift, FitSettings settings) {
        BlockBuilder rows = new BlockBuilder(1);
        units.forEach(each -> rows.add(
                unit * each.time, each.failed ? unit * each.time : Samples.RUNNING, 0, 1, new double[] {each.x + shift
                }));
        return Analysis.run(
                        Source.of(rows.finish()),
                        Samples.models(model),
                        List.of("x"),
                        settings.withCovariateValues(Map.of("x", 1 + shift)),
                        Workers.inline(),
                        step -> {})
                .fits()
                .get(0)
                .answers()
                .get(0);
    }

    /** The Weibull's profile, written out: given the shape, each level's scale has a closed form. NaN leaves B10 free. */
    private static double profile(List<Unit> units, double b10) {
        UnivariateFunction byShape = shape -> {
            double sum = 0;
            for (int level = 0; level < 2; level++) {
                double failures = 0;
                double exposure = 0;
                for (Unit each : units) {
                    if (each.x == level) {
                        exposure += Math.pow(each.time, shape);
                        failures += each.failed ? 1 : 0;
                        sum += each.failed ? Math.log(shape) + (shape - 1) * Math.log(each.time) : 0;
                    }
                }
                double rate =
                        level == 1 && !Double.isNaN(b10) ? -Math.log(0.9) / Math.pow(b10, shape) : failures / exposure;
                sum += failures * Math.log(rate) - rate * exposure;
            }
            return sum;
        };
        return new BrentOptimizer(1e-9, 1e-12)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(byShape),
                        GoalType.MAXIMIZE,
                        new SearchInterval(0.3, 8))
                .getValue();
    }

    @ParameterizedTest
    @CsvSource({"40, 1", "40, 2", "300, 3", "30000, 4", "30000, 5"})
    void aProfileBoundLiesWhereTheRatioOnAllRowsMeetsItsCutoff(int size, long seed) {
        List<Unit> units = units(size, seed);
        Answer answer = answer(units, "weibull", 1, 0, B10.withInterval(IntervalMethod.PROFILE));

        double top = profile(units, Double.NaN);
        assertThat(top - profile(units, answer.lower())).isCloseTo(1.92073, within(0.005));
        assertThat(top - profile(units, answer.upper())).isCloseTo(1.92073, within(0.005));
    }

    /** After one inspection, the Weibull of any shape through the share that failed is on the ridge. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void boundsSpanWhatAnAnswerDoesAlongARidge(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double time = Math.exp(random.nextDouble(-8, 12));
        int failed = random.nextInt(1, 190);
        double share = random.nextDouble(0.01, 0.99);
        Source rows = Samples.rows(new double[][] {{0, time, 0, failed}, {time, Samples.RUNNING, 0, 200 - failed}});

        Answer answer = Analysis.run(rows, Samples.models("weibull"), B10.withQuestions(List.of(Question.life(share))))
                .fits()
                .get(0)
                .answers()
                .get(0);

        assertThat(answer.estimate()).isNaN();
        for (double shape : new double[] {0.05, 0.5, 3, 200}) {
            assertThat(time * Math.pow(Math.log1p(-share) / Math.log1p(-failed / 200.0), 1 / shape))
                    .isBetween(answer.lower(), answer.upper());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "weibull, WALD",
        "weibull, PROFILE",
        "lognormal, PROFILE",
        "gamma, WALD",
        "exponentiated(weibull), PROFILE"
    })
    void neitherTheUnitOfTimeNorACovariatesZeroChangesAnAnswer(String model, IntervalMethod interval) {
        List<Unit> units = units(80, 7);
        Answer plain = answer(units, model, 1, 0, B10.withInterval(interval));
        for (double[] change : new double[][] {{1e6, 0}, {1e-4, -7}, {1, 300}, {50, 2020}, {1, 1e6}}) {
            Answer moved = answer(units, model, change[0], change[1], B10.withInterval(interval));
            assertThat(moved.estimate() / change[0]).isCloseTo(plain.estimate(), withinPercentage(0.01));
            assertThat(moved.lower() / change[0]).isCloseTo(plain.lower(), withinPercentage(0.1));
            assertThat(moved.upper() / change[0]).isCloseTo(plain.upper(), withinPercentage(0.1));
        }
    }
}
