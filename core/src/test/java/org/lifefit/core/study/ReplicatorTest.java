package org.lifefit.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Model;

class ReplicatorTest {
    private static final Scenario EXPONENTIAL = scenario("exponential(rate=2)", "exponential");

    private static Scenario scenario(String truth, String fit) {
        return new Scenario(Model.parse(truth), Model.parse(fit));
    }

    private static Study study(List<Scenario> scenarios, Censoring censoring, List<Integer> sizes, Method... methods) {
        return study(scenarios, censoring, sizes, Study.Start.TRUTH, Study.Interval.WALD, methods);
    }

    private static Study study(
            List<Scenario> scenarios,
            Censoring censoring,
            List<Integer> sizes,
            Study.Start start,
            Study.Interval interval,
            Method... methods) {
        return new Study(
                7, 20, scenarios, List.of(censoring), sizes, List.of(methods), start, interval, 0.9, List.of(0.5));
    }

    private static List<Outcome> run(Study study) {
        List<Outcome> outcomes = new ArrayList<>();
        Replicator.run(study, Pilot.all(study), study.all(), outcomes::add);
        return outcomes;
    }

    private static double[] estimates(Stream<Outcome> outcomes) {
        return outcomes.mapToDouble(outcome -> outcome.parameters().get(0).estimate())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "none, TRUTH, WALD",
        "time=0.6, TRUTH, WALD_NATURAL",
        "failures=12, SEARCH, WALD",
        "share=0.3, TRUTH, WALD"
    })
    void anExponentialRateIsFailuresOverTimeOnTest(String censoring, Study.Start start, Study.Interval interval) {
        Study study = study(List.of(EXPONENTIAL), Censoring.parse(censoring), List.of(30), start, interval, Method.MLE);
        Replicator replicator = new Replicator(study, EXPONENTIAL, Pilot.of(study, 1));
        assertThat(run(study)).hasSize(20).allSatisfy(outcome -> {
            double[] totals = new double[2];
            replicator.sample(outcome.cell(), outcome.replicate()).forEach((time, failed) -> {
                totals[0] += failed ? 1 : 0;
                totals[1] += time;
            });
            double rate = totals[0] / totals[1];
            double reach = 1.6448536 / Math.sqrt(totals[0]);
            Outcome.Value value = outcome.parameters().get(0);
            assertThat(value.estimate()).isCloseTo(rate, withinPercentage(1e-3));
            assertThat(value.se()).isCloseTo(rate / Math.sqrt(totals[0]), withinPercentage(0.05));
            assertThat(value.upper())
                    .isCloseTo(
                            rate * (interval == Study.Interval.WALD ? Math.exp(reach) : 1 + reach),
                            withinPercentage(0.05));
            assertThat(outcome.quantiles().get(0).estimate()).isCloseTo(Math.log(2) / rate, withinPercentage(1e-3));
        });
    }

    @Test
    void aSampleDoesNotDependOnTheRestOfTheGrid() {
        Study alone = study(List.of(EXPONENTIAL), Censoring.NONE, List.of(30), Method.MLE);
        Scenario other = scenario("weibull(shape=2, scale=1)", "weibull");
        Study crowded = study(List.of(other, EXPONENTIAL), Censoring.NONE, List.of(10, 30), Method.LS, Method.MLE);

        Stream<Outcome> same = run(crowded).stream()
                .filter(o -> o.cell().equals(new Cell(2, Censoring.NONE, 30)) && o.method() == Method.MLE);
        assertThat(estimates(same))
                .doesNotHaveDuplicates()
                .containsExactly(estimates(run(alone).stream()), within(1e-6));
    }

    @Test
    void aSampleWithNoFailuresIsCountedAndNotDrawnAgain() {
        List<Outcome> outcomes = run(study(List.of(EXPONENTIAL), Censoring.parse("time=1e-9"), List.of(5), Method.MLE));

        assertThat(outcomes).hasSize(20).allSatisfy(outcome -> {
            assertThat(outcome.status()).isEqualTo(Status.FAILED);
            assertThat(outcome.warning()).isNotEmpty();
            assertThat(outcome.parameters().get(0).estimate()).isNaN();
        });
    }

    @Test
    void aFiniteEdgeIsAnEstimateAndAnInfiniteOneIsNot() {
        // A Lomax tends to an exponential as both parameters grow, and an extended Weibull to a Weibull as beta -> 0.
        Scenario lomax = scenario("weibull(shape=3, scale=1)", "lomax");
        Scenario extended = scenario("extended-weibull(alpha=2, beta=0.01, lambda=1)", "extended-weibull");
        List<Outcome> edges = run(study(List.of(lomax, extended), Censoring.NONE, List.of(40), Method.MLE)).stream()
                .filter(outcome -> outcome.status() == Status.BOUNDARY)
                .toList();

        assertThat(edges).filteredOn(o -> o.cell().scenario() == 1).hasSize(20).allSatisfy(outcome -> {
            assertThat(outcome.parameters().get(0).estimate()).isNaN();
            assertThat(outcome.quantiles().get(0).estimate()).isBetween(0.4, 0.9);
        });
        assertThat(edges)
                .filteredOn(o -> o.cell().scenario() == 2)
                .isNotEmpty()
                .allSatisfy(outcome ->
                        assertThat(outcome.parameters().get(1).estimate()).isBetween(0.0, 1e-3));
    }

    @Test
    void thePilotFlagsOnlyTheParametersOnARidge() {
        Scenario ridge = scenario("nwed(alpha=1.9, lambda=2.5, gamma=1.5)", "nwed");
        Scenario weak = scenario("exow(normal(mean=0.5, sd=2), alpha=3, beta=2)", "exow-n");
        List<Pilot> pilots = Pilot.all(study(List.of(ridge, weak), Censoring.NONE, List.of(20), Method.MLE));

        assertThat(pilots.get(0).unidentified()).containsExactly("ntx-weibull.alpha", "ntx-weibull.gamma");
        assertThat(pilots.get(1).warnings()).isEmpty();
    }

    @Test
    void anotherModelStartsAtItsClosestApproachToTheTruth() {
        // The log of a unit exponential has mean −γ and standard deviation π/√6.
        Scenario wrong = scenario("exponential(rate=1)", "lognormal");
        Pilot pilot = Pilot.of(study(List.of(wrong), Censoring.NONE, List.of(20), Method.MLE), 1);

        assertThat(pilot.start()).containsExactly(new double[] {-0.5772, Math.PI / Math.sqrt(6)}, within(0.01));
        assertThat(wrong.trueValues()).containsOnly(Double.NaN);
    }
}
