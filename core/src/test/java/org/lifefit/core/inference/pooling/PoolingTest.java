package org.lifefit.core.inference.pooling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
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
import org.lifefit.core.formula.KernelChoice;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.model.Model;
import org.lifefit.core.optim.Vectors;

class PoolingTest {
    /** With -Dlifefit.replicates=200 it gives the figures in docs/pooling.md. */
    private static final int REPLICATES = Integer.getInteger("lifefit.replicates", 25);

    /** Weibull lives of a typical scale of 1, watched to ages spread evenly up to the oldest. */
    private record Site(double scale, double[] ages, double[] lives) {
        static Site draw(Random random, int units, double shape, double spread, double oldest) {
            double scale = Math.exp(spread * random.nextGaussian());
            return new Site(
                    scale,
                    random.doubles(units).map(u -> oldest * (1 - u)).toArray(),
                    random.doubles(units)
                            .map(u -> scale * Math.pow(-Math.log(u), 1 / shape))
                            .toArray());
        }

        List<Block> blocks() {
            BlockBuilder rows = new BlockBuilder(0);
            IntStream.range(0, ages.length).forEach(i -> rows.add(Math.min(ages[i], lives[i]), lives[i] <= ages[i]));
            return rows.finish();
        }

        PoolMember member() {
            return PoolMember.of(List.of(), Source.of(blocks()), List.of(), true, KernelChoice.QUICK_START);
        }

        /** The density of the rows and of z, at each z of a grid. */
        double[] joint(double shape, double typical, double spread) {
            return Arrays.stream(GRID)
                    .map(z -> {
                        double own = typical * Math.exp(spread * z);
                        double log = -z * z / 2 - Math.log(2 * Math.PI) / 2;
                        for (int i = 0; i < ages.length; i++) {
                            double hazard = Math.pow(Math.min(ages[i], lives[i]) / own, shape);
                            log += (lives[i] <= ages[i] ? Math.log(shape * hazard / lives[i]) : 0) - hazard;
                        }
                        return Math.exp(log);
                    })
                    .toArray();
        }
    }

    private static final double SPACING = 0.01;
    private static final double[] GRID =
            IntStream.rangeClosed(-800, 800).mapToDouble(i -> i * SPACING).toArray();

    private static List<Site> sites(Random random, int count, int units, double shape, double spread, double oldest) {
        return Stream.generate(() -> Site.draw(random, units, shape, spread, oldest))
                .limit(count)
                .toList();
    }

    private static Pool pool(List<Site> sites, String... models) {
        return new Pooling(
                        Source.of(sites.stream()
                                .flatMap(site -> site.blocks().stream())
                                .toList()),
                        PoolMembers.of(sites.stream().map(Site::member).toList(), Workers.inline()),
                        List.of(),
                        FitSettings.defaults(),
                        Workers.local(false, KernelChoice.QUICK_START),
                        step -> {})
                .fit(Stream.of(models).map(Model::parse).toList());
    }

    private static double bruteForce(List<Site> sites, double[] at) {
        return sites.stream()
                .mapToDouble(site -> Math.log(
                        SPACING * Arrays.stream(site.joint(at[0], at[1], at[2])).sum()))
                .sum();
    }

    /** A steep shape and a wide spread give each group with no failures a sharp cliff. */
    @ParameterizedTest
    @CsvSource({"1.5, 0.6", "6, 1.2"})
    void theFitIsTheMaximumOfABruteForceIntegral(double shape, double spread) {
        List<Site> sites = sites(new Random(1), 20, 8, shape, spread, 0.8);
        Pool pool = pool(sites, "weibull");
        PooledModel fit = pool.models().get(0);
        double[] at = fit.parameters().stream()
                .mapToDouble(ParameterEstimate::estimate)
                .toArray();
        double top = bruteForce(sites, at);

        assertThat(fit.typical().estimate().status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.typical().estimate().logLikelihood()).isCloseTo(top, within(1e-4));
        for (int j = 0; j < 2 * at.length; j++) {
            double[] moved = at.clone();
            moved[j / 2] *= j % 2 == 0 ? 1.003 : 0.997;
            assertThat(bruteForce(sites, moved)).isLessThan(top);
        }
        assertThat(sites).anyMatch(site -> site.member().summary().failures() == 0);
        for (Site site : sites) {
            double[] joint = site.joint(at[0], at[1], at[2]);
            double mean = Vectors.dot(joint, GRID) / Arrays.stream(joint).sum();
            assertThat(pool.shrink(site.member()).fits().get(0).estimate().values()[1])
                    .isCloseTo(at[1] * Math.exp(at[2] * mean), withinPercentage(0.01));
        }
    }

    @Test
    void aRateWhoseUnitIsAPowerOfTimeIsShiftedAsAScaleIs() {
        // With beta = 1 it is the log-logistic, in other parameters.
        List<PooledModel> fits = pool(
                        sites(new Random(2), 15, 10, 2, 0.7, 1.5), "log-logistic", "extended-weibull(beta=1)")
                .models();

        assertThat(fits.get(1).typical().estimate().logLikelihood())
                .isCloseTo(fits.get(0).typical().estimate().logLikelihood(), within(1e-4));
        assertThat(fits.get(1).spread().standardError())
                .isCloseTo(fits.get(0).spread().standardError(), withinPercentage(0.5));
    }

