package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;

/** The search on a sketch must end where a plain climb over all rows does. */
class SketchAndFinishTest {
    private static final int ROWS = 50_000;
    private static final String WEIBULL = "weibull(shape=1.7, scale=300)";
    private static final double[] NONE = {};

    private static List<Block> rows(int size, Consumer<Unit> adder) {
        BlockBuilder rows = new BlockBuilder(0);
        SplittableRandom random = new SplittableRandom(2);
        for (double life : Samples.draw(WEIBULL, size, 1)) {
            adder.accept(new Unit(rows, life, random.nextDouble()));
        }
        return rows.finish();
    }

    private record Unit(BlockBuilder rows, double life, double uniform) {}

    static Stream<Arguments> hardData() {
        double[] narrow = Samples.draw("normal(mean=1e6, sd=1)", ROWS, 3);
        double[] sorted = Arrays.stream(Samples.draw(WEIBULL, ROWS, 4)).sorted().toArray();
        return Stream.of(
                Arguments.of("narrow", "lognormal", 3, Samples.complete(narrow)),
                Arguments.of("narrow", "weibull", 3, Samples.complete(narrow)),
                Arguments.of("narrow", "logistic", 3, Samples.complete(narrow)),
                Arguments.of(
                        "negative",
                        "odd-burr(normal)",
                        3,
                        Samples.complete(Samples.draw("odd-burr(normal(mean=-1, sd=2), a=0.6, b=2)", ROWS, 5))),
                Arguments.of(
                        "99.9% censored", "weibull", 3, Samples.censored(Samples.draw(WEIBULL, 2 * ROWS, 6), 9, 6)),
                Arguments.of("sorted partitions", "exponentiated(weibull)", 3, Samples.censored(sorted, 900, 7)),
                Arguments.of(
                        "threshold",
                        "weibull3",
                        3,
                        Samples.complete(Samples.draw("weibull3(shape=2.5, scale=9, location=40)", ROWS, 8))),
                Arguments.of("truncated", "weibull", 3, rows(ROWS, u -> {
                    if (u.life > 400 * u.uniform) {
                        u.rows.add(u.life, u.life, 400 * u.uniform, 1, NONE);
                    }
                })),
                Arguments.of("ties", "gamma", 3, rows(ROWS, u -> u.rows.add(Math.ceil(u.life / 20), u.uniform < 0.7))),
                Arguments.of("intervals", "weibull", 4, rows(ROWS, u -> {
                    double width = 5 + 60 * u.uniform;
                    double lower = Math.floor(u.life / width) * width;
                    u.rows.add(lower, lower + width, 0, 1, NONE);
                })));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("hardData")
    void agreesWithThePlainPath(String data, String notation, int mostPasses, List<Block> blocks) {
        Model model = Model.parse(notation);
        Fitter fitter = new Fitter(Samples.partitioned(blocks));
        Estimate fit = fitter.fit(List.of(model), Method.MLE).get(0);

        assertThat(fit.status()).as(data).isEqualTo(Status.CONVERGED);
        assertThat(fit.passes() - 1).isLessThanOrEqualTo(mostPasses);
        assertThat(fit.logLikelihood())
                .isCloseTo(Samples.logLikelihood(blocks, fit.distribution()), withinPercentage(1e-7));

        Objective plain =
                LocalLoss.of(KernelChoice.THROUGHPUT, Method.MLE, blocks).objective(fit.parameterisation());
        double[] lengths = IntStream.range(0, fit.theta().length)
                .mapToDouble(j -> 100 * Math.sqrt(fit.covariance()[j][j]))
                .toArray();
        ScaledHessian curvature = ScaledHessian.of(plain, fit.theta(), lengths, 1e300);
        double[][] covariance =
                new ScaledHessian(curvature.matrix(), 0).inverse(lengths.length).rows();
        double[] step =
                Vectors.times(covariance, Evaluation.of(plain, fit.theta()).gradient());
        for (int j = 0; j < step.length; j++) {
            assertThat(Math.abs(step[j])).isLessThan(1e-3 * Math.sqrt(covariance[j][j]));
            assertThat(fit.covariance()[j][j]).isCloseTo(covariance[j][j], withinPercentage(0.5));
        }
    }

    @ParameterizedTest
    @CsvSource({"lehmann2(weibull), UNIDENTIFIED", "lomax, BOUNDARY"})
    void aRidgeOrAnEdgeTakesFewPasses(String model, Status status) {
        Estimate fit = Samples.fit(Samples.complete(Samples.draw(WEIBULL, ROWS, 1)), model);
        assertThat(fit.status()).isEqualTo(status);
        assertThat(fit.passes()).isLessThanOrEqualTo(5);
    }

    @Test
    void pairedEntryAgesKeepTheLikelihood() {
        List<Block> blocks =
                rows(ROWS, u -> u.rows.add(u.life, u.life, u.uniform < 0.3 ? 0 : 0.8 * u.life * u.uniform, 1, NONE));
        Summary summary = Summary.of(Samples.partitioned(blocks), Factors.NONE);
        Distribution any = Model.parse("lognormal(meanlog=5, sdlog=1)").distribution();
        assertThat(summary.lossless()).isFalse();
        assertThat(Samples.logLikelihood(summary.blocks(), any))
                .isCloseTo(Samples.logLikelihood(blocks, any), within(0.01));
    }

    @Test
    void oneRemoteFailureAmongSampledRowsStillGivesAFit() {
        BlockBuilder rows = new BlockBuilder(1);
        double[] lives = Samples.draw("weibull(shape=3, scale=80)", 30_000, 1);
        lives[777] = 99_999;
        IntStream.range(0, lives.length).forEach(i -> rows.add(lives[i], lives[i], 0, 1, new double[] {i % 7}));

        Estimate fit = new Fitter(Source.of(rows.finish()), Effect.onLife(List.of("x")), Workers.inline())
                .fit(List.of(Model.parse("weibull")), Method.MLE)
                .get(0);

        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        // At the maximum of a Weibull's likelihood, the cumulative hazards add up to the failures.
        assertThat(IntStream.range(0, lives.length)
                        .mapToDouble(i -> fit.distributionAt(fit.theta(), new double[] {i % 7})
                                .cumulativeHazard(lives[i]))
                        .sum())
                .isCloseTo(lives.length, within(0.5));
    }
}
