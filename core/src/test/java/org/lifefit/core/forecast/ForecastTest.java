package org.lifefit.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

class ForecastTest {
    private static final double[] NO_COVARIATES = {};

    private static Forecaster forecaster(
            String model, List<String> terms, double[] theta, double[][] covariance, double horizon) {
        Estimate estimate = new Estimate(
                new Parameterisation(Model.parse(model), Effect.onLife(terms), 0),
                Method.MLE,
                Status.CONVERGED,
                true,
                List.of(),
                theta,
                Covariance.of(covariance),
                new boolean[theta.length],
                theta.length,
                0,
                0,
                1,
                new int[theta.length],
                Surroundings.plain(theta));
        return new Forecaster(List.of(estimate), new double[] {1}, horizon);
    }

    @Test
    void aUnitsChanceIsConditionalOnItsAge() {
        Forecaster risk =
                forecaster("weibull", List.of(), new double[] {Math.log(2), Math.log(100)}, new double[2][2], 10);
        assertThat(risk.chance(new RunningUnit(0, NO_COVARIATES)))
                .isCloseTo(1 - Math.exp(-0.01), withinPercentage(1e-9));
        assertThat(risk.chance(new RunningUnit(50, NO_COVARIATES)))
                .isCloseTo(1 - Math.exp(0.25 - 0.36), withinPercentage(1e-9));
        // Survival to this age is e^-900, which no double holds.
        assertThat(risk.chance(new RunningUnit(3000, NO_COVARIATES)))
                .isCloseTo(1 - Math.exp(900 - 906.01), withinPercentage(1e-7));
    }

    @Test
    void errorsInTheRateAndTheEffectReachTheExpectedCount() {
        double[][] covariance = {{0.04, 0.01}, {0.01, 0.09}};
        Forecaster risk =
                forecaster("exponential", List.of("load"), new double[] {Math.log(0.01), 0.5}, covariance, 20);
        Fleet fleet = new Fleet(risk);
        Fleet more = new Fleet(risk);
        fleet.add(risk, new RunningUnit(7, new double[] {2}), 60);
        more.add(risk, new RunningUnit(300, new double[] {2}), 40);
        fleet.addAll(more);

        double hazard = 0.2 * Math.exp(-1);
        double chance = 1 - Math.exp(-hazard);
        double slope = 100 * hazard * Math.exp(-hazard);
        assertThat(fleet.expected[0]).isCloseTo(100 * chance, within(1e-9));
        assertThat(fleet.chanceVariance[0]).isCloseTo(100 * chance * (1 - chance), within(1e-9));
        assertThat(risk.risks.get(0).delta().variance(fleet.gradient))
                .isCloseTo(slope * slope * (0.04 - 4 * 0.01 + 4 * 0.09), withinPercentage(1e-4));
    }

    /** The expected ends are SciPy's {@code binom.ppf}. */
    @Test
    void withKnownParametersAlikeUnitsGiveTheBinomialInterval() {
        assertThat(new Forecast(1000, 20, 19.6, 0).interval(0.95)).containsExactly(12, 29);
        assertThat(new Forecast(1e9, 1e7, 9.9e6, 0).interval(0.9)).containsExactly(9_994_825, 10_005_176);
    }

    /** The expected ends come from summing SciPy's {@code binom.cdf} over 4,001 normal nodes. */
    @Test
    void errorInTheParametersWidensTheInterval() {
        assertThat(new Forecast(1000, 20, 19.6, 25).interval(0.95)).containsExactly(9, 36);
    }

    @Test
    void unitsWhoseFateIsCertainAddNoWidth() {
        assertThat(new Forecast(1000, 500, 0, 0).interval(0.95)).containsExactly(500, 500);
    }

    @Test
    void anIntervalStaysWithinTheFleet() {
        assertThat(new Forecast(10, 5, 2.5, 1e6).interval(0.95)).containsExactly(0, 10);
    }

    @Test
    void aFitWithNoCovarianceGivesNoInterval() {
        Forecaster risk = forecaster("exponential", List.of(), new double[] {0}, new double[][] {{Double.NaN}}, 1);
        Fleet fleet = new Fleet(risk);
        fleet.add(risk, new RunningUnit(1, NO_COVARIATES), 10);
        assertThat(Projection.of(risk, fleet, null, new double[] {1}, 1).whole().interval(0.95))
                .containsExactly(Double.NaN, Double.NaN);
    }
}
