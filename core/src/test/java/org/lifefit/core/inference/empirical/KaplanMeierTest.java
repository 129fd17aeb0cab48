package org.lifefit.core.inference.empirical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.Samples;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

/** Expected values are from R's survfit. */
class KaplanMeierTest {
    @Test
    void matchesSurvfitWithLogLogBounds() {
        Source source = Samples.twelve();
        Empirical curve = Empirical.of(KaplanMeier.of(source), new Fitter(source).summary(), false, 0.95);
        assertThat(curve.estimator()).isEqualTo(Empirical.Estimator.KAPLAN_MEIER);
        assertThat(curve.times()).containsExactly(3, 5, 6, 8, 12, 15, 18);
        assertThat(curve.survival())
                .containsExactly(
                        new double[] {0.916667, 0.833333, 0.740741, 0.555556, 0.444444, 0.296296, 0.148148},
                        within(1e-6));
        assertThat(curve.lower())
                .containsExactly(
                        new double[] {0.538977, 0.481715, 0.390676, 0.236900, 0.151410, 0.055468, 0.008637},
                        within(1e-6));
        assertThat(curve.upper())
                .containsExactly(
                        new double[] {0.987826, 0.955509, 0.908624, 0.786701, 0.705850, 0.599516, 0.464231},
                        within(1e-6));
        Histogram histogram = curve.histogram();
        double width = histogram.edges()[1] - histogram.edges()[0];
        assertThat(Arrays.stream(histogram.densities()).sum() * width).isCloseTo(1 - 0.148148, within(1e-6));
    }

    @Test
    void bothEstimatorsAllowForLateEntry() {
        Source source = Source.of(Samples.twelve(new double[] {0, 0, 1, 0, 5, 2, 0, 6, 8, 3, 12, 0}, new double[0]));
        double[] expected = {0.857143, 0.734694, 0.612245, 0.408163, 0.306122, 0.204082, 0.102041};
        assertThat(KaplanMeier.of(source).after()).containsExactly(expected, within(1e-6));
        assertThat(Turnbull.of(Observation.gather(source)).after()).containsExactly(expected, within(1e-6));
    }

    @Test
    void theDistanceIsConditionalOnTheFirstEntry() {
        Source source = Samples.rows(new double[][] {{11, 11, 10, 1}, {12, 12, 10, 1}});
        assertThat(KaplanMeier.of(source)
                        .distance(Model.parse("exponential(rate=1)").distribution()))
                .isCloseTo(1 - Math.exp(-1), within(1e-12));
    }

    @Test
    void aCurveThatEndsBeforeOthersEnterHasNoDistance() {
        Source source = Samples.rows(new double[][] {{1, 1, 0, 1}, {5, 5, 2, 1}, {7, 7, 3, 1}});
        Distribution any = Model.parse("exponential(rate=1)").distribution();
        assertThat(KaplanMeier.of(source).distance(any)).isNaN();
        assertThat(Turnbull.of(Observation.gather(source)).distance(any)).isNaN();
    }

    @Test
    void manyFailuresAreThinnedWithoutLosingTheCurve() {
        List<Block> blocks = Samples.weibull(80_000, 3, 7);
        List<Observation> sorted = Observation.gather(Source.of(blocks));
        Map<Double, Double> exact = new HashMap<>();
        double survival = 1;
        double distance = 0;
        for (int i = 0; i < sorted.size(); i++) {
            double truth = Math.exp(-Math.pow(sorted.get(i).lower(), 1.5));
            distance = Math.max(distance, Math.abs(survival - truth));
            survival *= sorted.get(i).failed() ? 1 - 1.0 / (sorted.size() - i) : 1;
            distance = Math.max(distance, Math.abs(survival - truth));
            exact.put(sorted.get(i).lower(), survival);
        }
        Steps steps = KaplanMeier.of(new Samples.Partitioned(blocks, new AtomicInteger()));
        assertThat(steps.size()).isBetween(16_000, 21_000);
        assertThat(IntStream.range(0, steps.size())
                        .mapToDouble(j -> Math.abs(steps.after()[j] - exact.get(steps.rights()[j])))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-6);
        assertThat(steps.distance(Model.parse("weibull(shape=1.5, scale=1)").distribution()))
                .isCloseTo(distance, within(5e-5));
    }
}
