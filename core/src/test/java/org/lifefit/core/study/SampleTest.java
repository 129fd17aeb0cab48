package org.lifefit.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.Kind;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;

class SampleTest {
    private static final Distribution WEIBULL = Model.parse("weibull").at(2, 10);
    private static final Distribution LIMITED = Model.parse("limited(weibull)").at(2, 10, 0.6);

    private record Unit(double time, boolean failed) {}

    private static List<Unit> draw(Distribution distribution, String censoring, int size) {
        List<Unit> units = new ArrayList<>();
        new Sample(distribution, Censoring.parse(censoring), Draws.of(7), size)
                .forEach((time, failed) -> units.add(new Unit(time, failed)));
        return units;
    }

    private static double[] times(List<Unit> units) {
        return units.stream().mapToDouble(Unit::time).toArray();
    }

    private static double distance(double[] times, double scale) {
        return new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new WeibullDistribution(2, scale), times)
                * Math.sqrt(times.length);
    }

    @Test
    void livesFollowTheModel() {
        assertThat(distance(times(draw(WEIBULL, "none", 50_000)), 10)).isLessThan(1.63);
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "37", "4096"})
    void aCompleteSampleIsFittedInOrder(int size) {
        List<Block> blocks = new Sample(WEIBULL, Censoring.NONE, Draws.of(7), size).forFitting();

        assertThat(blocks).singleElement().satisfies(block -> {
            assertThat(block.kind()).isEqualTo(Kind.EXACT);
            assertThat(block.times())
                    .containsExactly(Arrays.stream(times(draw(WEIBULL, "none", size)))
                            .sorted()
                            .toArray());
        });
    }

    @Test
    void neighbouringSeedsAndLabelsAreUncorrelated() {
        Function<Draws, double[]> read =
                draws -> LongStream.range(0, 40_000).mapToDouble(draws::uniform).toArray();
        double[] first = read.apply(Draws.of(1).split("ab"));
        for (Draws other : List.of(
                Draws.of(2).split("ab"),
                Draws.of(1).split("ba"),
                Draws.of(1).split("a").split("b"),
                Draws.of(1))) {
            assertThat(new PearsonsCorrelation().correlation(first, read.apply(other)))
                    .isCloseTo(0, within(0.02));
        }
    }

    @Test
    void censoringAtATimeCutsTheSameLives() {
        assertThat(draw(WEIBULL, "time=9", 500))
                .isEqualTo(draw(WEIBULL, "none", 500).stream()
                        .map(unit -> new Unit(Math.min(unit.time(), 9), unit.time() <= 9))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 5000", "1234, 5000", "5000, 5000"})
    void theTestStopsAtTheGivenFailure(int failures, int size) {
        double end = Arrays.stream(times(draw(WEIBULL, "none", size))).sorted().toArray()[failures - 1];
        List<Unit> units = draw(WEIBULL, "failures=" + failures, size);
        assertThat(units.stream().filter(Unit::failed).count()).isEqualTo(failures);
        assertThat(units).allMatch(unit -> unit.failed() ? unit.time() <= end : unit.time() == end);
    }

    /** With an independent censoring time of survival S^k, what is seen has survival S^(1 + k), failed or not. */
    @Test
    void randomCensoringIsIndependentAndReachesItsShare() {
        List<Unit> units = draw(WEIBULL, "share=0.75", 40_000);
        assertThat(units.stream().filter(Unit::failed).count()).isCloseTo(10_000, within(300L));
        assertThat(distance(times(units.stream().filter(Unit::failed).toList()), 5))
                .isLessThan(1.63);
        assertThat(distance(times(units.stream().filter(unit -> !unit.failed()).toList()), 5))
                .isLessThan(1.63);
    }

    @Test
    void unitsThatNeverFailCountTowardsTheShare() {
        List<Unit> units = draw(LIMITED, "share=0.5", 40_000);
        assertThat(units.stream().filter(Unit::failed).count()).isCloseTo(20_000, within(350L));
    }

    @ParameterizedTest
    @CsvSource({
        "none, must be censored",
        "share=0.3, more than that",
        "failures=90, never stop",
        "failures=101, cannot have",
        "time=0, above 0",
        "share=1, below 1",
        "failures=2.5, whole",
        "time=soon, not a number",
        "random, Unknown"
    })
    void impossibleCensoringIsRefused(String censoring, String message) {
        assertThatThrownBy(() -> draw(LIMITED, censoring, 100))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