    @Test
    void identicalGroupsEndAtASpreadOfZeroWithTheFitOfAllRows() {
        Site site = Site.draw(new Random(3), 30, 2, 0, 2);
        Estimate alone = new Fitter(Source.of(site.blocks()))
                .fit(List.of(Model.parse("weibull")), Method.MLE)
                .get(0);
        for (int copies : new int[] {1, 6}) {
            PooledModel fit =
                    pool(Collections.nCopies(copies, site), "weibull").models().get(0);

            assertThat(fit.typical().estimate().status()).isEqualTo(Status.BOUNDARY);
            assertThat(fit.spread().estimate()).isZero();
            assertThat(fit.typical().estimate().logLikelihood())
                    .isCloseTo(copies * alone.logLikelihood(), within(1e-4));
        }
    }

    @Test
    void aModelThatCannotBeShiftedFailsWithTheReasonAndStopsNoOther() {
        Pool pool = pool(
                sites(new Random(4), 10, 10, 2, 0.5, 1),
                "normal",
                "weibull3",
                "weibull(scale=1)",
                "lindley",
                "gompertz");

        assertThat(pool.models())
                .extracting(each -> each.typical().estimate().usable())
                .containsExactly(false, false, false, false, true);
        assertThat(pool.models().get(0).typical().warnings().get(0)).contains("real line");
        assertThat(pool.models().get(1).typical().warnings().get(0)).contains("threshold");
        assertThat(pool.models().get(2).typical().warnings().get(0)).contains("free parameters cannot");
    }

    @Test
    void anErrorThatGroupsShareStaysInTheirTotalWhileTheirOwnAveragesOut() {
        // A rate of 0.001, with an error of 0.1 in its log, in each of 25 groups of 10⁸ units.
        Estimate rate = new Fitter(Source.of(List.of(Block.of(Kind.EXACT, new double[] {500, 1500}))))
                .fit(List.of(Model.parse("exponential")), Method.MLE)
                .get(0);
        Forecaster forecaster = new Forecaster(List.of(rate), new double[] {1}, 1);
        Fleet fleet = new Fleet(forecaster);
        fleet.add(forecaster, new RunningUnit(1, new double[0]), 1e8);
        double[] normal = Borrowing.deviates();
        Map<Borrowing, Double> errors = Map.of(
                new Borrowing(List.of(new double[] {0.1}), new double[] {-1}, new double[normal.length]),
                0.1,
                new Borrowing(
                        List.of(),
                        new double[] {-1},
                        Arrays.stream(normal).map(z -> 0.1 * z).toArray()),
                0.1 / 5);

        errors.forEach((borrowing, error) -> {
            double[] interval = IntStream.range(0, 25)
                    .mapToObj(g -> Projection.pooled(forecaster, List.of(borrowing), fleet, new double[] {1}, g))
                    .reduce(Projection.none(1), Projection::plus)
                    .whole()
                    .interval(0.95);
            assertThat(Math.log(interval[1] / interval[0])).isCloseTo(2 * 1.96 * error, withinPercentage(7));
        });
    }

    @ParameterizedTest
    @CsvSource({"30, 20, 2, 0.5, 0.4", "8, 30, 1.5, 0.3, 0.6", "150, 10, 3, 0.6, 0.3"})
    void boundsCoverEachGroupsLifeAndTheTotalOfFailuresToCome(
            int count, int units, double shape, double spread, double oldest) {
        Random random = new Random(5);
        double horizon = oldest / 2;
        int lives = 0;
        int totals = 0;
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            List<Site> sites = sites(random, count, units, shape, spread, oldest);
            Pool pool = pool(sites, "weibull");
            Projection total = Projection.none(1);
            double happened = 0;
            for (int g = 0; g < count; g++) {
                Site site = sites.get(g);
                Pool.MemberFits own = pool.shrink(site.member());
                Answer b10 = own.conclusion().answers().get(0);
                double truth = site.scale * Math.pow(-Math.log(0.9), 1 / shape);
                lives += b10.lower() <= truth && truth <= b10.upper() ? 1 : 0;
                Forecaster forecaster =
                        new Forecaster(List.of(own.fits().get(0).estimate()), new double[] {1}, horizon);
                Fleet fleet = new Fleet(forecaster);
                for (int i = 0; i < units; i++) {
                    if (site.lives[i] > site.ages[i]) {
                        fleet.add(forecaster, new RunningUnit(site.ages[i], new double[0]), 1);
                        happened += site.lives[i] <= site.ages[i] + horizon ? 1 : 0;
                    }
                }
                total = total.plus(Projection.pooled(
                        forecaster, List.copyOf(own.borrowings().values()), fleet, new double[] {horizon}, g));
            }
            double[] interval = total.whole().interval(0.95);
            totals += interval[0] <= happened && happened <= interval[1] ? 1 : 0;
        }
        double ofLives = lives / (double) (count * REPLICATES);
        double ofTotals = totals / (double) REPLICATES;
        System.out.printf("%d pooled groups: B10 covered %.3f, total covered %.3f%n", count, ofLives, ofTotals);

        assertThat(ofLives).isBetween(0.9, 0.99);
        assertThat(ofTotals).isGreaterThanOrEqualTo(0.8);
    }
}
