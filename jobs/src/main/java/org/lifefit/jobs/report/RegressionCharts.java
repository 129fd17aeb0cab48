package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.checks.Residuals;
import org.lifefit.core.inference.effects.Stratum;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.inference.empirical.EquivalentAges;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.regression.Parameterisation;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.report.Series.Style;

/** The charts by which a fit with covariates is judged against its data. */
final class RegressionCharts {
    private static final int MOST_EFFECTS = 20;

    private final Fit fit;
    private final Estimate estimate;
    private final Covariates covariates;
    private final List<Observation> rows;
    private final double level;

    /** For a usable fit, and the rows of the summary that it was fitted to. */
    RegressionCharts(Fit fit, Covariates covariates, List<Observation> rows, double level) {
        this.fit = fit;
        this.estimate = fit.estimate();
        this.covariates = covariates;
        this.rows = EquivalentAges.of(rows, estimate);
        this.level = level;
    }

    List<Chart> all() {
        List<Chart> charts = new ArrayList<>(List.of(conditions()));
        charts.addAll(new StressCharts(fit, covariates, rows, level).all());
        charts.add(effects());
        charts.add(residuals());
        return charts.stream().filter(chart -> !chart.series().isEmpty()).toList();
    }

    /** Points and a line for each condition, on Weibull paper, and the line at the use condition. */
    private Chart conditions() {
        List<Stratum> strata = Stratum.of(rows, estimate, level);
        List<Series> points = IntStream.range(0, strata.size())
                .mapToObj(s -> points(strata, s))
                .toList();
        DoubleSummaryStatistics times =
                points.stream().flatMapToDouble(each -> Arrays.stream(each.x())).summaryStatistics();
        DoubleSummaryStatistics shares =
                points.stream().flatMapToDouble(each -> Arrays.stream(each.y())).summaryStatistics();
        String title = "Probability plot for each condition";
        if (times.getCount() == 0) {
            return new Chart(title, "", Axis.linear(""), Axis.linear(""), List.of());
        }
        double[] use = UseCondition.design(covariates, fit.covariateValues());
        boolean determined = estimate.determinacy().curve(use);
        boolean apart = determined
                && strata.stream()
                        .noneMatch(each ->
                                each.level() && Arrays.equals(each.members().get(0), use));
        double low = Math.min(shares.getMin() / 2, 0.1);
        DoubleStream.of(low, 0.1)
                .map(fit.distribution()::quantile)
                .filter(age -> determined && age < Double.POSITIVE_INFINITY && (age > 0 || times.getMin() <= 0))
                .forEach(times);
        double margin = (times.getMax() - times.getMin()) / 20;
        Axis time = times.getMin() > 0
                ? Axis.log("Time").between(times.getMin() / 1.5, times.getMax() * 1.5)
                : Axis.linear("Time").between(times.getMin() - margin, times.getMax() + margin);
        double[] grid = AxisPoints.along(time);
        List<Series> series = new ArrayList<>(points);
        for (int s = 0; s < strata.size(); s++) {
            if (strata.get(s).members().stream().allMatch(estimate.determinacy()::curve)) {
                series.add(new Series(
                        points.get(s).name(), Style.LINE, s, grid, strata.get(s).failed(estimate, grid)));
            }
        }
        if (apart) {
            series.add(new Series(
                    UseCondition.words(covariates, use),
                    Style.DASHED,
                    grid,
                    Arrays.stream(grid).map(fit.distribution()::cdf).toArray()));
        }
        String caption = (strata.get(0).level()
                        ? ""
                        : "The conditions are too many to draw, so units are banded by their fitted life. ")
                + "Each line should pass through the points of its colour. The paper is Weibull's.";
        return new Chart(
                title,
                caption,
                time,
                Axis.weibull("Share failed").between(low, Math.max(0.5, 1 - Math.pow(1 - shares.getMax(), 1.5))),
                series);
    }

