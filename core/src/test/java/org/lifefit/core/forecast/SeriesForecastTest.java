package org.lifefit.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Model;

class SeriesForecastTest {
    private static final double[] NO_COVARIATES = {};
    private static final double[] ENDS = {100, 400};

    /** So many failures in a total time of 10,000. */
    private static Fitter data(int failures) {
        BlockBuilder rows = new BlockBuilder(0);
        IntStream.range(0, failures).forEach(i -> rows.add(10, true));
        rows.add(100 - failures / 10.0, Double.POSITIVE_INFINITY, 0, 100, NO_COVARIATES);
        return new Fitter(Source.of(rows.finish()));
    }

    private static Estimate fit(Fitter data, String model) {
        return data.fit(List.of(Model.parse(model)), Method.MLE).get(0);
    }

    private static Projection project(Forecaster forecaster, double age, double units, Fitter... data) {
        Fleet fleet = new Fleet(forecaster);
        fleet.add(forecaster, new RunningUnit(age, NO_COVARIATES), units);
        return Projection.ofModes(
                forecaster,
                fleet,
                Stream.of(data).map(each -> each.summary().points()).toList(),
                ENDS,
                1);
    }

    /** The expected values are ∫ h S dt over the whole unit's S, by SciPy's quad. The hazards cross within the first period. */
    @Test
    void dividesFailuresByCumulativeIncidence() {
        Fitter any = data(5);
        Forecaster forecaster = new Forecaster(
                List.of(fit(any, "weibull(shape=4, scale=150)"), fit(any, "weibull(shape=0.7, scale=300)")),
                new double[] {1, 1},
                new int[][] {{0}, {}, {1}},
                400);
        Projection projection = project(forecaster, 20, 1000, any, any);
        double[][] expected = projection.expectedByMode();

        assertThat(expected[0]).containsExactly(new double[] {251.764, 410.080}, within(0.3));
        assertThat(expected[1]).containsOnly(0);
        assertThat(expected[2]).containsExactly(new double[] {292.396, 45.760}, within(0.3));
        assertThat(expected[0][0] + expected[2][0]).isCloseTo(projection.expected(0), within(1e-9));
    }

    /** Constant hazards with 30 and 50 failures are one with 80, whether by the delta method or by profiles. */
    @Test
    void theTotalAllowsForTheErrorOfEveryMode() {
        Fitter one = data(30);
        Fitter other = data(50);
        List<Estimate> fits =
                List.of(fit(one, "exponential"), fit(other, "exponential"), fit(other, "weibull(shape=1)"));
        Projection single = project(
                new Forecaster(fits.subList(0, 2), new double[] {1, 1}, new int[][] {{0}, {1}}, 400),
                5,
                1e7,
                one,
                other);
        Projection mixed = project(
                new Forecaster(fits, new double[] {1, 0.5, 0.5}, new int[][] {{0}, {1, 2}}, 400), 5, 1e7, one, other);
        // Where 2·80·(x − 1 − ln x) is 3.8415, x is the ratio of a bound on the rate to its estimate.
        double[] first = DoubleStream.of(0.79658, 1.23542)
                .map(x -> -1e7 * Math.expm1(-0.8 * x))
                .toArray();

        assertThat(single.expected(0)).isCloseTo(-1e7 * Math.expm1(-0.8), within(10.0));
        assertThat(single.expectedByMode()[0][0]).isCloseTo(3 / 8.0 * single.expected(0), within(10.0));
        for (Projection projection : List.of(single, mixed)) {
            assertThat(projection.cumulative().get(0).interval(0.95)).containsExactly(first, within(8e4));
            assertThat(Stream.of(projection.expectedByMode())
                            .flatMapToDouble(Arrays::stream)
                            .sum())
                    .isCloseTo(projection.expected(1), within(1e-3));
        }
        assertThat(mixed.whole().profiled()).isTrue();
        assertThat(single.whole().profiled()).isFalse();
    }
}
