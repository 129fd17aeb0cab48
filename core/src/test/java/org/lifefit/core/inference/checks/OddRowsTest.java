package org.lifefit.core.inference.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.Samples;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;

class OddRowsTest {
    private static final FitSettings USUAL = FitSettings.defaults();

    private static BlockBuilder fleet(int units, double watched) {
        return new CheckRates.Design(
                        "",
                        "",
                        units,
                        CheckRates.WEIBULL,
                        (rows, life, random) ->
                                CheckRates.until(watched * random.nextDouble()).add(rows, life, random))
                .rows(1);
    }

    private static List<String> odd(
            BlockBuilder rows, List<String> covariates, List<Model> models, FitSettings settings) {
        return CheckRates.odd(CheckRates.conclude(Source.of(rows.finish()), covariates, models, settings));
    }

    private static List<String> odd(BlockBuilder rows) {
        return odd(rows, List.of(), Samples.models("weibull"), USUAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 50_000})
    void placeholdersAreCountedAndTheAnswerWithoutThemIsGiven(int units) {
        double median = Analysis.run(
                        Source.of(fleet(units, 100).finish()),
                        Samples.models("weibull"),
                        USUAL.withQuestions(List.of(Question.life(0.5))))
                .fits()
                .get(0)
                .answers()
                .get(0)
                .estimate();
        BlockBuilder rows = fleet(units, 100);
        for (int i = 0; i < 3; i++) {
            rows.add(99999, false);
        }
        assertThat(odd(rows))
                .singleElement()
                .asString()
                .contains("3 rows at age 99999")
                .contains(String.format(Locale.ROOT, "B50 life is %.1f, not", median)
                        .replace(".0,", ","));
    }

    @Test
    void aFlexibleModelDoesNotHideAPlaceholder() {
        BlockBuilder rows = fleet(300, 300);
        rows.add(99999, false);
        assertThat(odd(rows, List.of(), Catalogue.defaults(), USUAL.withQuestions(List.of(Question.meanLife()))))
                .singleElement()
                .asString()
                .contains("1 row at age 99999");
    }

    @Test
    void anOddRowThatMovesNothingIsLeftAlone() {
        BlockBuilder rows = fleet(3000, 300);
        rows.add(0.001, true);
        assertThat(odd(rows)).isEmpty();
    }

    @Test
    void earlyAndHeapedFailuresAreNamed() {
        BlockBuilder early = fleet(50, 300);
        early.add(1e-6, true);
        assertThat(odd(early)).singleElement().asString().contains("1 row at age 0.000001");
        BlockBuilder heaped = fleet(300, 300);
        heaped.add(30, 30, 0, 60, CheckRates.NONE);
        assertThat(odd(heaped)).singleElement().asString().contains("1 row of 60 units that failed at age 30");
    }

    @Test
    void theEndOfATestIsNotOdd() {
        CheckRates.Design limited = new CheckRates.Design(
                "",
                "",
                200,
                random -> random.nextDouble() < 0.1 ? 1e9 : CheckRates.weibull(random, 2, 100),
                CheckRates.until(1000));
        assertThat(odd(limited.rows(1))).isEmpty();
    }

    private static List<String> stressed(int units, double age, double stress) {
        SplittableRandom random = new SplittableRandom(1);
        BlockBuilder rows = new BlockBuilder(1);
        for (int i = 0; i < units; i++) {
            double x = 4 * random.nextDouble();
            double life = CheckRates.weibull(random, 3, 100) * Math.exp(-x);
            rows.add(life, life, 0, 1, new double[] {x});
        }
        rows.add(age, age, 0, 1, new double[] {stress});
        return odd(rows, List.of("stress"), Samples.models("weibull"), USUAL);
    }

    @Test
    void rowsAreJudgedByTheirCovariates() {
        assertThat(stressed(100, 90, 0)).isEmpty();
        assertThat(stressed(100, 90, 4))
                .singleElement()
                .asString()
                .contains("1 row at age 90 (late for such covariates)");
        assertThat(stressed(100, 90, 999)).singleElement().asString().contains("1 row with stress at 999");
    }

    @Test
    void aPlaceholderIsFoundWhereRowsWithCovariatesAreSampled() {
        assertThat(stressed(30_000, 90, 0)).isEmpty();
        assertThat(stressed(30_000, 9999, 0)).singleElement().asString().contains("9999", "by a sample");
    }
}
