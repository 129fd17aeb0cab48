package org.lifefit.core.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.model.Model;

class MeansTest {
    /** Expected values are the closed forms. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "weibull(shape=0.2, scale=1e9); 1.2e11",
                "weibull3(shape=0.5, scale=2, location=100); 104",
                "gamma(shape=5000, rate=2); 2500",
                "gumbel(location=-3, scale=2); -1.8455686701969343",
                "lomax(shape=1.05, scale=1); 20",
                "mixture(normal(mean=0, sd=1), normal(mean=1000, sd=0.01), p=0.9); 100",
                "lomax(shape=1, scale=1); Infinity",
                "limited(exponential(rate=1), p=0.999999); Infinity"
            })
    void meanLife(String model, double expected) {
        assertThat(1 / new Moments(Model.parse(model).distribution()).mean())
                .isCloseTo(1 / expected, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "exponential(rate=2); 5000; 0.5",
                "exponential(rate=2); -1; 1.5",
                "lomax(shape=3, scale=4); 10; 7",
                "normal(mean=0, sd=1); 0; 0.7978845608028654"
            })
    void remainingLife(String model, double age, double expected) {
        assertThat(new Moments(Model.parse(model).distribution()).meanResidualLife(age))
                .isCloseTo(expected, withinPercentage(1e-6));
    }

    /** A profile is quick only while areas give its means. Sliding the second component brings it beside panels' ends. */
    @Test
    void areasMissNoStepOrCorner() {
        for (double start = 0.01; start < 30; start *= 1.02) {
            String weak =
                    "mixture(exponential(rate=1), weibull3(shape=1, scale=1e-4, location=" + start + "), p=0.875)";
            assertThat(TailAreas.mean(Model.parse(weak).distribution()).orElseThrow())
                    .as(weak)
                    .isCloseTo(0.875 + 0.125 * (start + 1e-4), withinPercentage(1e-6));
            String worn = "competing(exponential(rate=1), weibull3(shape=1, scale=0.25, location=" + start + "))";
            assertThat(TailAreas.mean(Model.parse(worn).distribution()).orElseThrow())
                    .as(worn)
                    .isCloseTo(1 - 0.8 * Math.exp(-start), withinPercentage(1e-6));
        }
    }
}
