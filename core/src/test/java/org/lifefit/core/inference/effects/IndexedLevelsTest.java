package org.lifefit.core.inference.effects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.forecast.Fleet;
import org.lifefit.core.forecast.Forecaster;
import org.lifefit.core.forecast.Projection;
import org.lifefit.core.forecast.RunningUnit;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Question;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Link;

/** An index must give what a column for each level gives, and at sizes where those cannot, what algebra does. */
class IndexedLevelsTest {
    private static final int LEVELS = 9;

    private record Coding(List<Effect> design, boolean indexed, int levels) {
        static Coding of(String target, int levels, boolean indexed) {
            List<Effect> each = IntStream.range(1, levels)
                    .mapToObj(k -> new Effect(Link.named(target), "lot=" + k))
                    .toList();
            List<Effect> design = new ArrayList<>(Effect.onLife(List.of("load")));
            design.addAll(indexed ? List.of(Effect.index(each)) : each);
            return new Coding(design, indexed, levels);
        }

        double[] row(double load, int level) {
            double[] row = new double[design.size()];
            row[0] = load;
            if (level > 0) {
                row[indexed ? 1 : level] = indexed ? level : 1;
            }
            return row;
        }

        Analyst analyst(int rows, IntPredicate spared, boolean loadByLevel) {
            SplittableRandom random = new SplittableRandom(4);
            BlockBuilder blocks = new BlockBuilder(design.size());
            for (int i = 0; i < rows; i++) {
                int level = i % levels;
                double load = loadByLevel ? level : random.nextDouble();
                double life =
                        100 * Math.exp(0.3 * Math.sin(level) - 0.2 * load) * Math.pow(random.nextExponential(), 0.6);
                boolean failed = life < 120 && !spared.test(level);
                blocks.add(Math.min(life, 120), failed ? life : Double.POSITIVE_INFINITY, 0, 1, row(load, level));
            }
            FitSettings settings = FitSettings.defaults()
                    .withQuestions(List.of(Question.life(0.1)))
                    .withCovariateValues(Map.of("load", loadByLevel ? 3 : 0.5, "lot=3", 1.0));
            return new Analyst(Source.of(blocks.finish()), design, settings, Workers.inline(), step -> {});
        }
    }

    @ParameterizedTest
    @CsvSource({
        "weibull, life, 700",
        "lognormal, hazard, 700",
        "gamma, life, 700",
        "weibull, weibull.shape, 700",
        "weibull, life, 9000"
    })
    void aRegularFitIsThatOfTheIndicators(String model, String target, int rows) {
        List<double[]> figures = Stream.of(true, false)
                .map(indexed -> figures(Coding.of(target, LEVELS, indexed), model, rows))
                .toList();
        // Beyond 4,096 rows the optimum is sought to a thousandth of a standard error, and bounds to as much.
        assertClose(figures.get(0), figures.get(1), rows > 4096 ? 2e-3 : 1e-4);
    }

    private static double[] figures(Coding coding, String model, int rows) {
        Analyst analyst = coding.analyst(rows, level -> false, false);
        Analysis analysis = analyst.analyse(List.of(Model.parse(model)));
        Fit fit = analysis.fits().get(0);
        assertThat(fit.estimate().status()).isEqualTo(Status.CONVERGED);
        DoubleStream.Builder figures = DoubleStream.builder().add(fit.estimate().logLikelihood());
        fit.parameters().forEach(each -> figures.add(1 + each.estimate()).add(each.standardError()));
        double[][] covariance = fit.covariance();
        for (int j = 1; j < covariance.length; j++) {
            figures.add(2 + covariance[j][j - 1] / Math.sqrt(covariance[j][j] * covariance[j - 1][j - 1]));
        }
        Stream.of(fit.answers().get(0), analyst.conclude(analysis).answers().get(0))
                .forEach(each -> figures.add(each.estimate()).add(each.lower()).add(each.upper()));
        Explanation explanation =
                analyst.explain(analysis, true).get(fit.estimate().model());
        explanation.tests().forEach(test -> figures.add(test.statistic()).add(test.degreesOfFreedom()));
        explanation.accelerations().forEach(each -> figures.add(each.estimate()).add(each.lower()));
        for (int models = 1; models <= 2; models++) {
            forecast(coding, analysis, models, level -> true).forEach(figures);
        }
        return figures.build().toArray();
    }

