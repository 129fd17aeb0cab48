package org.lifefit.core.inference.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.model.Model;

class ModeAnalysisTest {
    private static final double RUNNING = Double.POSITIVE_INFINITY;
    private static final List<String> NAMES = List.of("A", "B", "C");
    private static final double[][] FAILURES = {
        {125, 163, 168, 187, 198, 252}, {16, 27, 73, 118, 176, 191}, {40, 78, 167, 172}
    };

    private static BlockBuilder rows(double[]... failures) {
        BlockBuilder rows = new BlockBuilder(1);
        for (int mode = 0; mode < failures.length; mode++) {
            for (double time : failures[mode]) {
                rows.add(time, time, 0, 1, new double[] {mode});
            }
        }
        rows.add(300, RUNNING, 0, 4, new double[] {1});
        return rows;
    }

    private static ModeAnalysis run(BlockBuilder rows, List<Question> questions, String... models) {
        FitSettings settings = FitSettings.defaults().withQuestions(questions);
        return ModeAnalysis.run(
                Source.of(rows.finish()),
                NAMES,
                Stream.of(models).map(Model::parse).toList(),
                (mode, own) -> new Analyst(own, List.of(), settings, Workers.inline(), step -> {}),
                step -> {});
    }

    private static void check(Answer answer, double estimate, double lower, double upper) {
        assertThat(answer.estimate()).isCloseTo(estimate, withinPercentage(1e-4));
        assertThat(answer.lower()).isCloseTo(lower, within(0.005 * (estimate - lower)));
        assertThat(answer.upper()).isCloseTo(upper, within(0.005 * (upper - estimate)));
    }

    /** The values are from SciPy's SLSQP, on the joint likelihood of all six parameters. */
    @Test
    void oneModelAModeGivesTheJointProfileLikelihood() {
        ModeAnalysis analysis = run(
                rows(FAILURES),
                List.of(
                        Question.life(0.1),
                        Question.life(0.5),
                        Question.reliability(100),
                        Question.meanLife(),
                        Question.remainingLife(100)),
                "weibull");
        List<Answer> answers = analysis.whole().answers();
        EventualShare share = analysis.results().get(0).eventual();

        check(answers.get(0), 39.9263057, 7.116333, 83.181306);
        check(answers.get(1), 173.5358057, 115.808322, 237.907504);
        check(answers.get(2), 0.73037025, 0.551180, 0.864909);
        check(answers.get(3), 181.9228965, 135.608176, 252.114773);
        check(answers.get(4), 129.8918757, 92.624098, 215.372458);
        assertThat(share.estimate()).isCloseTo(0.449362, within(1e-5));
        assertThat(share.lower()).isCloseTo(0.224, within(0.01));
        assertThat(share.upper()).isCloseTo(0.678, within(0.01));
        assertThat(analysis.results().get(2).observed()).isEqualTo(0.25);
    }

    /** Constant hazards add, so only the number r of failures matters: the rate's profile is r ln λ − λT. */
    @Test
    void constantHazardsAddUpWithAndWithoutAMode() {
        ModeAnalysis analysis = run(rows(FAILURES), List.of(Question.meanLife(), Question.life(0.5)), "exponential");
        double exposure =
                1200 + Stream.of(FAILURES).flatMapToDouble(Arrays::stream).sum();

        for (int failures : new int[] {16, 12}) {
            List<Answer> answers = failures == 16
                    ? analysis.whole().answers()
                    : analysis.results().get(2).without();
            for (int q = 0; q < 2; q++) {
                double life = exposure / failures * (q == 0 ? 1 : Math.log(2));
                assertThat(answers.get(q).estimate()).isCloseTo(life, withinPercentage(1e-4));
                for (double bound :
                        new double[] {answers.get(q).lower(), answers.get(q).upper()}) {
                    assertThat(2 * failures * (life / bound - 1 - Math.log(life / bound)))
                            .isCloseTo(3.8415, within(0.02));
                }
            }
        }
    }