    private Series points(List<Stratum> strata, int place) {
        Stratum stratum = strata.get(place);
        Empirical curve = stratum.curve();
        double entered = curve.start() > 0 ? 1 - stratum.failed(estimate, new double[] {curve.start()})[0] : 1;
        double[] failed = new EmpiricalSeries(curve, entered).failed();
        int[] kept = IntStream.range(0, failed.length)
                .filter(i -> failed[i] > 0 && failed[i] < 1)
                .toArray();
        String name = stratum.level()
                ? UseCondition.words(covariates, stratum.members().get(0))
                : "Band " + (place + 1)
                        + (place == 0 ? ", shortest lives" : place == strata.size() - 1 ? ", longest lives" : "");
        return new Series(
                name,
                Style.POINTS,
                place,
                Arrays.stream(kept).mapToDouble(i -> curve.times()[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> failed[i]).toArray());
    }

    /** Each is multiplied by the range of its term, which puts terms of any unit on one scale. */
    private Chart effects() {
        Parameterisation parameters = estimate.parameterisation();
        int first = estimate.model().free().size();
        int[] shown = IntStream.range(0, parameters.effects().size())
                .filter(j -> estimate.identified()[first + j])
                .limit(MOST_EFFECTS)
                .toArray();
        List<String> labels = new ArrayList<>();
        List<Series> series = new ArrayList<>();
        for (int place = 0; place < shown.length; place++) {
            int effect = shown[shown.length - 1 - place];
            DoubleSummaryStatistics seen = rows.stream()
                    .mapToDouble(row -> row.covariates()[parameters.column(effect)])
                    .summaryStatistics();
            double range = first + effect < parameters.dense() ? seen.getMax() - seen.getMin() : 1;
            ParameterEstimate value = fit.parameters().get(first + effect);
            labels.add(value.name().substring("effect.".length()));
            series.add(new Series(
                    "", Style.LINE, 0, new double[] {range * value.lower(), range * value.upper()}, new double[] {
                        place, place
                    }));
            series.add(new Series("", Style.POINTS, 0, new double[] {range * value.estimate()}, new double[] {place}));
        }
        if (shown.length > 0) {
            series.add(Series.guide("", 0, -0.6, 0, shown.length - 0.4));
        }
        String caption = "With " + NumberWords.percent(level)
                + " intervals. One that crosses the dashed line may be no effect at all."
                + (shown.length < parameters.effects().size()
                        ? " The tables below have those that are not drawn."
                        : "");
        return new Chart("Effects", caption, Axis.linear("Effect × its term's range"), Axis.rows(labels), series);
    }

    /** The residuals' own cumulative hazard against them, on log axes, where a low B-life can be seen. */
    private Chart residuals() {
        Empirical curve = Empirical.of(Residuals.of(rows, estimate), level);
        double before = Math.max(0, curve.start());
        double[] x = curve.times();
        double[] y = Arrays.stream(new EmpiricalSeries(curve, Math.exp(-before)).failed())
                .map(share -> -Math.log1p(-share))
                .toArray();
        DoubleUnaryOperator hazard =
                survival -> survival > 0 && survival < 1 ? before - Math.log(survival) : Double.NaN;
        List<Series> series = x.length == 0
                ? List.of()
                : List.of(
                        Series.band(
                                NumberWords.percent(level) + " bounds",
                                0,
                                x,
                                Arrays.stream(curve.upper()).map(hazard).toArray(),
                                Arrays.stream(curve.lower()).map(hazard).toArray()),
                        new Series("Residuals", Style.POINTS, 0, x, y),
                        Series.guide("", x[0], x[0], x[x.length - 1], x[x.length - 1]));
        return new Chart(
                "Cox-Snell residuals",
                "If the model is right, the points follow the diagonal.",
                Axis.log("Fitted cumulative hazard at failure"),
                Axis.log("Observed cumulative hazard"),
                series);
    }
}
