package org.lifefit.core.fit.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockMapping;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Pass;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Parameterisation;

class FineSumsTest {
    private static final int ROWS = 600_000;
    private static final double[] TIMES = new SplittableRandom(6)
            .doubles(ROWS)
            .map(u -> 1000 * Math.pow(-Math.log(u), 1 / 1.5))
            .toArray();

    private int passes;

    private final Source rows = new Source() {
        private final Source held = Source.of(List.of(
                Block.of(Kind.EXACT, Arrays.copyOf(TIMES, ROWS / 2)),
                Block.of(Kind.RIGHT, Arrays.copyOfRange(TIMES, ROWS / 2, ROWS))));

        @Override
        public <T> T run(Pass<T> pass) {
            passes++;
            return held.run(pass);
        }

        @Override
        public Source sortedFailures() {
            return held.sortedFailures();
        }

        @Override
        public Source mapped(BlockMapping mapping) {
            return held.mapped(mapping);
        }
    };

    private double logLikelihood(String model, double... theta) {
        Problem problem =
                Problem.of(Summary.of(rows, Factors.NONE).points(), Method.MLE, Factors.NONE, KernelChoice.THROUGHPUT);
        FineSums sums = FineSums.of(rows, ROWS, problem, 100, Workers.inline()).orElseThrow();
        passes = 0;
        return -sums.at(List.of(new LossPass.Site(new Parameterisation(Model.parse(model), List.of(), 0), theta)))[0][
                0];
    }

    private static double weibull(double shape, double scale) {
        return IntStream.range(0, ROWS)
                .mapToDouble(i -> {
                    double z = TIMES[i] / scale;
                    return (i < ROWS / 2 ? Math.log(shape / scale) + (shape - 1) * Math.log(z) : 0)
                            - Math.pow(z, shape);
                })
                .sum();
    }

    @ParameterizedTest
    @CsvSource({"1.5, 1000", "0.4, 30", "2.2, 1700"})
    void aSmoothModelsSumIsThatOfTheRowsWithNoPass(double shape, double scale) {
        assertThat(logLikelihood("weibull", Math.log(shape), Math.log(scale)))
                .isCloseTo(weibull(shape, scale), withinPercentage(2e-12));
        assertThat(passes).isZero();
    }

    /** A component about as narrow as a bin. */
    @Test
    void aNarrowFeatureIsSummedOverTheRows() {
        double expected = IntStream.range(0, ROWS)
                .mapToDouble(i -> {
                    double hazard = Math.pow(TIMES[i] / 900, 3000);
                    double narrow =
                            hazard > 700 ? 0 : Math.exp(-hazard) * (i < ROWS / 2 ? 3000 * hazard / TIMES[i] : 1);
                    return Math.log((narrow + Math.exp(-TIMES[i] / 1000) * (i < ROWS / 2 ? 1e-3 : 1)) / 2);
                })
                .sum();
        assertThat(logLikelihood("mixture(weibull(shape=3000, scale=900), exponential(rate=0.001))", 0))
                .isCloseTo(expected, withinPercentage(1e-10));
        assertThat(passes).isOne();
    }
}
