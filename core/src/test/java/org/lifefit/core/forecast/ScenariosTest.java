package org.lifefit.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.forecast.Scenarios.Atom;

class ScenariosTest {
    /** A fiftieth of the spacing of the atoms, and four times that of the scenarios. */
    private static final double SMOOTH = 0.005;

    /** The light part lies wholly above the median, which is therefore a quantile of the normal part. */
    @ParameterizedTest
    @ValueSource(doubles = {0.08, 0.15, 0.249, 0.251, 3})
    void aLightModelLeavesNoStepInTheMedianOfAHeavyOne(double light) {
        List<Atom> normal = IntStream.rangeClosed(-14, 14)
                .mapToObj(i -> new Atom(100 + i / 4.0, Math.exp(-i * i / 32.0)))
                .toList();
        List<Atom> mixed = new ArrayList<>(Scenarios.part(normal, 0.95));
        mixed.addAll(Scenarios.part(List.of(new Atom(100 + light, 1)), 0.05));

        assertThat(Scenarios.of(1000, 1, mixed, Scenarios.order(1)).expected())
                .isCloseTo(new NormalDistribution(100, 1).inverseCumulativeProbability(0.5 / 0.95), within(SMOOTH));
    }
}
