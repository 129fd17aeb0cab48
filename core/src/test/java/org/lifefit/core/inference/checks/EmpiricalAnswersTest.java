package org.lifefit.core.inference.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.Samples;
import org.lifefit.core.inference.empirical.KaplanMeier;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.empirical.Turnbull;
import org.lifefit.core.inference.empirical.TurnbullVariances;

class EmpiricalAnswersTest {
    private static final List<Question> QUESTIONS = List.of(
            Question.life(0.5),
            Question.reliability(10),
            Question.life(0.9),
            Question.reliability(22),
            Question.meanLife());

    @Test
    void kaplanMeierAnswersAsFarAsItReaches() {
        List<Answer> answers = new EmpiricalAnswers(KaplanMeier.of(Samples.twelve()), false, 0.95).to(QUESTIONS);
        assertThat(answers).extracting(Answer::question).isEqualTo(QUESTIONS.subList(0, 2));
        assertThat(answers.get(0).estimate()).isEqualTo(12);
        assertThat(answers.get(0).lower()).isEqualTo(5);
        // By Greenwood's formula, the curve's upper bound is 0.60 at age 15 and 0.46 at 18.
        assertThat(answers.get(0).upper()).isEqualTo(18);
        double survival = 11 / 12.0 * 10 / 11 * 8 / 9 * 6 / 8;
        double error = Math.sqrt(1 / 132.0 + 1 / 110.0 + 1 / 72.0 + 2 / 48.0) / -Math.log(survival);
        assertThat(answers.get(1).estimate()).isCloseTo(survival, within(1e-12));
        assertThat(answers.get(1).lower()).isCloseTo(Math.pow(survival, Math.exp(1.959964 * error)), within(1e-6));
        assertThat(answers.get(1).upper()).isCloseTo(Math.pow(survival, Math.exp(-1.959964 * error)), within(1e-6));
    }

    @Test
    void turnbullsVariancesAreBinomialWhereAllAreInspectedTogether() {
        List<Observation> rows = Observation.gather(Samples.rows(
                new double[][] {{0, 10, 0, 20}, {10, 20, 0, 30}, {20, Samples.RUNNING, 0, 50}}));
        assertThat(TurnbullVariances.added(Turnbull.of(rows), rows).variances())
                .containsExactly(new double[] {0.2 / (100 * 0.8), 0.5 / (100 * 0.5)}, within(1e-7));
    }

    @Test
    void aLongTurnbullCurveOfExactFailuresHasNearlyGreenwoodsVariances() {
        Source source = Source.of(Samples.weibull(600, 2, 1));
        List<Observation> rows = Observation.gather(source);
        double[] greenwood = KaplanMeier.of(source).variances();
        double[] variances = TurnbullVariances.added(Turnbull.of(rows), rows).variances();
        for (int j = 0; j < 0.9 * greenwood.length; j++) {
            assertThat(Math.sqrt(variances[j] / greenwood[j])).isCloseTo(1, within(0.05));
        }
    }
}
