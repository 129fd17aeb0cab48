package org.lifefit.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Model;

class StudySumsTest {
    private static final double NONE = Double.NaN;
    private static final Study STUDY = new Study(
            1,
            6,
            List.of(new Scenario(Model.parse("exponential(rate=2)"), Model.parse("exponential"))),
            List.of(Censoring.NONE),
            List.of(10),
            List.of(Method.MLE),
            Study.Start.TRUTH,
            Study.Interval.WALD,
            0.95,
            List.of(0.5));
    private static final String RATE =
            STUDY.scenarios().get(0).fit().free().get(0).name();
    private static final List<Pilot> PILOTS = List.of(new Pilot(new double[0], Set.of(), List.of()));
    private static final List<Outcome> OUTCOMES = List.of(
            outcome(Status.CONVERGED, 1, 0, 2),
            outcome(Status.CONVERGED, 2, 1, 5),
            outcome(Status.CONVERGED, 3, 2.5, 5.5),
            outcome(Status.BOUNDARY, 6, 1, Double.POSITIVE_INFINITY),
            outcome(Status.BOUNDARY, Double.POSITIVE_INFINITY, NONE, NONE),
            outcome(Status.FAILED, NONE, NONE, NONE));

    private static Outcome outcome(Status status, double estimate, double lower, double upper) {
        return new Outcome(
                STUDY.cell(0),
                1,
                Method.MLE,
                status,
                "",
                List.of(new Outcome.Value(RATE, 2, estimate, 1, lower, upper)),
                List.of(Outcome.Value.point("b50", NONE, 10 * estimate)));
    }

    private static StudySums sums(List<Outcome> outcomes) {
        StudySums sums = new StudySums();
        outcomes.forEach(sums::add);
        return sums;
    }

    private static void assertMeasure(Measure measure, double value, double squaredMcse) {
        assertThat(measure.value()).isCloseTo(value, within(1e-14));
        assertThat(measure.mcse()).isCloseTo(Math.sqrt(squaredMcse), within(1e-14));
    }

    /** The estimates are 1, 2, 3 and 6, their squared errors 1, 0, 1 and 16, and the lengths 2, 4 and 3. */
    @Test
    void aRowHasTheFiguresOfTheManual() {
        StudySummary summary = sums(OUTCOMES).summary("six", STUDY, PILOTS);

        SummaryRow row = summary.parameters().get(0);
        Performance rate = row.performance();
        assertThat(List.of(row.replicates(), row.converged(), row.unidentified(), row.boundary(), row.failed()))
                .containsExactly(6L, 3L, 0L, 2L, 1L);
        assertThat(List.of(rate.used(), rate.intervals())).containsExactly(4L, 3L);
        assertMeasure(rate.mean(), 3, 14.0 / 3 / 4);
        assertMeasure(rate.bias(), 1, 14.0 / 3 / 4);
        assertMeasure(rate.variance(), 14.0 / 3, (98.0 / 4 - 196.0 / 9 / 3) / 4);
        assertMeasure(rate.mse(), 4.5, 59.0 / 4);
        assertMeasure(rate.coverage(), 2.0 / 3, 2.0 / 9 / 3);
        assertMeasure(rate.length(), 3, 1.0 / 3);
        Performance median = summary.quantiles().get(0).performance();
        assertThat(median.mean().value()).isEqualTo(30);
        assertThat(List.of(median.bias(), median.mse(), median.coverage(), median.length()))
                .containsOnly(new Measure(NONE, NONE));
    }

    @Test
    void everyDivisionGivesTheSameSummary() {
        for (int cut = 0; cut <= OUTCOMES.size(); cut++) {
            StudySums later = sums(OUTCOMES.subList(cut, OUTCOMES.size()));
            sums(OUTCOMES.subList(0, cut)).byCell().values().forEach(later::merge);

            assertThat(later.summary("six", STUDY, PILOTS))
                    .isEqualTo(sums(OUTCOMES).summary("six", STUDY, PILOTS));
        }
    }

    @Test
    void aMissingReplicateIsAnError() {
        assertThatIllegalStateException()
                .isThrownBy(() -> sums(OUTCOMES.subList(1, 6)).summary("five", STUDY, PILOTS))
                .withMessageContaining("each replicate once");
    }
}
