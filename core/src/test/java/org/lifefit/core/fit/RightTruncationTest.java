package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.model.Model;
import org.lifefit.core.regression.Effect;

class RightTruncationTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final double[] NONE = {};
    private static final Model WEIBULL = Model.parse("weibull");

    private record Row(double lower, double upper, double entry, double limit, double[] covariates) {}

    /** Weibull lives of shape 1.5 and scale 100·exp(0.4x), seen only within their windows, and of every kind. */
    private static List<Row> draw(int size, boolean covariate, double earliestLimit, double latestLimit) {
        SplittableRandom random = new SplittableRandom(size);
        List<Row> rows = new ArrayList<>();
        while (rows.size() < size) {
            double x = covariate ? random.nextGaussian() : 0;
            double life = 100 * Math.exp(0.4 * x) * Math.pow(random.nextExponential(), 1 / 1.5);
            double limit = random.nextDouble(earliestLimit, latestLimit);
            double entry = random.nextInt(3) == 0 ? random.nextDouble(earliestLimit / 2) : 0;
            double inspected = 5 * Math.floor(life / 5);
            int kind = random.nextInt(5);
            if (life > entry && life <= limit) {
                rows.add(new Row(
                        kind == 0 ? inspected : life,
                        kind == 0 ? inspected + 5 : life,
                        entry,
                        limit,
                        covariate ? new double[] {x} : NONE));
            }
        }
        return rows;
    }

    private static List<Block> blocks(List<Row> rows) {
        BlockBuilder builder = new BlockBuilder(rows.get(0).covariates.length);
        rows.forEach(row -> builder.add(row.lower, row.upper, row.entry, row.limit, 1, row.covariates));
        return builder.finish();
    }

    private static double byHand(List<Row> rows, double[] values) {
        double sum = 0;
        for (Row row : rows) {
            double shape = values[0];
            double scale = values[1] * (values.length > 2 ? Math.exp(values[2] * row.covariates[0]) : 1);
            DoubleUnaryOperator cdf = time -> -Math.expm1(-Math.pow(time / scale, shape));
            double seen = row.lower == row.upper
                    ? shape / scale * Math.pow(row.lower / scale, shape - 1) * (1 - cdf.applyAsDouble(row.lower))
                    : cdf.applyAsDouble(Math.min(row.upper, row.limit))
                            - cdf.applyAsDouble(Math.max(row.lower, row.entry));
            sum += Math.log(seen / (cdf.applyAsDouble(row.limit) - cdf.applyAsDouble(row.entry)));
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"300, false", "300, true", "9000, false", "9000, true"})
    void theFitIsTheMaximumOfTheLikelihoodWrittenOut(int size, boolean covariate) {
        List<Row> rows = draw(size, covariate, 20, 250);
        Fitter fitter = new Fitter(
                Samples.partitioned(blocks(rows)),
                Effect.onLife(covariate ? List.of("x") : List.of()),
                Workers.inline());
        Estimate fit = fitter.fit(List.of(WEIBULL), Method.MLE).get(0);

        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.logLikelihood()).isCloseTo(byHand(rows, fit.values()), within(1e-6));
        for (int j = 0; j < fit.values().length; j++) {
            for (double step : new double[] {-0.01, 0.01}) {
                double[] moved = fit.values();
                moved[j] += step * fit.standardError(j);
                assertThat(byHand(rows, moved)).isLessThan(fit.logLikelihood());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"300", "9000"})
    void aStoredSummaryKeepsTheLimits(int size) {
        List<Row> rows = draw(size, false, 20, 250);
        SummaryPoints points = Summary.of(Source.of(blocks(rows)), Factors.NONE).points();
        Estimate stored = Samples.fit(
                SummaryPoints.of(points.cells(), 0, points.lossless(), points.fine())
                        .blocks(),
                "weibull(shape=1.5, scale=100)");

        assertThat(stored.logLikelihood()).isCloseTo(byHand(rows, new double[] {1.5, 100}), within(0.05));
    }

    @Test
    void aRunningUnitWithALimitFailsByIt() {
        BlockBuilder rows = new BlockBuilder(0);
        rows.add(2, NEVER, 1, 5, 1, NONE);
        rows.add(3, NEVER, 0, NEVER, 1, NONE);

        double expected = Math.log((Math.exp(-2) - Math.exp(-5)) / (Math.exp(-1) - Math.exp(-5))) - 3;
        assertThat(Samples.fit(rows.finish(), "exponential(rate=1)").logLikelihood())
                .isCloseTo(expected, within(1e-12));
        assertThatThrownBy(() -> rows.add(6, 6, 0, 5, 1, NONE)).isInstanceOf(BadInputException.class);
    }

    private static Conclusion conclude(List<Row> rows, List<Fit> fits) {
        FitSettings settings = FitSettings.defaults()
                .withQuestions(List.of(Question.life(0.5)))
                .withCurves(true);
        Analyst analyst = new Analyst(Source.of(blocks(rows)), List.of(), settings, Workers.inline(), step -> {});
        Analysis analysis = analyst.analyse(List.of(WEIBULL, Model.parse("limited(weibull)")));
        assertThat(analysis.empirical()).isNull();
        assertThat(analysis.fits().get(0).statistic(Statistic.EMPIRICAL_DISTANCE))
                .isNaN();
        fits.addAll(analysis.fits());
        return analyst.conclude(analysis);
    }

    @Test
    void theEarliestFailuresAloneCannotDetermineTheScale() {
        List<Fit> fits = new ArrayList<>();
        Conclusion answer = conclude(draw(60, false, 8, 10), fits);

        assertThat(answer.warnings()).anyMatch(warning -> warning.contains("cannot determine the scale"));
        assertThat(answer.answers().get(0).lower()).isLessThan(78.3);
        assertThat(answer.answers().get(0).upper()).isInfinite();
        assertThat(fits.get(0).answers().get(0).upper()).isInfinite();
    }

    @Test
    void lateLimitsDetermineTheScaleButNotTheShareThatFails() {
        List<Fit> fits = new ArrayList<>();
        Conclusion answer = conclude(draw(300, false, 100, 400), fits);

        assertThat(answer.warnings())
                .noneMatch(warning -> warning.contains("scale"))
                .anyMatch(warning -> warning.contains("never fails"));
        // The true median is 78.3.
        assertThat(answer.answers().get(0).estimate()).isCloseTo(78.3, withinPercentage(15));
        assertThat(answer.answers().get(0).upper()).isLessThan(100);
        assertThat(answer.adequate()).isNull();
        assertThat(fits.get(1).estimate().status()).isEqualTo(Status.FAILED);
        assertThat(fits.get(1).warnings().get(0)).contains("limited.p");
    }

    @Test
    void theBootstrapKeepsEachUnitsLimit() {
        FitSettings settings =
                FitSettings.defaults().withInterval(IntervalMethod.BOOTSTRAP).withReplicates(60);
        ParameterEstimate scale = Analysis.run(Source.of(blocks(draw(400, false, 60, 200))), List.of(WEIBULL), settings)
                .fits()
                .get(0)
                .parameters()
                .get(1);

        // Read as a complete sample, these lives have a scale near 70.
        assertThat(scale.lower()).isBetween(80.0, scale.estimate());
        assertThat(scale.upper()).isGreaterThan(scale.estimate());
    }

    @Test
    void rankEstimatorsAreRefused() {
        BlockBuilder rows = new BlockBuilder(0);
        DoubleStream.of(1, 2, 3).forEach(time -> rows.add(time, time, 0, 4, 1, NONE));
        assertThatThrownBy(() -> Samples.fit(rows.finish(), "weibull", Method.LS))
                .hasMessageContaining("truncated");
    }
}
