package org.lifefit.core.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PowerSumsTest {
    private static final MathContext WIDE = new MathContext(400);

    private static ReplicateMoments moments(double... values) {
        PowerSums sums = PowerSums.forKurtosis();
        Arrays.stream(values).forEach(sums::add);
        return sums.moments();
    }

    /** The definitions, in two passes and 400 digits. */
    private static ReplicateMoments defined(double[] values) {
        List<BigDecimal> exact = Arrays.stream(values).mapToObj(BigDecimal::new).toList();
        BigDecimal n = BigDecimal.valueOf(values.length);
        BigDecimal mean =
                exact.stream().reduce(BigDecimal.ZERO, BigDecimal::add).divide(n, WIDE);
        BigDecimal squares = BigDecimal.ZERO;
        BigDecimal fourths = BigDecimal.ZERO;
        for (BigDecimal value : exact) {
            squares = squares.add(value.subtract(mean).pow(2));
            fourths = fourths.add(value.subtract(mean).pow(4));
        }
        return new ReplicateMoments(
                values.length,
                mean.doubleValue(),
                squares.divide(n.subtract(BigDecimal.ONE), WIDE).doubleValue(),
                fourths.multiply(n)
                        .divide(squares.pow(2), WIDE)
                        .subtract(BigDecimal.valueOf(3))
                        .doubleValue());
    }

    @Test
    void anyOrderAndDivisionGivesTheNearestDoubles() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 100; trial++) {
            double centre = trial % 2 == 0 ? 0 : -1e9;
            int decades = trial % 3 == 0 ? 100 : 1;
            double[] values = random.doubles(random.nextInt(2, 25), -decades, decades)
                    .map(power -> centre + Math.pow(10, power) * random.nextGaussian())
                    .toArray();
            values[0] = trial % 5 == 0 ? 0 : values[0];
            PowerSums[] parts = new PowerSums[random.nextInt(1, 6)];
            Arrays.setAll(parts, part -> PowerSums.forKurtosis());
            Arrays.stream(values).forEach(value -> parts[random.nextInt(parts.length)].add(value));
            PowerSums whole = PowerSums.forKurtosis();
            Arrays.stream(parts).forEach(whole::merge);

            assertThat(whole.moments()).isEqualTo(defined(values));
        }
    }

    @Test
    void tooFewValuesLeaveAMomentOpen() {
        double none = Double.NaN;
        assertThat(moments(none)).isEqualTo(new ReplicateMoments(0, none, none, none));
        assertThat(moments(0.1, none)).isEqualTo(new ReplicateMoments(1, 0.1, none, none));
        assertThat(moments(0.1, 0.1, 0.1)).isEqualTo(new ReplicateMoments(3, 0.1, 0, none));
    }

    @Test
    void theEndsOfTheRangeGiveNoWrongNumber() {
        double none = Double.NaN;
        assertThat(moments(1, Double.POSITIVE_INFINITY)).isEqualTo(new ReplicateMoments(2, none, none, none));
        assertThat(moments(Double.MAX_VALUE, -Double.MAX_VALUE)).isEqualTo(new ReplicateMoments(2, 0, none, -2));
        assertThat(moments(Double.MIN_VALUE, 3 * Double.MIN_VALUE))
                .isEqualTo(new ReplicateMoments(2, 2 * Double.MIN_VALUE, 0, -2));
    }
}
