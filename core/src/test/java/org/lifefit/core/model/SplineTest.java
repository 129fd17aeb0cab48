package org.lifefit.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;

/** The notation and the formula of splines. Expected values are from the published basis, in NumPy. */
class SplineTest {
    private static final String VALUES = "(knot0=10, knot1=80, knot2=300, gamma0=-9, gamma1=2, gamma2=0.05)";

    @ParameterizedTest
    @CsvSource({
        "2, -7.613705639, 2",
        "50, -1.256959038, 1.8490062",
        "200, 1.112705835, 1.602799837",
        "5000, 6.225426418, 1.5877229"
    })
    void theCoefficientsAreThoseOfRoystonAndParmar(double age, double spline, double slope) {
        Distribution hazard = Model.parse("spline-hazard" + VALUES).distribution();

        assertThat(Math.log(hazard.cumulativeHazard(age))).isCloseTo(spline, within(1e-8));
        assertThat(age * hazard.hazard(age) / hazard.cumulativeHazard(age)).isCloseTo(slope, within(1e-8));
        assertThat(Model.parse("spline-odds" + VALUES).distribution().logOdds(age))
                .isCloseTo(spline, within(1e-8));
        assertThat(Model.parse("spline-normal" + VALUES).distribution().logCdf(age))
                .isCloseTo(Math.log(Erf.erfc(-spline / Math.sqrt(2)) / 2), within(1e-7));
    }

    @Test
    void aListOfCountsSpansAGrid() {
        assertThat(Model.parseGrid("limited(spline-odds(knots=[0, 2]))"))
                .map(model -> model + " " + model.free().size())
                .containsExactly("limited(spline-odds(knots=0)) 3", "limited(spline-odds(knots=2)) 5");
        assertThat(Model.parse("spline-normal")).isEqualTo(Model.parse("spline-normal(knots=1)"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spline-hazard(knot0=1, knot1=3, knot2=9, knot3=27, gamma0=0, gamma1=1, gamma2=1, gamma3=-1.2) | negative at age 4.4732
            limited(spline-odds(knot0=1, knot1=3, gamma0=0, gamma1=0)) | zero at age 1
            spline-odds(knots=11) | from 0 to 10
            spline-odds(knots=1.5) | whole number
            spline-odds(knot1=5) | both end knots
            spline-odds(knot0=1, knot2=5) | numbered from 0
            spline-odds(knot0=-1, knot1=5) | not their logs
            spline-odds(knot0=5, knot1=5) | ascend
            spline-odds(knot0=[1, 2], knot1=5) | not a list
            spline-odds(knots=2, knot0=1, knot1=5) | counts the inner knots
            spline-odds(gamma2=0) | or none
            spline-odds(knots=0, gamma0=0, gamma1=1) | Give their ages
            tx-odds(spline-odds, weibull) | never sees
            """)
    void whatIsNoSplineIsRefused(String notation, String reason) {
        assertThatThrownBy(() -> Model.parseGrid(notation))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void valuesFromJavaAreCheckedToo() {
        Model family = Model.parse("spline-hazard" + VALUES).released();

        assertThatThrownBy(() -> family.at(-9, 2, 0.5)).hasMessageContaining("negative at age 300");
        assertThatThrownBy(() -> family.with(-9, -1, -0.5)).hasMessageContaining("negative at age 10");
    }
}
