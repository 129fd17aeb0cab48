package org.lifefit.core.inference.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Link;

class RegressionPropertyTest {
    /** Weibull lives that shorten with a stress far from 0, censored at one age, with a second covariate of no effect. */
    private static Source rows(long seed, int units, DoubleUnaryOperator lifeOfUniform) {
        SplittableRandom random = new SplittableRandom(seed);
        BlockBuilder rows = new BlockBuilder(2);
        for (int i = 0; i < units; i++) {
            double stress = 30 + 4 * random.nextDouble();
            double life = lifeOfUniform.applyAsDouble(random.nextDouble()) * Math.exp(-0.6 * (stress - 32));
            rows.add(Math.min(life, 300), life < 300 ? life : Double.POSITIVE_INFINITY, 0, 1, new double[] {
                stress, random.nextGaussian()
            });
        }
        return Source.of(rows.finish());
    }

    private static DoubleUnaryOperator weibull(double shape) {
        return uniform -> 100 * Math.pow(-Math.log1p(-uniform), 1 / shape);
    }

    private static List<Effect> design(String target) {
        return List.of(new Effect(Link.named(target), "stress"), new Effect(Link.named(target), "noise"));
    }

    private static Estimate fit(Source rows, String model, String target) {
        return new Fitter(rows, design(target), Workers.inline())
                .fit(List.of(Model.parse(model)), Method.MLE)
                .get(0);
    }

    /** Each family is closed under the link, so the link only renames the effects on life. */
    @ParameterizedTest
    @CsvSource({
        "weibull, hazard",
        "weibull, weibull.scale",
        "log-logistic, odds",
        "lognormal, lognormal.meanlog",
        "gamma, gamma.rate",
        "exponential, hazard"
    })
    void aLinkThatOnlyScalesLifeGivesTheSameFit(String model, String target) {
        for (int seed = 0; seed < 6; seed++) {
            Source rows = rows(seed, 60, weibull(0.6 + seed));
            Estimate linked = fit(rows, model, target);
            Estimate scaled = fit(rows, model, "life");

            assertThat(linked.status()).isEqualTo(Status.CONVERGED);
            assertThat(linked.logLikelihood()).isCloseTo(scaled.logLikelihood(), within(1e-6));
            double[] use = {28, 0};
            assertThat(linked.distributionAt(linked.theta(), use).quantile(0.1))
                    .isCloseTo(scaled.distributionAt(scaled.theta(), use).quantile(0.1), withinPercentage(0.01));
        }
    }

    @Test
    void onSampledRowsATestIsThatOfARefit() {
        Fitter fitter = new Fitter(rows(1, 30_000, weibull(2)), design("life"), Workers.inline());
        Estimate full = fitter.fit(List.of(Model.parse("weibull")), Method.MLE).get(0);

        List<TermTest> tests = TermTest.of(fitter, full);

        assertThat(fitter.summary().lossless()).isFalse();
        for (int term = 0; term < 2; term++) {
            Estimate reduced = fitter.fitReduced(List.of(
                            full.parameterisation().without(design("life").get(term))))
                    .get(0);
            double statistic = 2 * (full.logLikelihood() - reduced.logLikelihood());
            assertThat(tests.get(term).statistic()).isCloseTo(statistic, within(2e-3 * (1 + statistic)));
        }
    }

    private static long contradicted(int sets, int units, DoubleUnaryOperator truth) {
        return IntStream.range(0, sets)
                .filter(seed -> {
                    Analyst analyst = new Analyst(
                            rows(seed, units, truth),
                            design("life"),
                            FitSettings.defaults().withCovariateValues(Map.of("stress", 32.0)),
                            Workers.inline(),
                            step -> {});
                    return Boolean.FALSE.equals(analyst.conclude(analyst.analyse(List.of(Model.parse("weibull"))))
                            .adequate());
                })
                .count();
    }

    @Test
    void residualsContradictAWrongFamilyAndNotTheTrueOne() {
        DoubleUnaryOperator twoKinds = uniform -> uniform < 0.3
                ? weibull(3).applyAsDouble(uniform / 0.3) / 10
                : weibull(5).applyAsDouble((uniform - 0.3) / 0.7);

        assertThat(contradicted(60, 150, weibull(2))).isLessThanOrEqualTo(3);
        assertThat(contradicted(3, 20_000, weibull(2))).isZero();
        assertThat(contradicted(10, 150, twoKinds)).isEqualTo(10);
        assertThat(contradicted(1, 20_000, twoKinds)).isOne();
    }
}
