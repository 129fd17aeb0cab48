package org.lifefit.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lifefit.core.data.Block;
import org.lifefit.core.data.BlockBuilder;
import org.lifefit.core.data.Kind;
import org.lifefit.core.data.Source;
import org.lifefit.core.inference.Analysis;
import org.lifefit.core.inference.Conclusion;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.model.Model;
import org.lifefit.jobs.fit.FitRequest;
import org.lifefit.jobs.fit.GroupFit;
import org.lifefit.jobs.input.Covariates;

class FitReportTest {
    private static final Conclusion NO_ANSWER = new Conclusion(Map.of(), List.of(), Map.of(), List.of());

    private static final List<Model> EXPONENTIAL = List.of(Model.parse("exponential"));

    private static Analysis analyse(List<Model> models, Block... blocks) {
        return Analysis.run(
                Source.of(List.of(blocks)), models, FitSettings.defaults().withCurves(true));
    }

    /** Failures at 1, 3 and 4, and units running at 2 and 10: the exponential's rate is 3/20. */
    private static Analysis censored() {
        return analyse(
                EXPONENTIAL, Block.of(Kind.EXACT, new double[] {1, 3, 4}), Block.of(Kind.RIGHT, new double[] {2, 10}));
    }

    @Test
    void chartsHoldTheKaplanMeierCurveAndTheFittedOne() throws IOException {
        Map<String, JsonNode> charts = Charts.of(page(censored()));

        assertThat(charts)
                .containsOnlyKeys(
                        "Histogram and densities",
                        "Share surviving",
                        "Hazard",
                        "Weibull probability plot",
                        "P-P plot",
                        "Q-Q plot",
                        "Profile of exponential.rate");
        assertThat(Charts.values(charts.get("Share surviving"), "Kaplan-Meier", "y"))
                .containsExactly(new double[] {1, 0.8, 8.0 / 15, 4.0 / 15, 4.0 / 15}, within(1e-6));
        assertThat(Charts.values(charts.get("Hazard"), "exponential", "y")[50]).isCloseTo(0.15, within(1e-5));
        assertThat(Charts.values(charts.get("P-P plot"), "exponential", "x"))
                .containsExactly(new double[] {0.1, 1.0 / 3, 0.6}, within(1e-6));
        assertThat(Charts.values(charts.get("P-P plot"), "exponential", "y")[0])
                .isCloseTo(1 - Math.exp(-0.15), within(1e-5));
        assertThat(Charts.values(charts.get("Q-Q plot"), "exponential", "y")[2])
                .isCloseTo(-Math.log(0.4) / 0.15, within(1e-3));
    }

    /** Of ten units, two fail in (0, 1] and three in (1, 2], and five outlive 2. */
    @Test
    void inspectedUnitsArePlottedAtTheShareFoundFailed() throws IOException {
        BlockBuilder rows = new BlockBuilder(0);
        rows.add(0, 1, 0, 2, new double[0]);
        rows.add(1, 2, 0, 3, new double[0]);
        rows.add(2, Double.POSITIVE_INFINITY, 0, 5, new double[0]);

        JsonNode plot = Charts.of(page(analyse(EXPONENTIAL, rows.finish().toArray(Block[]::new))))
                .get("Weibull probability plot");

        assertThat(Charts.values(plot, "Data", "y")).containsExactly(new double[] {0.2, 0.5}, within(1e-4));
    }

    @Test
    void aHistogramOverManyDecadesHasUnitAreaInLogTime() throws IOException {
        Block times = Block.of(Kind.EXACT, new double[] {0.01, 0.1, 1, 10, 1000, 1e5});

        JsonNode chart = Charts.of(page(analyse(EXPONENTIAL, times))).get("Histogram and densities");

        double[] edges = Charts.values(chart, "Data", "x");
        assertThat(Arrays.stream(Charts.values(chart, "Data", "y")).sum() * Math.log(edges[1] / edges[0]))
                .isCloseTo(1, within(1e-5));
    }

    @Test
    void narrowIntervalsKeepTheirDigits() {
        assertThat(FitWords.interval(99.99812, 100.00391)).isEqualTo("99.99812 to 100.0039");
    }

    @Test
    void thePageDoesNotGrowWithTheRows() {
        SplittableRandom random = new SplittableRandom(1);
        int[] sizes = IntStream.of(2_000, 200_000)
                .mapToObj(rows -> random.doubles(rows).map(u -> -Math.log1p(-u)).toArray())
                .mapToInt(times ->
                        page(analyse(EXPONENTIAL, Block.of(Kind.EXACT, times))).length())
                .toArray();

        assertThat(sizes[1]).isLessThan(sizes[0] + 20_000).isLessThan(1_000_000);
    }

    @Test
    void withNoFailuresThePageSaysWhyAndDrawsNothing() throws IOException {
        String html = page(analyse(List.of(Model.parse("weibull")), Block.of(Kind.RIGHT, new double[] {2, 10})));

        assertThat(html.contains("No model could be fitted")).isTrue();
        assertThat(Charts.of(html)).isEmpty();
    }

    @Test
    void ofManyGroupsThoseWithMostFailuresAreListed() {
        List<Fit> fits = censored().fits();
        List<GroupFit> groups = IntStream.iterate(500, i -> i > 0, i -> i - 1)
                .mapToObj(i -> new GroupFit(
                        List.of("site-" + i + "."),
                        1000,
                        1000,
                        i,
                        10,
                        fits,
                        NO_ANSWER,
                        List.of(),
                        null,
                        Map.of(),
                        Map.of(),
                        null,
                        List.of()))
                .toList();
        FitRequest request =
                new FitRequest(EXPONENTIAL, Covariates.NONE, FitSettings.defaults(), List.of("site"), 500, false);

        String html = new GroupReport(request, groups, Map.of()).html("a.csv", 9000, null);

        assertThat(Stream.of("site-500.", "site-401.", "site-400.", "100 of the 9,000 groups")
                        .map(html::contains))
                .containsExactly(true, true, false, true);
    }

    private static String page(Analysis analysis) {
        return FitReport.html("a.csv", analysis, NO_ANSWER, Covariates.NONE, Map.of());
    }
}
