package org.lifefit.jobs.predict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedFitTest {
    @ParameterizedTest
    @CsvSource({"20, flexible", "19, weibull", "9, exponential", "1, exponential"})
    void prefersTheBestRankedFitThatTheFailuresSupport(double failures, String expected) {
        Stream<SavedFit> fits = Stream.of(
                new SavedFit("edge", 1, "boundary", failures, 1, new double[1], new double[1][1], null),
                new SavedFit("flexible", 2, "converged", failures, 1, new double[4], new double[4][4], null),
                new SavedFit("weibull", 3, "converged", failures, 1, new double[2], new double[2][2], null),
                new SavedFit("exponential", 4, "converged", failures, 1, new double[1], new double[1][1], null));

        assertThat(fits.min(SavedFit.PREFERENCE).orElseThrow().model()).isEqualTo(expected);
    }
}
