package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Lbfgs;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Draws;
import org.lifefit.core.study.Sample;

class StatusTest {
    private static final List<Block> SAMPLE = Samples.complete(Samples.draw("weibull(shape=2, scale=10)", 100, 11));

    @Test
    void theExponentialHasItsClosedForm() {
        BlockBuilder rows = new BlockBuilder(0);
        double[] none = {};
        rows.add(3, 3, 1, 2, none);
        rows.add(5, 5, 0, 2, none);
        rows.add(8, Double.POSITIVE_INFINITY, 2, 1, none);
        rows.add(0, Double.POSITIVE_INFINITY, 0, 5, none);
        Estimate fit = Samples.fit(rows.finish(), "exponential");
        // Four failures in 2·2 + 2·5 + 6 units of exposure.
        assertThat(fit.values()[0]).isCloseTo(0.2, within(1e-8));
        assertThat(fit.standardError(0)).isCloseTo(0.1, within(1e-6));
        assertThat(fit.logLikelihood()).isCloseTo(4 * Math.log(0.2) - 4, within(1e-10));
    }

    @Test
    void aRidgeIsNamedAndLeavesTheOtherErrorsRight() {
        Estimate ridge = Samples.fit(SAMPLE, "lehmann2(weibull)");
        Estimate plain = Samples.fit(SAMPLE, "weibull");
        assertThat(ridge.status()).isEqualTo(Status.UNIDENTIFIED);
        assertThat(ridge.identifiable()).isEqualTo(2);
        assertThat(ridge.identified()).containsExactly(true, false, false);
        assertThat(ridge.standardError(0)).isCloseTo(plain.standardError(0), withinPercentage(0.01));
        assertThat(ridge.warnings().get(0)).startsWith("weibull.scale and lehmann2.alpha trade off");
    }

    @ParameterizedTest
    @CsvSource({
        "ntx-exponential(log-logistic), 2",
        "weibull-g(logistic), 2",
        "lehmann2(weibull), 2",
        "nwed, 2",
        "exponentiated(frechet), 2",
        "marshall-olkin(log-logistic), 2"
    })
    void aRidgeIsNeverTakenForAPeakOrAnEdge(String model, int identifiable) {
        for (int seed = 0; seed < 40; seed++) {
            Estimate fit = Samples.fit(
                    Samples.complete(Samples.draw("weibull(shape=2, scale=1)", 20 + 12 * seed, seed)), model);
            assertThat(fit.status()).as("seed %d", seed).isEqualTo(Status.UNIDENTIFIED);
            assertThat(fit.identifiable()).isEqualTo(identifiable);
        }
    }

    /** Toward shape 0 the gamma's survival loses its digits. The limit is F = exp(−c·E₁(λx)), whose maximum is SciPy's. */
    @Test
    void roundingOnTheWayToAnEdgeIsNoPeak() {
        BlockBuilder rows = new BlockBuilder(0);
        new Sample(Model.parse("lognormal(meanlog=1, sdlog=1)").distribution(), Censoring.NONE, Draws.of(64), 25)
                .forEach(rows::add);

        Estimate fit = Samples.fit(rows.finish(), "exponentiated(gamma)");

        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.logLikelihood()).isCloseTo(-65.0863260, within(1e-4));
    }

    @Test
    void oneInspectionCannotFixTwoParameters() {
        Estimate fit = Samples.fit(
                List.of(
                        Block.of(Kind.LEFT, new double[] {5}, new double[] {30}),
                        Block.of(Kind.RIGHT, new double[] {5}, new double[] {70})),
                "weibull");
        assertThat(fit.status()).isEqualTo(Status.UNIDENTIFIED);
        assertThat(fit.distribution().cdf(5)).isCloseTo(0.3, within(1e-6));
    }

    @Test
    void anEdgeIsNamedWithItsLimit() {
        Estimate fit = Samples.fit(SAMPLE, "lomax");
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.limit(0)).isInfinite();
        assertThat(fit.standardError(0)).isNaN();
        assertThat(fit.warnings().get(0)).contains("lomax.shape goes to infinity", "becomes exponential");
        assertThat(fit.logLikelihood())
                .isCloseTo(Samples.fit(SAMPLE, "exponential").logLikelihood(), within(1e-5));
    }

    @Test
    void aSpikeIsNoEstimate() {
        Estimate fit = Samples.fit(Samples.complete(new double[] {4, 4, 4}), "lognormal");
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.usable()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull", "weibull3", "gamma", "normal", "exow(weibull)"})
    void oneFailureAfterEverySurvivorIsNoEstimate(String model) {
        List<Block> rows = List.of(
                Block.of(Kind.EXACT, new double[] {13760}),
                Block.of(Kind.RIGHT, new double[] {13467, 12011, 7798, 7928}));
        assertThat(Samples.fit(rows, model).usable()).isFalse();
    }

    @Test
    void oneModelsFailureLeavesTheOthers() {
        List<Estimate> fits = new Fitter(Source.of(Samples.complete(new double[] {-1, 2, 3, 8})))
                .fit(Stream.of("weibull", "normal").map(Model::parse).toList(), Method.MLE);
        assertThat(fits).extracting(Estimate::status).containsExactly(Status.FAILED, Status.CONVERGED);
        assertThat(fits.get(1).values()).containsExactly(new double[] {3, Math.sqrt(10.5)}, within(1e-6));
    }

    @Test
    void impossibleFixedValuesFail() {
        assertThat(Samples.fit(SAMPLE, "weibull3(location=9)").status()).isEqualTo(Status.FAILED);
    }

    @ParameterizedTest
    @CsvSource({"0.1, false", "0.5, true"})
    void aCalendarYearIsCentredOnlyWhereYearZeroIsOutOfRange(double effect, boolean centred) {
        BlockBuilder rows = new BlockBuilder(1);
        double[] lives = SAMPLE.get(0).times();
        for (int i = 0; i < lives.length; i++) {
            double life = lives[i] * Math.exp(effect * (i % 10));
            rows.add(life, life, 0, 1, new double[] {2010 + i % 10});
        }
        Estimate fit = new Fitter(Source.of(rows.finish()), Effect.onLife(List.of("year")), Workers.inline())
                .fit(List.of(Model.parse("weibull")), Method.MLE)
                .get(0);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.values()[2]).isCloseTo(effect, within(3 * fit.standardError(2)));
        assertThat(fit.distributionAt(fit.theta(), new double[] {2010}).quantile(0.632))
                .isCloseTo(10, within(2.0));
        assertThat(fit.warnings().stream().anyMatch(warning -> warning.contains("are for year = 2015")))
                .isEqualTo(centred);
    }

    @Test
    void aFailedLineSearchIsNotConvergence() {
        Objective wrongGradient = (x, gradient) -> {
            gradient[0] = -2 * x[0];
            return x[0] * x[0];
        };
        assertThat(Lbfgs.minimise(wrongGradient, new double[] {1}).converged()).isFalse();
    }
}
