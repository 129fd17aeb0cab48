package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Question;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Link;

/** Expected values are from SciPy's SLSQP on the published likelihood, with the slope held up on a fine grid. */
class SplineFitTest {
    private static double share(int unit) {
        return unit * 0.6180339887 % 1;
    }

    private static double life(int unit) {
        double u = share(unit);
        return Math.exp(2 + Math.log(u / (1 - u)) / 2 + u * u);
    }

    private static Source censored(double unit) {
        BlockBuilder rows = new BlockBuilder(0);
        IntStream.rangeClosed(1, 60).forEach(i -> rows.add(unit * life(i), i % 5 != 0));
        return Source.of(rows.finish());
    }

    private static Source failures(double... times) {
        return Source.of(List.of(Block.of(Kind.EXACT, times)));
    }

    private static Estimate fit(Source rows, String model, Effect... effects) {
        return new Fitter(rows, List.of(effects), Workers.inline())
                .fit(List.of(Model.parse(model)), Method.MLE)
                .get(0);
    }

    @ParameterizedTest
    @CsvSource({
        "spline-hazard(knots=2), -197.2179596417, -0.070205579, 0.136958044",
        "spline-odds(knots=1), -197.4801298545, 0.037826711, 0.032723695",
        "spline-normal(knots=3), -197.0362365739, -0.032861887, 0.206902348",
        "spline-hazard(knots=8), -197.0346948713, 0.429114469, 0.782954374"
    })
    void theMaximumIsTheSameInAnyUnitOfTime(String model, double logLikelihood, double gamma, double error) {
        for (double unit : new double[] {1e-9, 1, 1e12}) {
            Estimate estimate = fit(censored(unit), model);
            int last = estimate.theta().length - 1;

            assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
            assertThat(estimate.model()).hasToString(model);
            assertThat(estimate.logLikelihood() + 48 * Math.log(unit)).isCloseTo(logLikelihood, within(1e-7));
            assertThat(estimate.values()[last]).isCloseTo(gamma, within(1e-4));
            assertThat(estimate.standardError(last)).isCloseTo(error, withinPercentage(0.1));
            assertThat(Model.parse(estimate.fitted().toString()).distribution().cdf(9 * unit))
                    .isEqualTo(estimate.distribution().cdf(9 * unit));
        }
    }

    @Test
    void waldBoundsSurviveNearlyCollinearCoefficients() {
        FitSettings settings = FitSettings.defaults().withQuestions(List.of(Question.life(0.419889892)));
        Answer life = Analysis.run(censored(1e6), List.of(Model.parse("spline-hazard(knots=8)")), settings)
                .fits()
                .get(0)
                .answers()
                .get(0);

        assertThat(life.lower()).isCloseTo(6.234303666e6, withinPercentage(0.01));
        assertThat(life.upper()).isCloseTo(14.09461936e6, withinPercentage(0.01));
    }

    /** With no constraint the maximum is −194.04, at a hazard that is negative in the gap. */
    @Test
    void aGapHoldsTheHazardAtZeroAndSaysSo() {
        Estimate estimate = fit(
                failures(IntStream.rangeClosed(1, 60)
                        .mapToDouble(i -> Math.exp(share(i) + (i % 2 == 0 ? 5 : 0)))
                        .toArray()),
                "spline-hazard(knots=4)");

        assertThat(estimate.status()).isEqualTo(Status.BOUNDARY);
        assertThat(estimate.logLikelihood()).isCloseTo(-246.39838, within(2e-4));
        assertThat(estimate.warnings()).singleElement().asString().contains("held at 0 near age");
        assertThat(IntStream.range(0, 6).mapToDouble(estimate::standardError)).allMatch(error -> error.isNaN());
        assertThat(estimate.limit(2)).isEqualTo(estimate.values()[2]);
        Distribution life = Model.parse(estimate.fitted().toString()).distribution();
        assertThat(IntStream.range(-1000, 7000).mapToDouble(i -> life.cumulativeHazard(Math.exp(i / 1000.0))))
                .isSorted();
    }

    @Test
    void tooFewTimesFailWithTheReason() {
        assertThat(fit(failures(1, 2, 2, 3), "spline-odds(knots=2)").warnings())
                .singleElement()
                .asString()
                .contains("needs 4 distinct");
        Estimate tied = fit(failures(1, 1, 1, 1, 2, 3), "limited(spline-odds)");
        assertThat(tied.status()).isEqualTo(Status.FAILED);
        assertThat(tied.warnings()).singleElement().asString().contains("share the time 1 ");
    }

    @Test
    void aRefitOnAnExecutorKeepsItsKnotsAndItsName() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(fit(censored(1), "spline-odds"));
        Estimate first = (Estimate) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        Estimate second = new Fitter(censored(1.1)).refit(first);

        assertThat(second.model()).hasToString("spline-odds(knots=1)");
        assertThat(second.fitted().toString()).contains("knot1=9.3739072");
    }

    private static Source loaded(double zero) {
        BlockBuilder rows = new BlockBuilder(1);
        for (int i = 1; i <= 60; i++) {
            double time = life(i) * Math.exp(0.3 * (i % 3));
            rows.add(time, time, 0, 1, new double[] {zero + i % 3});
        }
        return Source.of(rows.finish());
    }

    @ParameterizedTest
    @ValueSource(strings = {"life", "hazard", "spline-hazard.gamma0"})
    void theZeroOfACovariateChangesNothing(String target) {
        Effect effect = new Effect(Link.named(target), "load");
        Estimate near = fit(loaded(0), "spline-hazard(knots=2)", effect);
        Estimate far = fit(loaded(200), "spline-hazard(knots=2)", effect);

        assertThat(List.of(near.status(), far.status())).containsOnly(Status.CONVERGED);
        assertThat(far.logLikelihood()).isCloseTo(near.logLikelihood(), within(1e-7));
        assertThat(far.standardError(4)).isCloseTo(near.standardError(4), withinPercentage(0.01));
    }

    @Test
    void anEffectOnTheSlopeIsRefused() {
        assertThatThrownBy(
                        () -> fit(loaded(0), "spline-hazard", new Effect(Link.named("spline-hazard.gamma1"), "load")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("negative");
    }
}
