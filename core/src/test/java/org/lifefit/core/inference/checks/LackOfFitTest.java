package org.lifefit.core.inference.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Samples;
import org.lifefit.core.inference.empirical.Observation;

class LackOfFitTest {
    @Test
    void checksRarelyFireOnTheTrueFamily() {
        List<Conclusion> all = CheckRates.TRUE_FAMILY.stream()
                .flatMap(design -> design.run(25).stream())
                .toList();
        // Of 300, more than 8 would come once in 250 times at a rate of 1%.
        assertThat(all.stream().filter(CheckRates::rejected).count()).isLessThanOrEqualTo(8);
        assertThat(all.stream().filter(each -> !CheckRates.odd(each).isEmpty()).count())
                .isLessThanOrEqualTo(8);
        assertThat(all.stream()
                        .filter(each -> Boolean.TRUE.equals(each.adequate()))
                        .count())
                .isGreaterThan(240);
    }

    @Test
    void aWrongFamilyIsFoundAndTheDataGiveBoundsThatCover() {
        List<Boolean> covered = new ArrayList<>();
        for (CheckRates.Design design : CheckRates.WRONG_FAMILY) {
            List<Conclusion> all = design.run(10);
            assertThat(all.stream().filter(CheckRates::rejected).count())
                    .as(design.name())
                    .isGreaterThanOrEqualTo(6);
            covered.addAll(design.name().startsWith("Mixture") ? CheckRates.covered(all) : List.of());
        }
        assertThat(covered.stream().filter(held -> held).count() / (double) covered.size())
                .isGreaterThan(0.85);
    }

    @Test
    void theDevianceIsPoissons() {
        // At a hazard of 1, the units spend 1 + 2 + 2 + 2 = 7 below age 2, and 1 + 4 = 5 above it.
        HazardMultipliers.Departure departure = new HazardMultipliers(
                        Observation.gather(Samples.complete(1, 2, 3, 6)),
                        new double[] {2, 6},
                        fit(Samples.complete(1), "exponential")
                                .best()
                                .orElseThrow()
                                .distribution())
                .fit(new boolean[] {true, true});
        assertThat(departure.factors()).containsExactly(new double[] {2 / 7.0, 2 / 5.0}, within(1e-6));
        assertThat(departure.deviance())
                .isCloseTo(2 * (2 * Math.log(2 / 7.0) + 5 + 2 * Math.log(2 / 5.0) + 3), within(1e-5));
    }

    @Test
    void aModelWithAParameterForEachInspectionIsNotJudged() {
        Source rows = Samples.rows(new double[][] {{0, 10, 0, 50}, {10, 20, 0, 500}, {20, Samples.RUNNING, 0, 450}});
        assertThat(conclude(rows, "weibull").adequate()).isNull();
        assertThat(conclude(rows, "exponential").adequate()).isFalse();
    }

    @Test
    void onManyRowsASlightGapIsAdequateAndAnEarlyOneIsNot() {
        // The exponential's cumulative hazard is out by under 7% from B0.1 on, which is a dozen standard errors.
        assertThat(conclude(quantiles(1.01, 0), "exponential").adequate()).isTrue();
        // Three units in 1,000 fail early, so B0.1 is far out though no share is out by more than 0.003.
        assertThat(conclude(quantiles(1, 0.003), "exponential").adequate()).isFalse();
    }

    @Test
    void theChecksMakeNoPassAndAllowForTheSummary() {
        AtomicInteger passes = new AtomicInteger();
        BlockBuilder rows = new CheckRates.Design("", "", 120_000, CheckRates.MIXED, CheckRates.COMPLETE).rows(1);
        Analyst analyst = new Analyst(
                new Samples.Partitioned(rows.finish(), passes),
                List.of(),
                FitSettings.defaults(),
                Workers.inline(),
                message -> {});
        Analysis analysis = analyst.analyse(Samples.models("weibull"));
        int before = passes.get();
        Conclusion conclusion = analyst.conclude(analysis);
        assertThat(passes.get()).isEqualTo(before);
        assertThat(Objects.requireNonNull(conclusion.misfit()).approximate()).isTrue();
        assertThat(CheckRates.covered(List.of(conclusion))).containsExactly(true, true);
    }

    /** Ten million Weibull lives at their quantiles, and a share more that fail at once. */
    private static Source quantiles(double shape, double early) {
        int points = 4000;
        double[][] rows = new double[points + 1][];
        for (int i = 0; i < points; i++) {
            double age = Math.pow(-Math.log1p(-Math.pow((i + 0.5) / points, 2)), 1 / shape);
            rows[i] = new double[] {age, age, 0, 1e7 * (2 * i + 1) / points / points};
        }
        rows[points] = new double[] {1e-5, 1e-5, 0, 1e7 * early};
        return Samples.rows(rows);
    }

    private static Analysis fit(Source rows, String model) {
        return Analysis.run(rows, Samples.models(model), FitSettings.defaults());
    }

    private static Conclusion conclude(Source rows, String model) {
        return CheckRates.conclude(rows, List.of(), Samples.models(model), FitSettings.defaults());
    }
}
