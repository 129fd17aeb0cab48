package org.lifefit.core.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.lifefit.core.model.Model;

class SeriesLifeTest {
    private static SeriesLife of(String... models) {
        return new SeriesLife(Stream.of(models)
                .map(model -> Model.parse(model).distribution())
                .toList());
    }

    /** Weibulls of one shape make a Weibull, and keep their hazards in one ratio. */
    @Test
    void weibullsOfOneShapeMakeAWeibull() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 10; trial++) {
            double shape = Math.exp(random.nextDouble(-1.5, 3));
            double one = Math.exp(random.nextDouble(-20, 20));
            double other = one * Math.exp(random.nextDouble(-2, 2) / shape);
            SeriesLife life = of(
                    "weibull(shape=" + shape + ", scale=" + one + ")",
                    "weibull(shape=" + shape + ", scale=" + other + ")");
            double share = 1 / (1 + Math.pow(one / other, shape));
            double scale = one * Math.pow(share, 1 / shape);

            assertThat(life.meanResidualLife(0)).isCloseTo(scale * Gamma.gamma(1 + 1 / shape), withinPercentage(1e-7));
            assertThat(life.quantile(0.1))
                    .isCloseTo(scale * Math.pow(-Math.log(0.9), 1 / shape), withinPercentage(1e-9));
            assertThat(life.shares()[0]).isCloseTo(share, within(1e-9));
        }
    }

    /** Each has S = (1 + t)^−0.51 and no mean, but together they have S = (1 + t)^−1.02. */
    @Test
    void twoHeavyTailsCanMakeAFiniteMean() {
        String heavy = "lomax(shape=0.51, scale=1)";

        assertThat(of(heavy).meanResidualLife(0)).isInfinite();
        assertThat(of(heavy, heavy).meanResidualLife(0)).isCloseTo(50, within(1e-5));
        assertThat(of(heavy, heavy).meanResidualLife(3)).isCloseTo(200, within(1e-4));
    }

    @Test
    void aUnitLivesForEverOnlyIfItEscapesEveryMode() {
        String limited = "limited(exponential(rate=1), p=0.2)";

        assertThat(of(limited, limited).mass()).isCloseTo(0.36, within(1e-12));
        assertThat(of(limited, limited).quantile(0.4)).isInfinite();
        assertThat(of(limited, limited).meanResidualLife(0)).isInfinite();
        // S = 0.8 exp(−t/1000) + 0.2 exp(−1.001 t)
        assertThat(of(limited, "exponential(rate=0.001)").meanResidualLife(0))
                .isCloseTo(800 + 0.2 / 1.001, within(1e-6));
        assertThat(of(limited, "exponential(rate=0.001)").shares()[0]).isCloseTo(0.2 / 1.001, within(1e-5));
    }
}
