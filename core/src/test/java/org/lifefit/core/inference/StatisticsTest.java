package org.lifefit.core.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.lifefit.core.inference.Samples.RUNNING;
import static org.lifefit.core.inference.Samples.models;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;

class StatisticsTest {
    private static final FitSettings PLAIN = FitSettings.defaults();

    private static List<Fit> fits(String data, String... notations) {
        return Analysis.run(Samples.complete(Samples.paper(data)), models(notations), PLAIN)
                .fits();
    }

    /** Expected values were computed independently, at the maximum of each likelihood. */
    @ParameterizedTest
    @CsvSource({
        "electronic-components, nw-hl, 66.9094, 0.09757, 0.02203, 0.1553, 0.02292, 0.16403, 0.03836, 0.98222",
        "electronic-components, lognormal, 77.507, 0.21585, 0.19829, 1.11141, 0.20357, 1.15268, 0.09131, 0.89678",
        "guinea-pigs, ermw, 855.4705, 0.07622, 0.07351, 0.43734, 0.07568, 0.4499, 0.03392, 0.98595",
        "air-conditioning, exow-w, 1960.3574, 0.03103, 0.0193, 0.15967, 0.01919, 0.15885, 0.01303, 0.99797",
        "product-d2, normal, -94.9157, 0.08572, 0.1391, 0.90931, 0.13537, 0.89432, 0.03751, 0.98497",
        "glass-fibres, exponential, 179.6606, 0.418, 3.86222, 18.42575, 0.5702, 3.12704, 0.24266, 0.12002",
        "glass-fibres, wged, 34.8041, 0.13642, 0.17265, 0.96046, 0.17377, 0.97739, 0.05103, 0.96507"
    })
    void thePapersData(
            String data,
            String model,
            double aic,
            double ks,
            double cvm,
            double ad,
            double wStar,
            double aStar,
            double rmse,
            double r2) {
        Fit fit = fits(data, model).get(0);
        assertThat(Stream.of(
                                Statistic.AIC,
                                Statistic.KS,
                                Statistic.CVM,
                                Statistic.AD,
                                Statistic.W_STAR,
                                Statistic.A_STAR,
                                Statistic.RMSE,
                                Statistic.R2)
                        .mapToDouble(fit::statistic)
                        .toArray())
                .containsExactly(new double[] {aic, ks, cvm, ad, wStar, aStar, rmse, r2}, within(2e-4));
        assertThat(fit.statistic(Statistic.EMPIRICAL_DISTANCE)).isNaN();
    }

    @Test
    void criteriaCountOnlyIdentifiableParameters() {
        List<Fit> fits = fits("electronic-components", "weibull", "nwed");
        Fit ridge = fits.get(1);
        double deviance = 2 * 31.6988;
        assertThat(ridge.statistic(Statistic.AIC)).isCloseTo(deviance + 4, within(1e-3));
        assertThat(ridge.statistic(Statistic.AICC)).isCloseTo(deviance + 4 + 12.0 / 17, within(1e-3));
        assertThat(ridge.statistic(Statistic.BIC)).isCloseTo(deviance + 2 * Math.log(20), within(1e-3));
        assertThat(ridge.statistic(Statistic.HQIC)).isCloseTo(deviance + 4 * Math.log(Math.log(20)), within(1e-3));
        assertThat(ridge.statistic(Statistic.AKAIKE_WEIGHT))
                .isCloseTo(1 / (1 + Math.exp(31.6988 - 32.786978)), within(1e-4));
        assertThat(fits).extracting(Fit::rank).containsExactly(2, 1);
    }

    @Test
    void testsAgainstTheInnerModelEvenIfItWasNotAskedFor() {
        List<Fit> fits = fits("air-conditioning", "exow(weibull)");
        assertThat(fits).hasSize(1);
        LikelihoodRatio test = fits.get(0).nestedTest();
        double gain = 981.147191 - 976.178693;
        assertThat(test.against()).isEqualTo("weibull");
        assertThat(test.degreesOfFreedom()).isEqualTo(2);
        assertThat(test.statistic()).isCloseTo(2 * gain, within(1e-4));
        assertThat(test.pValue()).isCloseTo(Math.exp(-gain), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "weibull",
                "limited(weibull)",
                "lehmann2(weibull)",
                "kumaraswamy(weibull)",
                "mixture(weibull, weibull)"
            })
    void givesNoTestWhereItIsNotValid(String model) {
        assertThat(fits("air-conditioning", model).get(0).nestedTest()).isNull();
    }

    @Test
    void censoredDataGetOnlyTheDistanceToKaplanMeier() {
        Fit fit =
                Analysis.run(Samples.twelve(), models("weibull"), PLAIN).fits().get(0);
        assertThat(fit.statistic(Statistic.EMPIRICAL_DISTANCE)).isCloseTo(0.1512598, within(1e-5));
        assertThat(fit.statistic(Statistic.KS)).isNaN();
        assertThat(fit.statistic(Statistic.AD)).isNaN();
    }

    @Test
    void aFitThatIsNoEstimateIsNotRanked() {
        Analysis tied =
                Analysis.run(Samples.complete(10, 10, 10), models("weibull", "exponential"), PLAIN.withCurves(true));
        assertThat(tied.fits()).extracting(Fit::rank).containsExactly(0, 1);
        assertThat(tied.fits().get(0).statistics().values()).allMatch(value -> value.isNaN());
        assertThat(tied.ranked().get(0).statistic(Statistic.AKAIKE_WEIGHT)).isEqualTo(1);
    }

    @ParameterizedTest
    @EnumSource(IntervalMethod.class)
    void noFailuresStopNothing(IntervalMethod interval) {
        Analysis analysis = Analysis.run(
                Samples.rows(new double[][] {{5, RUNNING, 0, 3}}),
                models("exponentiated(weibull)"),
                PLAIN.withInterval(interval)
                        .withCurves(true)
                        .withPValues(true)
                        .withQuestions(List.of(Question.meanLife())));
        assertThat(analysis.best()).isEmpty();
        assertThat(analysis.empirical()).isNull();
        assertThat(analysis.fits().get(0).answers().get(0).estimate()).isNaN();
    }

    @Test
    void bigDataTakeNoFurtherPassUnlessAsked() {
        List<Block> blocks = Samples.weibull(120_000, 3, 5);
        AtomicInteger fitting = new AtomicInteger();
        new Fitter(new Samples.Partitioned(blocks, fitting)).fit(models("weibull"), Method.MLE);
        AtomicInteger analysing = new AtomicInteger();
        Analysis lean =
                Analysis.run(new Samples.Partitioned(blocks, analysing), models("weibull"), PLAIN.withCurves(true));
        assertThat(analysing).hasValue(fitting.get());
        assertThat(lean.fits().get(0).statistic(Statistic.EMPIRICAL_DISTANCE)).isNaN();
        assertThat(lean.notes()).singleElement().asString().contains("--gof");
        assertThat(lean.empirical().approximate()).isTrue();
        assertThat(lean.empirical().times()).hasSizeBetween(100, 500);
        assertThat(lean.empirical().survival())
                .containsExactly(
                        Arrays.stream(lean.empirical().times())
                                .map(time -> Math.exp(-Math.pow(time, 1.5)))
                                .toArray(),
                        within(0.015));

        Analysis full = Analysis.run(
                Source.of(blocks), models("weibull"), PLAIN.withCurves(true).withGof(true));
        assertThat(full.fits().get(0).statistic(Statistic.EMPIRICAL_DISTANCE)).isBetween(1e-4, 0.006);
        assertThat(full.empirical().approximate()).isFalse();
    }
}
