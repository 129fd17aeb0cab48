package org.lifefit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/** The answer across models, on known truths. {@code bench/run calibration} is the full form. */
class CalibrationTest {
    private static final int SETS = 30;

    private static Conclusion conclude(Source rows, List<Model> models, FitSettings settings) {
        Analyst analyst = new Analyst(rows, List.of(), settings, Workers.inline(), step -> {});
        return analyst.conclude(analyst.analyse(models));
    }

    private static Source draw(Distribution truth, int units, double end, long seed) {
        BlockBuilder rows = new BlockBuilder(0);
        double[] lives = new SplittableRandom(seed)
                .doubles(units)
                .filter(share -> share < truth.cdf(end))
                .map(truth::quantile)
                .toArray();
        Arrays.stream(lives).forEach(life -> rows.add(life, true));
        rows.add(end, Samples.RUNNING, 0, units - lives.length, new double[0]);
        return Source.of(rows.finish());
    }

    /** Taking the top model as true covers 56% in the first case. Under 25 of 30 has a chance of 0.3% at 95%. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "weibull(shape=2, scale=1000) | 1000 | 0.008",
                "mixture(weibull(shape=1, scale=40), weibull(shape=3, scale=1000), p=0.08) | 150 | 0.5"
            })
    void theDefaultBoundsHoldTheTruth(String notation, int units, double failed) {
        Distribution truth = Model.parse(notation).distribution();
        double end = truth.quantile(failed);
        FitSettings b10 = FitSettings.defaults().withQuestions(List.of(Question.life(0.1)));

        List<Answer> answers = IntStream.range(0, SETS)
                .parallel()
                .mapToObj(seed -> conclude(draw(truth, units, end, seed), Catalogue.defaults(), b10)
                        .answers()
                        .get(0))
                .toList();

        assertThat(answers.stream()
                        .filter(answer ->
                                answer.lower() <= truth.quantile(0.1) && truth.quantile(0.1) <= answer.upper())
                        .count())
                .isGreaterThanOrEqualTo(25);
        // With under a tenth failed, the data alone put B10 beyond the last age.
        assertThat(answers.stream().mapToDouble(Answer::lower).min().orElseThrow())
                .isGreaterThan(failed < 0.1 ? 0.99 * end : 0);
    }

    /** Both models have profiles in closed form, so the averaged tail area can be written out. */
    @Test
    void theBoundsAreWhereTheWeightedTailAreasReachTheLevel() {
        double[] times = {1, 2, 2.5, 4, 5, 9, 11, 14};
        int n = times.length;
        double[] shapes = {1, 2};
        Answer median = conclude(
                        Samples.complete(times), Samples.models("exponential", "rayleigh"), FitSettings.defaults())
                .answers()
                .get(1);

        DoubleUnaryOperator area = life -> {
            double sum = 0;
            double total = 0;
            for (double shape : shapes) {
                double exposure =
                        Arrays.stream(times).map(time -> Math.pow(time, shape)).sum();
                double weight = Math.exp(n * Math.log(shape * n / exposure)
                        + (shape - 1) * Arrays.stream(times).map(Math::log).sum());
                double ratio = Math.log(2) / Math.pow(life, shape) * exposure / n;
                sum += weight
                        * new NormalDistribution()
                                .cumulativeProbability(
                                        Math.signum(1 - ratio) * Math.sqrt(2 * n * (ratio - 1 - Math.log(ratio))));
                total += weight;
            }
            return sum / total;
        };
        assertThat(area.applyAsDouble(median.lower())).isCloseTo(0.025, within(1e-4));
        assertThat(area.applyAsDouble(median.estimate())).isCloseTo(0.5, within(1e-3));
        assertThat(area.applyAsDouble(median.upper())).isCloseTo(0.975, within(1e-4));
    }

    /** The reference is R's uniroot over optimize. */
    @Test
    void oneModelGivesItsOwnProfileBounds() {
        Answer b10 = conclude(Samples.twelve(), Samples.models("weibull"), FitSettings.defaults())
                .answers()
                .get(0);

        assertThat(new double[] {b10.estimate(), b10.lower(), b10.upper()})
                .containsExactly(new double[] {4.160538, 1.310348, 7.510002}, within(1e-3));
    }

    @Test
    void unitsThatHaveAllFailedGiveAFiniteMean() {
        Answer mean = conclude(
                        Samples.complete(Samples.paper("glass-fibres")),
                        Samples.models("weibull", "limited(weibull)", "normal"),
                        FitSettings.defaults().withQuestions(List.of(Question.meanLife())))
                .answers()
                .get(0);

        assertThat(mean.estimate()).isCloseTo(1.507, withinPercentage(0.5));
        assertThat(mean.upper()).isBetween(1.55, 1.62);
    }
}
