package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.regression.Regression;
import org.lifefit.core.regression.terms.Transform;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.report.Series.Style;

/** Draws life against each numeric covariate, out to the use condition, with the other covariates held there. */
final class StressCharts {
    private static final int MOST_CHARTS = 3;
    private static final int GRID = 40;
    private static final int MOST_POINTS = 400;
    private static final double MEDIAN = 0.5;

    private final Fit fit;
    private final Covariates covariates;
    private final double level;
    private final Regression regression;

    /** The rows that are drawn, and the values of the columns in all that tell them. */
    private final List<Observation> drawn;

    private final List<List<Object>> seen;

    StressCharts(Fit fit, Covariates covariates, List<Observation> rows, double level) {
        this.fit = fit;
        this.covariates = covariates;
        this.level = level;
        this.regression = fit.estimate().parameterisation().at(fit.estimate().theta());
        this.drawn = Stream.of(true, false)
                .flatMap(failed ->
                        AxisPoints.thinned(
                                rows.stream()
                                        .filter(row -> row.failed() == failed)
                                        .toList(),
                                MOST_POINTS)
                                .stream())
                .toList();
        this.seen = rows.stream()
                .map(Observation::covariates)
                .map(covariates::values)
                .flatMap(Optional::stream)
                .toList();
    }

    /** None for an indicator, or where the terms do not tell the columns' values. */
    List<Chart> all() {
        return covariates.values(UseCondition.design(covariates, fit.covariateValues())).stream()
                .flatMap(use -> IntStream.range(0, use.size())
                        .filter(variable -> covariates.variables().get(variable).numeric()
                                && values(variable).distinct().count() > 1
                                && values(variable).anyMatch(value -> value != 0 && value != 1))
                        .limit(MOST_CHARTS)
                        .mapToObj(variable -> chart(variable, use)))
                .toList();
    }

    private DoubleStream values(int variable) {
        return seen.stream().mapToDouble(values -> (Double) values.get(variable));
    }

    private Chart chart(int variable, List<Object> use) {
        String column = covariates.columns().get(variable);
        double used = (Double) use.get(variable);
        DoubleSummaryStatistics range =
                DoubleStream.concat(values(variable), DoubleStream.of(used)).summaryStatistics();
        boolean logged = covariates.terms().stream()
                .flatMap(term -> term.factors().stream())
                .anyMatch(factor -> factor.column().equals(column) && factor.scale() == Transform.Metric.LOG);
        Axis stress = logged ? Axis.log(column) : Axis.linear(column);
        double[] grid = AxisPoints.thinned(
                        Arrays.stream(AxisPoints.along(stress.between(range.getMin(), range.getMax())))
                                .boxed()
                                .toList(),
                        GRID)
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        Question asked = fit.answers(Question.Type.LIFE).stream()
                .map(Answer::question)
                .findFirst()
                .orElse(Question.life(0.1));
        List<Answer> answers = answers(asked, variable, use, grid);
        List<Series> series = new ArrayList<>(List.of(
                points("Failed", Style.POINTS, variable, use),
                points("Still running", Style.RINGS, variable, use),
                Series.band(
                        NumberWords.percent(level) + " bounds",
                        0,
                        grid,
                        of(answers, Answer::lower),
                        of(answers, Answer::upper)),
                new Series(asked.label(), Style.LINE, 0, grid, of(answers, Answer::estimate))));
        if (asked.at() != MEDIAN) {
            series.add(new Series(
                    "Median life",
                    Style.LINE,
                    1,
                    grid,
                    of(answers(Question.life(MEDIAN), variable, use, grid), Answer::estimate)));
        }
        DoubleSummaryStatistics lives = series.stream()
                .flatMapToDouble(each -> Arrays.stream(each.y()))
                .filter(Double::isFinite)
                .summaryStatistics();
        series.add(Series.guide("The answers' " + column, used, lives.getMin(), used, lives.getMax()));
        String caption = "The band is the pointwise Wald interval."
                + (use.size() > 1
                        ? " The other covariates are those of the answers, and the fit has carried each point to them."
                        : "");
        return new Chart(
                "Life against " + column,
                caption,
                stress,
                lives.getMin() > 0 ? Axis.log("Life") : Axis.linear("Life"),
                series);
    }

    private static double[] of(List<Answer> answers, ToDoubleFunction<Answer> part) {
        return answers.stream().mapToDouble(part).toArray();
    }

    private List<Answer> answers(Question question, int variable, List<Object> use, double[] grid) {
        return Arrays.stream(grid)
                .mapToObj(value -> design(use, variable, value)
                        .map(design -> at(design).wald(question, level))
                        .orElse(new Answer(question, Double.NaN, Double.NaN, Double.NaN, false)))
                .toList();
    }

    private Fit at(double[] design) {
        return new Fit(
                fit.estimate(),
                fit.rank(),
                fit.interval(),
                fit.parameters(),
                fit.errors(),
                fit.statistics(),
                null,
                List.of(),
                UseCondition.terms(covariates, design),
                List.of(),
                List.of(),
                fit.reach());
    }

    /** Nothing where a term has no value between those of the data, as 1/x has none at 0. */
    private Optional<double[]> design(List<Object> use, int variable, double value) {
        List<Object> values = new ArrayList<>(use);
        values.set(variable, value);
        boolean defined = covariates.terms().stream()
                .flatMap(term -> term.factors().stream())
                .allMatch(factor -> !factor.column().equals(covariates.columns().get(variable))
                        || Double.isFinite(factor.of(value)));
        return defined ? Optional.of(covariates.design(values)) : Optional.empty();
    }

    /** A failure in an interval stands at its upper end. Each age keeps its share failed as the other covariates change. */
    private Series points(String name, Style style, int variable, List<Object> use) {
        DoubleStream.Builder x = DoubleStream.builder();
        DoubleStream.Builder y = DoubleStream.builder();
        for (Observation row : drawn.stream()
                .filter(each -> each.failed() == (style == Style.POINTS))
                .toList()) {
            covariates
                    .values(row.covariates())
                    .map(values -> (Double) values.get(variable))
                    .ifPresent(value -> design(use, variable, value).ifPresent(design -> {
                        double age = use.size() == 1
                                ? row.lastSeen()
                                : regression
                                        .of(design)
                                        .quantileAtLogOdds(
                                                regression.of(row.covariates()).logOdds(row.lastSeen()));
                        x.add(value);
                        y.add(age > 0 || fit.estimate().model().realLine() ? age : Double.NaN);
                    }));
        }
        return new Series(name, style, x.build().toArray(), y.build().toArray());
    }
}
