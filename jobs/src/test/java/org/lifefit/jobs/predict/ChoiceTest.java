package org.lifefit.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.fit.Status;
import org.lifefit.jobs.fit.SavedFit;

class ChoiceTest {
    @ParameterizedTest
    @CsvSource({"20, flexible", "19, weibull", "9, exponential", "1, exponential"})
    void prefersTheBestRankedFitThatTheFailuresSupport(double failures, String expected) {
        Stream<SavedFit> fits = Stream.of(
                new SavedFit("edge", 1, Status.BOUNDARY, failures, 1, new double[1], new double[1 * 1], null, null),
                new SavedFit(
                        "flexible", 2, Status.CONVERGED, failures, 1, new double[4], new double[4 * 4], null, null),
                new SavedFit("weibull", 3, Status.CONVERGED, failures, 1, new double[2], new double[2 * 2], null, null),
                new SavedFit(
                        "exponential", 4, Status.CONVERGED, failures, 1, new double[1], new double[1 * 1], null, null));

        assertThat(fits.min(Choice.PREFERENCE).orElseThrow().model()).isEqualTo(expected);
    }
}
