package org.lifefit.jobs.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.fit.Status;
import org.lifefit.jobs.papers.RowVerdict.Mark;

class RowVerdictTest {
    @ParameterizedTest
    @CsvSource({
        "CONVERGED, -10, -10.001, -10, true, AGREEING",
        "CONVERGED, -10, -11, -11, false, IMPROVED",
        "CONVERGED, -10, -9.9, -10.1, true, NOT_REPRODUCIBLE",
        "CONVERGED, -10, , -12, true, AGREEING",
        "CONVERGED, -10, , -12, false, IMPROVED",
        "BOUNDARY, -10, , -12, true, IMPROVED",
        "BOUNDARY, -10, -10, -10, true, NOT_REPRODUCIBLE",
        "UNIDENTIFIED, -10, -10, -10, true, IMPROVED",
        "FAILED, NaN, -10, -10, false, NOT_REPRODUCIBLE"
    })
    void followsTheLikelihoods(
            Status status, double ours, Double claimed, double atPublished, boolean same, Mark mark) {
        List<NumberComparison> figures = List.of(NumberComparison.of(
                NumberComparison.NumberType.STATISTIC, "ks", new PrintedNumber("0.100"), same ? 0.1004 : 0.12));

        OptionalDouble printed = claimed == null ? OptionalDouble.empty() : OptionalDouble.of(claimed);
        assertThat(RowVerdict.of(new RowVerdict.Evidence(status, ours, printed, atPublished, figures))
                        .mark())
                .isEqualTo(mark);
    }

    @Test
    void trailingZerosCountAsPrecision() {
        assertThat(new PrintedNumber("0.05").matches(0.055, 0)).isTrue();
        assertThat(new PrintedNumber("0.050").matches(0.055, 0)).isFalse();
        assertThat(new PrintedNumber("0.050").matches(Double.NaN, 1)).isFalse();
    }
}
