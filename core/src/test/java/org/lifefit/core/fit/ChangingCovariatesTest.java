package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Course;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Spells;
import org.lifefit.core.data.Summary;
import org.lifefit.core.data.SummaryPoints;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Analyst;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.checks.Residuals;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.resampling.Bootstrap;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.HazardLink;
import org.lifefit.core.regression.LifeLink;
import org.lifefit.core.regression.ParameterLink;
import org.lifefit.core.regression.Parameterisation;

class ChangingCovariatesTest {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final Model WEIBULL = Model.parse("weibull");
    private static final List<Effect> LOAD = Effect.onLife(List.of("load"));

    private record History(List<Course.Leg> stages, double lower, double upper, double count) {}

    /** Any rows at all: late entry, gaps, counts, every kind of end, and covariates that often stay as they were. */
    private static List<History> arbitrary(int size, int covariates) {
        SplittableRandom random = new SplittableRandom(size);
        List<History> units = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            List<Course.Leg> stages = new ArrayList<>();
            double age = 0;
            for (int k = random.nextInt(4); k >= 0; k--) {
                double from = age + (random.nextInt(4) == 0 ? random.nextDouble(5) : 0);
                age = from + random.nextDouble(1, 20);
                stages.add(new Course.Leg(
                        from,
                        age,
                        random.ints(covariates, -1, 2).asDoubleStream().toArray()));
            }
            double[] uppers = {age, age + 3, NEVER};
            units.add(new History(stages, age, uppers[random.nextInt(3)], 1 + random.nextInt(2)));
        }
        return units;
    }

    /** A step-stress test in which the load rises by 1 every 20 hours. Life is Weibull(2, 100·exp(−0.5·load)). */
    private static List<History> stepStress(int size) {
        SplittableRandom random = new SplittableRandom(size);
        List<History> units = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            double left = 100 * Math.sqrt(random.nextExponential());
            List<Course.Leg> stages = new ArrayList<>();
            double age = 0;
            for (int load = 0; load < 3 && left > 0; load++) {
                double lasts = left / Math.exp(0.5 * load);
                left -= 20 * Math.exp(0.5 * load);
                age = 20 * load + Math.min(20, lasts);
                stages.add(new Course.Leg(20 * load, age, new double[] {load}));
            }
            units.add(new History(stages, age, left > 0 ? NEVER : age, 1));
        }
        return units;
    }

    private static List<Block> blocks(List<History> units) {
        BlockBuilder rows = new BlockBuilder(units.get(0).stages.get(0).covariates().length);
        for (History unit : units) {
            double[] last = unit.stages.get(unit.stages.size() - 1).covariates();
            rows.add(
                    unit.lower, unit.upper, unit.stages.get(0).from(), NEVER, unit.count, last, Course.of(unit.stages));
        }
        return rows.finish();
    }

    /** θ is ln shape, ln scale, and the effects of the covariates on life, on the hazard and on the shape, as far as it goes. */
    private static double byHand(List<History> units, double[] theta) {
        double[] effects = Arrays.copyOfRange(theta, 2, 5);
        double sum = 0;
        for (History unit : units) {
            double used = 0;
            double age = 0;
            for (Course.Leg stage : unit.stages) {
                double[] x = Arrays.copyOf(stage.covariates(), 3);
                double speed = Math.exp(-theta[1] - effects[0] * x[0]);
                double ratio = Math.exp(effects[1] * x[1]);
                double shape = Math.exp(theta[0] + effects[2] * x[2]);
                double before = used + speed * (stage.from() - age);
                used += speed * (stage.to() - age);
                age = stage.to();
                double log = -ratio * (Math.pow(used, shape) - Math.pow(before, shape));
                if (age == unit.upper) {
                    log += Math.log(ratio * shape * Math.pow(used, shape - 1) * speed);
                } else if (age == unit.lower && unit.upper < NEVER) {
                    double later = used + speed * (unit.upper - age);
                    log += Math.log(-Math.expm1(-ratio * (Math.pow(later, shape) - Math.pow(used, shape))));
                }
                sum += unit.count * log;
            }
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"0", "1", "2", "3"})
    void theLossAndItsGradientAreThoseWrittenOut(int covariates) {
        List<Effect> design = List.of(
                        new Effect(new LifeLink(), "a"),
                        new Effect(new HazardLink(), "b"),
                        new Effect(new ParameterLink("weibull.shape"), "c"))
                .subList(0, covariates);
        List<History> units = arbitrary(1200, covariates);
        Parameterisation parameters = new Parameterisation(WEIBULL, design, 0);
        double[] theta = Arrays.copyOf(new double[] {0.4, 3.6, -0.7, 0.5, 0.2}, 2 + covariates);

        Evaluation held = Evaluation.of(
                LocalLoss.of(KernelChoice.THROUGHPUT, Method.MLE, blocks(units)).objective(parameters), theta);
        Evaluation passed = new Fitter(Samples.partitioned(blocks(units)), design, Workers.inline())
                .evaluate(List.of(new LossPass.Site(parameters, theta)))
                .get(0);
        for (Evaluation loss : List.of(held, passed)) {
            assertThat(-loss.value()).isCloseTo(byHand(units, theta), within(1e-7));
            for (int j = 0; j < theta.length; j++) {
                double[] above = theta.clone();
                double[] below = theta.clone();
                above[j] += 1e-5;
                below[j] -= 1e-5;
                assertThat(-loss.gradient()[j])
                        .isCloseTo((byHand(units, above) - byHand(units, below)) / 2e-5, within(1e-4));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"400", "20000"})
    void aStepStressTestGivesBackItsParameters(int size) {
        List<History> units = stepStress(size);
        Fitter fitter = new Fitter(Samples.partitioned(blocks(units)), LOAD, Workers.inline());
        Estimate fit = fitter.fit(List.of(WEIBULL), Method.MLE).get(0);

        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fitter.summary().units()).isEqualTo(size);
        assertThat(fit.logLikelihood()).isCloseTo(byHand(units, fit.theta()), within(1e-6));
        double[] truth = {2, 100, -0.5};
        for (int j = 0; j < truth.length; j++) {
            assertThat(fit.values()[j]).isCloseTo(truth[j], within(3 * fit.standardError(j)));
        }
    }

    @Test
    void gapsAloneGiveTheFitOfTheRowsApartOnManyUnits() {
        List<History> units = arbitrary(6000, 0);
        Estimate fit = Samples.fit(blocks(units), "weibull");
        Estimate apart = Samples.fit(Spells.of(blocks(units)), "weibull");

        assertThat(fit.logLikelihood())
                .isCloseTo(byHand(units, fit.theta()), within(1e-6))
                .isCloseTo(apart.logLikelihood(), within(1e-6));
    }

    @Test
    void residualsFollowTheExposure() {
        Source rows = Source.of(blocks(stepStress(1500)));
        Analyst analyst = new Analyst(rows, LOAD, FitSettings.defaults(), Workers.inline(), step -> {});
        Analysis analysis = analyst.analyse(List.of(WEIBULL));
        List<Observation> residuals =
                Residuals.of(Observation.gather(rows), analysis.fits().get(0).estimate());

        // At a Weibull's maximum, the cumulative hazard that the units went through equals their failures.
        assertThat(residuals.stream()
                        .mapToDouble(row -> row.lower() - row.entry())
                        .sum())
                .isCloseTo(analysis.summary().failures(), within(1e-3));
        assertThat(analyst.conclude(analysis).adequate()).isTrue();
        assertThat(analyst.conclude(analyst.analyse(List.of(Model.parse("weibull(shape=4)"))))
                        .adequate())
                .isFalse();
    }

    @Test
    void aStoredSummaryKeepsTheCourses() {
        List<History> units = arbitrary(200, 1);
        SummaryPoints points =
                Summary.of(Source.of(blocks(units)), Effect.factors(LOAD)).points();
        List<Block> stored = SummaryPoints.of(points.cells(), 1, true, true).blocks();
        Estimate fit = new Fitter(Source.of(stored), LOAD, Workers.inline())
                .fit(List.of(WEIBULL), Method.MLE)
                .get(0);

        assertThat(fit.logLikelihood()).isCloseTo(byHand(units, fit.theta()), within(1e-8));
    }

    @Test
    void theBootstrapDrawsWholeUnits() {
        // All units are alike, so every sample of whole units is the data again, and no sample of rows would be.
        History alike = arbitrary(50, 1).stream()
                .filter(unit -> unit.stages.size() > 2 && unit.lower == unit.upper)
                .findFirst()
                .orElseThrow();
        List<History> units = Collections.nCopies(20, new History(alike.stages, alike.lower, alike.upper, 1));
        Source rows = Source.of(blocks(units));
        Estimate fit = new Fitter(rows, LOAD, Workers.inline())
                .fit(List.of(Model.parse("weibull(shape=2, scale=30)")), Method.MLE)
                .get(0);
        Bootstrap bootstrap = Bootstrap.run(
                        Observation.gather(rows),
                        List.of(fit),
                        refit -> new double[] {refit.logLikelihood()},
                        20,
                        1,
                        Workers.inline())
                .get(0);

        double expected = byHand(units, new double[] {Math.log(2), Math.log(30), fit.values()[0]});
        assertThat(bootstrap.interval(0, 0.9)).containsExactly(new double[] {expected, expected}, within(1e-8));
    }
}
