package org.lifefit.core.inference.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.Samples;
import org.lifefit.core.inference.empirical.Observation;

class CoarsenessTest {
    @ParameterizedTest
    @CsvSource({"25, true", "12.5, true", "3, false", "0.1, false"})
    void onlyCoarseStepsAreNoticed(double step, boolean coarse) {
        BlockBuilder rows = new CheckRates.Design(
                        "",
                        "",
                        4000,
                        CheckRates.WEIBULL,
                        (all, life, random) -> all.add(Math.ceil(life / step) * step, true))
                .rows(1);
        rows.add(17.123, false);
        Coarseness rounding = Coarseness.of(Observation.gather(Source.of(rows.finish())));
        assertThat(rounding.step()).isCloseTo(step, within(1e-9));
        assertThat(rounding.warning()
                        .filter(text -> text.contains("--resolution"))
                        .isPresent())
                .isEqualTo(coarse);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "air-conditioning",
                "electronic-components",
                "erm-second-set",
                "failure-times",
                "glass-fibres",
                "guinea-pigs",
                "product-d2"
            })
    void thePapersDataAreFineEnough(String name) {
        assertThat(Coarseness.of(Observation.gather(Samples.complete(Samples.paper(name))))
                        .warning())
                .isEmpty();
    }
}
