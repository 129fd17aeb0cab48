package org.lifefit.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Part;

class RankRegressionTest {
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    private static final double[] FAILURES = {60, 110, 190, 240, 300, 370, 520};
    private static final double[] SUSPENSIONS = {80, 150, 200, 400, 400, 600};

    private static List<Block> rows(double later) {
        return List.of(
                Block.of(
                        Kind.EXACT,
                        Arrays.stream(FAILURES).map(time -> time + later).toArray()),
                Block.of(
                        Kind.RIGHT,
                        Arrays.stream(SUSPENSIONS).map(time -> time + later).toArray()));
    }

    /** From plotting_positions of the Python package reliability. */
    @Test
    void ranksAllowForSuspensions() {
        assertThat(MedianRanks.of(Samples.partitioned(rows(0))).shares())
                .containsExactly(
                        new double[] {0.05223881, 0.13308458, 0.22201493, 0.32206157, 0.42210821, 0.52215485, 0.68889925
                        },
                        within(1e-8));
    }

    /** From the fitters of the Python package reliability; the last three from SciPy's linregress on its ranks. */
    @ParameterizedTest
    @CsvSource({
        "weibull, RRX, 1.4200725695911274, 464.7267157444873",
        "weibull, RRY, 1.4149725129596733, 466.0678506203525",
        "weibull(shape=2), RRY, 368.5666976127999,",
        "lognormal, RRX, 5.868500076806192, 1.0207398502191811",
        "lognormal, RRY, 5.878722385511658, 1.0405559760622018",
        "normal, RRY, 371.2410376448858, 223.950647593643",
        "log-logistic, RRX, 1.6892313712480602, 352.96035770206413",
        "gumbel-min, RRY, 435.36373569238293, 158.2316785791787",
        "exponential, RRX, 0.002030831594350527,",
        "exponential, RRY, 0.001985876830763334,",
        "frechet, RRX, 0.9754935265609858, 233.22409330252182",
        "gumbel, RRX, 279.7357171860344, 223.74762477666096",
        "logistic, RRX, 364.56448570313154, 122.87598016102847"
    })
    void agreesWithOtherPrograms(String model, Method method, double first, Double second) {
        Estimate fit = Samples.fit(rows(0), model, method);

        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.values()[0]).isCloseTo(first, withinPercentage(1e-7));
        assertThat(fit.values()[fit.values().length - 1])
                .isCloseTo(second == null ? first : second, withinPercentage(1e-7));
        assertThat(fit.logLikelihood()).isCloseTo(Samples.logLikelihood(rows(0), fit.distribution()), within(1e-9));
    }

    /** From SciPy's maximum of the correlation. */
    @Test
    void aThresholdGoesWhereThePointsLieStraightest() {
        Estimate fit = Samples.fit(rows(1000), "weibull3", Method.RRX);
        Estimate none = Samples.fit(Samples.complete(new double[] {1, 50, 60, 65, 70}), "weibull3", Method.RRY);

        assertThat(fit.values()).containsExactly(new double[] {1.41653756, 464.590245, 1000.370662}, within(2e-4));
        assertThat(1 - fit.objective()).isCloseTo(0.9964091300956598, within(1e-10));
        assertThat(none.status()).isEqualTo(Status.BOUNDARY);
        assertThat(none.limit(2)).isZero();
    }

    @Test
    void aCountIsAsManyRowsAndFailuresComeBeforeSuspensionsOfTheirAge() {
        MedianRanks ranks = MedianRanks.of(Source.of(List.of(
                Block.of(Kind.RIGHT, new double[] {10}, new double[] {2}),
                Block.of(Kind.EXACT, new double[] {20, 10}, new double[] {1, 2}))));

        // Ranks 1 and 2, then 2 + (5 + 1 - 2)/(1 + 1).
        assertThat(ranks.times()).containsExactly(10, 10, 20);
        assertThat(ranks.shares()).containsExactly(new double[] {0.7 / 5.4, 1.7 / 5.4, 3.7 / 5.4}, within(1e-15));
    }

    /** Nothing but the ranks decides the line, so the sample that holds each one exactly gives back its model. */
    @ParameterizedTest
    @EnumSource(names = {"RRX", "RRY"})
    void everyPaperStraightensItsModelWhateverIsFixed(Method method) {
        for (Part part : Catalogue.parts().stream()
                .filter(each -> each.paper().isPresent())
                .toList()) {
            Model model = Model.parse(part.name());
            double[] truth =
                    Arrays.copyOf(new double[] {1.7, 3, 0.4}, model.free().size());
            double[] times = IntStream.rangeClosed(1, 9000)
                    .mapToDouble(i -> (i - 0.3) / 9000.4)
                    .map(model.at(truth)::quantile)
                    .toArray();
            Fitter fitter = new Fitter(Samples.partitioned(Samples.complete(times)));
            assertThat(fitter.fit(List.of(model), method).get(0).values())
                    .as(part.name())
                    .containsExactly(truth, within(1e-5));
            for (int j = 0; j < truth.length; j++) {
                Model held =
                        Model.parse(part.name() + "(" + part.parameters().get(j).name() + "=" + truth[j] + ")");
                assertThat(fitter.fit(List.of(held), method)
                                .get(0)
                                .distribution()
                                .quantile(0.2))
                        .as("%s", held)
                        .isCloseTo(model.at(truth).quantile(0.2), withinPercentage(1e-3));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"weibull(shape=1.5, scale=10)", "lognormal(meanlog=2, sdlog=0.7)"})
    void boundsCoverAmongSuspensions(String truth) {
        Model model = Model.parse(truth);
        int replicates = 500;
        double[] pool = Samples.draw(truth, 60 * replicates, 3);
        double[] values = model.released().free().stream()
                .mapToDouble(each -> model.fixed().get(each.name()))
                .toArray();
        for (int j = 0; j < values.length; j++) {
            int covered = 0;
            for (int r = 0; r < replicates; r++) {
                List<Block> sample = Samples.censored(Arrays.copyOfRange(pool, 60 * r, 60 * (r + 1)), 15, r);
                double[] bounds =
                        Samples.fit(sample, model.part().name(), Method.RRX).wald(j, 0.9);
                covered += bounds[0] < values[j] && values[j] < bounds[1] ? 1 : 0;
            }

            assertThat(covered / (double) replicates).isBetween(0.86, 0.97);
        }
    }

    @Test
    void refusesWhatHasNoRanksOrNoPaper() {
        BlockBuilder inspected = new BlockBuilder(0);
        inspected.add(1, 2, 0, 1, new double[0]);
        inspected.add(2, INFINITE, 0, 1, new double[0]);

        assertThatThrownBy(() -> Samples.fit(inspected.finish(), "weibull", Method.RRX))
                .hasMessageContaining("intervals");
        assertThatThrownBy(() -> Samples.fit(rows(0), "gamma", Method.RRY)).hasMessageContaining("probability paper");
        assertThat(Samples.fit(Samples.complete(new double[] {5, 5, 5}), "weibull", Method.RRX)
                        .status())
                .isEqualTo(Status.FAILED);
    }
}