    /** A mode whose failures are all late cannot touch an early life, so that is the other mode's, averaged as usual. */
    @Test
    void averagesOverEachModesModels() {
        double[] late = {296, 297, 297.5, 298, 298.4, 299, 299.5};
        ModeAnalysis analysis =
                run(rows(late, FAILURES[1]), List.of(Question.life(0.1)), "weibull", "lognormal", "exponential");
        Answer whole = analysis.whole().answers().get(0);
        Conclusion early = analysis.modes().get(1).conclusion();
        Answer wanted = early.answers().get(0);

        assertThat(early.weights()).hasSize(3);
        assertThat(whole.estimate()).isCloseTo(wanted.estimate(), withinPercentage(0.2));
        assertThat(whole.lower()).isCloseTo(wanted.lower(), withinPercentage(0.5));
        assertThat(whole.upper()).isCloseTo(wanted.upper(), withinPercentage(0.5));
        assertThat(analysis.whole().warnings())
                .anyMatch(warning -> warning.contains("No unit has failed by the mode 'C'"));
        assertThat(analysis.results().get(2).without()).isEmpty();
    }

    /** A Weibull has no maximum for one failure after every other unit. */
    @Test
    void aModeWithNoFitLeavesTheWholeUnitUnanswered() {
        ModeAnalysis analysis =
                run(rows(FAILURES[0], FAILURES[1], new double[] {400}), List.of(Question.life(0.1)), "weibull");

        assertThat(analysis.whole().answers().get(0).estimate()).isNaN();
        assertThat(analysis.whole().warnings())
                .anyMatch(warning -> warning.contains("No model could be fitted to the mode 'C'"));
        assertThat(analysis.results().get(2).without().get(0).estimate()).isPositive();
    }

    @Test
    void oneModeThatNoModelFitsMakesTheWholeInadequate() {
        double[] heaped = IntStream.range(0, 100)
                .mapToDouble(i -> i % 2 == 0 ? 10 + i / 50.0 : 190 + i)
                .toArray();
        ModeAnalysis analysis = run(rows(FAILURES[0], heaped), List.of(), "weibull");

        assertThat(analysis.whole().adequate()).isFalse();
        assertThat(analysis.whole().warnings()).anyMatch(warning -> warning.contains("No model fits the mode 'B'"));
    }

    @Test
    void anotherModeEndsAUnitInTheMiddleOfItsInterval() {
        BlockBuilder rows = new BlockBuilder(2);
        rows.add(0, 10, 0, 2, new double[] {7, 1});
        rows.add(10, 20, 12, 3, new double[] {8, 1});
        rows.add(10, 20, 0, 4, new double[] {9, 0});

        assertThat(Observation.gather(Source.of(rows.finish()).mapped(new ModeRows(0))))
                .extracting(row -> List.of(
                                row.lower(), row.upper(), row.entry(), row.count(), Arrays.toString(row.covariates()))
                        .toString())
                .containsExactly(
                        "[5.0, Infinity, 0.0, 2.0, [7.0]]",
                        "[10.0, 20.0, 0.0, 4.0, [9.0]]",
                        "[16.0, Infinity, 12.0, 3.0, [8.0]]");
    }

    @Test
    void warnsOnlyOfIntervalsInWhichManyFail() {
        for (int running : new int[] {10, 1000}) {
            BlockBuilder rows = new BlockBuilder(1);
            for (int row = 0; row < 4; row++) {
                rows.add(row < 2 ? 0 : 10, row < 2 ? 10 : 20, 0, 20, new double[] {row % 2});
            }
            rows.add(20, RUNNING, 0, running, new double[1]);
            ModeAnalysis analysis = run(rows, List.of(), "exponential");

            assertThat(analysis.notes()).contains(CoarseIntervals.ASSUMPTION);
            assertThat(analysis.whole().warnings().stream().anyMatch(warning -> warning.contains("may be biased")))
                    .isEqualTo(running == 10);
        }
    }
}
