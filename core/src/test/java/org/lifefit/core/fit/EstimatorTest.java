package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

class EstimatorTest {
    private static final String TRUTH = "weibull(shape=1.5, scale=10)";

    /** Each objective as it is defined, over every unit in turn. */
    private static double objective(Method method, double[] sorted, Distribution fitted) {
        int n = sorted.length;
        double sum = switch (method) {
            case CVM -> 1.0 / (12 * n);
            case AD -> -n;
            case RAD -> n / 2.0;
            case MPS -> -fitted.logSurvival(sorted[n - 1]);
            default -> 0;
        };
        for (int i = 1; i <= n; i++) {
            double x = sorted[i - 1];
            double before = i == 1 ? 0 : sorted[i - 2];
            double cdf = fitted.cdf(x);
            double gap = Math.pow(cdf - i / (n + 1.0), 2);
            sum += switch (method) {
                case LS -> gap;
                case WLS -> gap * (n + 1.0) * (n + 1.0) * (n + 2.0) / (i * (n - i + 1.0));
                case CVM -> Math.pow(cdf - (i - 0.5) / n, 2);
                case AD -> -(2 * i - 1.0) / n * (Math.log(cdf) + fitted.logSurvival(sorted[n - i]));
                case RAD -> -2 * cdf - (2 * i - 1.0) / n * fitted.logSurvival(sorted[n - i]);
                case MPS -> x == before ? -fitted.logPdf(x) : -Math.log(cdf - fitted.cdf(before));
                case MLE -> -fitted.logPdf(x);
                case RRX, RRY -> throw new AssertionError("RankRegressionTest has these");
            };
        }
        return sum;
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "RR.")
    void minimisesItsDefinitionWithTiesAndAcrossPartitions(Method method) {
        for (int size : new int[] {60, 9000}) {
            double grain = size < 100 ? 1 : 200;
            double[] times = Arrays.stream(Samples.draw(TRUTH, size, 5))
                    .map(t -> Math.ceil(t * grain) / grain)
                    .sorted()
                    .toArray();
            Model model = Model.parse("weibull");
            Estimate fit = new Fitter(Samples.partitioned(Samples.complete(times)))
                    .fit(List.of(model), method)
                    .get(0);

            assertThat(fit.status()).isEqualTo(Status.CONVERGED);
            double least = objective(method, times, fit.distribution());
            assertThat(fit.objective()).isCloseTo(least, withinPercentage(1e-5));
            assertThat(fit.logLikelihood())
                    .isCloseTo(Samples.logLikelihood(Samples.complete(times), fit.distribution()), within(1e-7));
            for (int move = 0; move < 4; move++) {
                double[] values = fit.values();
                values[move / 2] += (move % 2 - 0.5) * 0.01 * fit.standardError(move / 2);
                assertThat(objective(method, times, model.at(values))).isGreaterThan(least);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void standardErrorsMatchTheSpreadOfEstimates(Method method) {
        int replicates = 400;
        double squares = 0;
        double errors = 0;
        double[] pool = Samples.draw(TRUTH, 120 * replicates, 9);
        for (int r = 0; r < replicates; r++) {
            Source sample = Source.of(Samples.complete(Arrays.copyOfRange(pool, 120 * r, 120 * (r + 1))));
            Estimate fit = new Fitter(sample).fitFrom(Model.parse("weibull"), method, new double[] {1.5, 10});
            squares += Math.pow(fit.values()[0] - 1.5, 2) / replicates;
            errors += fit.standardError(0) / replicates;
        }
        assertThat(errors).isCloseTo(Math.sqrt(squares), withinPercentage(12));
    }

    @Test
    void aDistanceEstimatorRefusesCensoredDataByName() {
        assertThatThrownBy(
                        () -> Samples.fit(Samples.censored(Samples.draw(TRUTH, 30, 1), 20, 1), "weibull", Method.CVM))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("cvm", "censored");
    }
}
