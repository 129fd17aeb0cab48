package org.lifefit.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class PerformanceTest {
    private static final ReplicateMoments NONE = new ReplicateMoments(0, Double.NaN, Double.NaN, Double.NaN);

    @Test
    void errorsOfNormalEstimatesMatchTheTextbook() {
        // Var(s²) = 2σ⁴/(n − 1) for normal values.
        Performance result = Performance.of(
                3,
                new ReplicateMoments(10_000, 3.5, 4, 0),
                new ReplicateMoments(10_000, 4.25, 36, Double.NaN),
                new ReplicateMoments(1900, 0.95, 0.0475, Double.NaN),
                new ReplicateMoments(1900, 2, 19, Double.NaN));

        assertThat(result.bias()).isEqualTo(new Measure(0.5, 0.02));
        assertThat(result.variance().mcse()).isCloseTo(4 * Math.sqrt(2 / 9999.0), withinPercentage(0.05));
        assertThat(result.mse()).isEqualTo(new Measure(4.25, 0.06));
        assertThat(result.coverage().mcse()).isCloseTo(0.005, within(1e-12));
        assertThat(result.length().mcse()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void withoutATrueValueThereIsAMeanButNoBias() {
        Performance result = Performance.of(Double.NaN, new ReplicateMoments(4, 1, 4, 0), NONE, NONE, NONE);

        assertThat(result.mean()).isEqualTo(new Measure(1, 1));
        assertThat(result.bias()).isEqualTo(new Measure(Double.NaN, Double.NaN));
    }
}
