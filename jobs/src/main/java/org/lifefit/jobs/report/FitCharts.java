package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.model.Distribution;
import org.lifefit.jobs.report.Series.Style;

/** Draws fitted models against the data's empirical curve. No chart grows with the number of rows. */
public final class FitCharts {
    private static final String HISTOGRAM = "Histogram and densities";
    private static final int BAND_POINTS = 60;

    private final Map<String, Distribution> models = new LinkedHashMap<>();
    private final Map.Entry<String, Fit> first;
    private final EmpiricalSeries data;
    private final double longest;
    private final double level;
    private final Axis time;

    /** Takes at least one named fit. The first is drawn with its bounds, up to the longest time observed. */
    public FitCharts(Map<String, Fit> fits, Empirical empirical, double longest, double level) {
        fits.forEach((name, fit) -> models.put(name, fit.distribution()));
        this.first = fits.entrySet().iterator().next();
        this.longest = longest;
        this.level = level;
        this.data = new EmpiricalSeries(
                empirical,
                empirical.start() > 0 ? first.getValue().distribution().survival(empirical.start()) : 1);
        double[] times = empirical.times();
        this.time = times.length == 0
                ? AxisPoints.time(0, longest, longest)
                : AxisPoints.time(times[0], times[times.length / 2], longest);
    }

    /** The fitted function beside its estimate from the data alone. */
    public Chart against(CurveKind curve) {
        return switch (curve) {
            case DENSITY -> time.scale() == Axis.Scale.LOG ? logDensity() : density();
            case SURVIVAL -> share(curve, surviving -> surviving);
            case CDF -> share(curve, surviving -> 1 - surviving);
            case HAZARD -> hazard();
            case REVERSED_HAZARD, CUMULATIVE_HAZARD ->
                throw new IllegalArgumentException(curve + " has no estimate from data");
        };
    }

    private Chart density() {
        Series bars = data.histogram();
        double[] edges = bars.x();
        Axis range =
                edges.length <= 2 ? time : AxisPoints.time(edges[0], edges[edges.length - 1], edges[edges.length - 1]);
        List<Series> lines = CurveKind.DENSITY.lines(models, range);
        Axis upright =
                CurveKind.DENSITY.axis(lines, Arrays.stream(bars.y()).max().orElse(0));
        String caption =
                data.curve().estimator() == Empirical.Estimator.EMPIRICAL ? "" : "The bars allow for censoring.";
        return new Chart(HISTOGRAM, caption, range, upright, List.of(bars)).with(lines);
    }

    /** Over many decades a density is readable only as that of ln t, which is t·f(t). */
    private Chart logDensity() {
        List<Series> series = new ArrayList<>(List.of(data.logHistogram(longest)));
        for (Series line : CurveKind.DENSITY.lines(models, time)) {
            Arrays.setAll(line.y(), i -> line.x()[i] * line.y()[i]);
            series.add(line);
        }
        Axis upright = Axis.linear("Density of ln(time)").from(0);
        return new Chart(HISTOGRAM, "Equal areas hold equal shares of the units.", time, upright, series);
    }

    private Chart share(CurveKind curve, DoubleUnaryOperator fromSurvival) {
        List<Series> series = new ArrayList<>(
                List.of(data.steps(time.min().orElseThrow(), longest, fromSurvival), band(fromSurvival)));
        series.addAll(curve.lines(models, time));
        Axis free = Axis.linear(curve.title());
        Axis upright = !data.fewFailed() ? free.between(0, 1) : curve == CurveKind.CDF ? free.from(0) : free.upTo(1);
        String caption =
                "The band is the pointwise " + NumberWords.percent(level) + " Wald interval of " + first.getKey() + ".";
        return new Chart(curve.title(), caption, time, upright, series);
    }

    private Series band(DoubleUnaryOperator fromSurvival) {
        Fit fit = first.getValue();
        double[] all = AxisPoints.along(time);
        double[] grid = IntStream.range(0, BAND_POINTS)
                .mapToDouble(i -> all[i * (all.length - 1) / (BAND_POINTS - 1)])
                .filter(x -> x > 0 || fit.estimate().model().realLine())
                .toArray();
        List<Answer> answers = Arrays.stream(grid)
                .mapToObj(x -> fit.wald(Question.reliability(x), level))
                .toList();
        return Series.band(
                NumberWords.percent(level) + " bounds",
                0,
                grid,
                answers.stream().mapToDouble(Answer::lower).map(fromSurvival).toArray(),
                answers.stream().mapToDouble(Answer::upper).map(fromSurvival).toArray());
    }

    private Chart hazard() {
        List<Series> lines = CurveKind.HAZARD.lines(models, time);
        String caption = "The failure rate of units still running: rising means wear, falling means early failures.";
        return new Chart("Hazard", caption, time, CurveKind.HAZARD.axis(lines, 0), List.of(data.hazard())).with(lines);
    }

    /** Empty where no failure time is positive. */
    Chart weibullPlot() {
        MedianRanks ranks = data.curve().ranks();
        double[] times = ranks == null ? data.times() : ranks.times();
        double[] failed = ranks == null ? data.failed() : ranks.shares();
        int[] kept = IntStream.range(0, failed.length)
                .filter(i -> times[i] > 0 && failed[i] > 0 && failed[i] < 1)
                .toArray();
        String title = "Weibull probability plot";
        if (kept.length == 0) {
            return new Chart(title, "", time, time, List.of());
        }
        double[] x = Arrays.stream(kept).mapToDouble(i -> times[i]).toArray();
        double[] y = Arrays.stream(kept).mapToDouble(i -> failed[i]).toArray();
        Axis logTime = Axis.log("Time").between(x[0] / 1.3, x[x.length - 1] * 1.3);
        Axis share = Axis.weibull("Share failed").between(y[0] / 2, 1 - Math.pow(1 - y[y.length - 1], 1.5));
        List<Series> points = List.of(new Series("Data", Style.POINTS, x, y));
        return new Chart(
                        title,
                        "Weibull lifetimes lie on a straight line."
                                + (ranks == null ? "" : " The points are median ranks."),
                        logTime,
                        share,
                        points)
                .with(CurveKind.CDF.lines(models, logTime));
    }

    /** Fitted against observed shares failed. */
    public Chart probabilityPlot() {
        return diagonal("P-P plot", "share failed", data.failed(), data.times(), Distribution::cdf, Axis::linear);
    }

    Chart quantilePlot() {
        Function<String, Axis> axis = time.scale() == Axis.Scale.LOG ? Axis::log : Axis::linear;
        return diagonal("Q-Q plot", "time", data.times(), data.failed(), Distribution::quantile, axis);
    }

    private Chart diagonal(
            String title,
            String quantity,
            double[] observed,
            double[] arguments,
            ToDoubleBiFunction<Distribution, Double> fitted,
            Function<String, Axis> axis) {
        List<Series> series = new ArrayList<>();
        models.forEach((name, model) -> {
            double[] y = Arrays.stream(arguments)
                    .map(x -> fitted.applyAsDouble(model, x))
                    .toArray();
            series.add(new Series(name, Style.POINTS, series.size(), observed, y));
        });
        if (observed.length > 0) {
            double last = observed[observed.length - 1];
            series.add(Series.guide("", observed[0], observed[0], last, last));
        }
        String caption = "A good fit stays close to the diagonal.";
        return new Chart(title, caption, axis.apply("Observed " + quantity), axis.apply("Fitted " + quantity), series);
    }
}