    /** Of one model it is by the delta method, and of two by profiles. */
    private static DoubleStream forecast(Coding coding, Analysis analysis, int models, IntPredicate running) {
        Forecaster forecaster = new Forecaster(
                Collections.nCopies(models, analysis.fits().get(0).estimate()),
                Vectors.filled(models, 1.0 / models),
                30);
        Fleet fleet = new Fleet(forecaster);
        IntStream.range(0, 40)
                .filter(i -> running.test(i % LEVELS))
                .forEach(i -> fleet.add(forecaster, new RunningUnit(2 * i, coding.row(0.4, i % LEVELS)), 1e5));
        Projection projection =
                Projection.of(forecaster, fleet, analysis.summary().points(), new double[] {5, 30}, 1);
        return Stream.of(
                        projection.whole(),
                        projection.within().get(0),
                        projection.within().get(1))
                .flatMapToDouble(count -> Arrays.stream(count.interval(0.95)));
    }

    private static void assertClose(double[] actual, double[] expected, double relative) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).as("figure " + i).isCloseTo(expected[i], withinPercentage(100 * relative));
        }
    }

    @ParameterizedTest
    @CsvSource({"700, 5, 7", "9000, 5, 7", "700, 0, 0", "700, 3, 4"})
    void levelsWithoutFailuresAreEdgesAsWithIndicators(int rows, int one, int other) {
        List<Fit> fits = Stream.of(true, false)
                .map(indexed -> Coding.of("life", LEVELS, indexed)
                        .analyst(rows, level -> level == one || level == other, false)
                        .analyse(List.of(Model.parse("weibull")))
                        .fits()
                        .get(0))
                .toList();
        Estimate indexed = fits.get(0).estimate();
        Estimate plain = fits.get(1).estimate();
        assertThat(indexed.status()).isEqualTo(Status.BOUNDARY);
        assertThat(indexed.edges()).isEqualTo(plain.edges());
        assertThat(indexed.identified()).isEqualTo(plain.identified());
        assertThat(indexed.identifiable()).isEqualTo(plain.identifiable());
        assertThat(indexed.logLikelihood()).isCloseTo(plain.logLikelihood(), within(2e-3));
        assertThat(indexed.standardError(0)).isCloseTo(plain.standardError(0), withinPercentage(0.1));
        Coding coding = Coding.of("life", LEVELS, true);
        for (int level = 0; level < LEVELS; level++) {
            assertThat(indexed.determinacy().curve(coding.row(0.5, level))).isEqualTo(level != one && level != other);
        }
        assertThat(fits.get(0).answers().get(0).lower())
                .isCloseTo(fits.get(1).answers().get(0).lower(), withinPercentage(0.5));
    }

    @Test
    void aCovariateThatFollowsTheLevelsIsNamedAsCollinear() {
        Fit fit = Coding.of("life", LEVELS, true)
                .analyst(700, level -> false, true)
                .analyse(List.of(Model.parse("weibull")))
                .fits()
                .get(0);
        assertThat(fit.estimate().status()).isEqualTo(Status.UNIDENTIFIED);
        assertThat(fit.estimate().identifiable()).isEqualTo(2 + LEVELS - 1);
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("lot and load are collinear"));
    }

    /** An exponential's mean life in a level is its time on test over its failures, and the log of that has the variance 1/failures. */
    @Test
    void thousandsOfLevelsHaveTheEstimatesOfTheExponentialsClosedForm() {
        int levels = 3000;
        SplittableRandom random = new SplittableRandom(2);
        BlockBuilder rows = new BlockBuilder(1);
        double[] time = new double[levels];
        double[] failures = new double[levels];
        for (int i = 0; i < 25 * levels; i++) {
            int level = i % levels;
            double life = (1 + level % 7) * random.nextExponential();
            boolean failed = i < levels || random.nextBoolean();
            rows.add(life, failed ? life : Double.POSITIVE_INFINITY, 0, 1, new double[] {level});
            time[level] += life;
            failures[level] += failed ? 1 : 0;
        }
        List<Effect> design = Coding.of("life", levels, true).design.subList(1, 2);
        Estimate fit = new Fitter(Source.of(rows.finish()), design, Workers.inline())
                .fit(List.of(Model.parse("exponential")), Method.MLE)
                .get(0);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        for (int k = 1; k < levels; k++) {
            assertThat(fit.theta()[k]).isCloseTo(Math.log(time[k] / failures[k] * failures[0] / time[0]), within(1e-5));
            assertThat(fit.standardError(k))
                    .isCloseTo(Math.sqrt(1 / failures[k] + 1 / failures[0]), withinPercentage(0.1));
        }
        assertThat(fit.errors().at(5, 2000)).isCloseTo(1 / failures[0], withinPercentage(0.1));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("failures for each level"));
    }
}
