package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.lifefit.core.study.SummaryRow;

/** Draws how estimators behave as samples grow. */
public final class StudyCharts {
    /** The criteria that are drawn for each quantity. */
    public static final List<PerformanceMeasure> CRITERIA = List.of(
            PerformanceMeasure.BIAS, PerformanceMeasure.MSE, PerformanceMeasure.COVERAGE, PerformanceMeasure.LENGTH);

    private static final int MOST_SIZES = 200;

    private StudyCharts() {}

    /** Splits rows by a key, keeping their order. */
    public static <K, T> Map<K, List<T>> split(List<T> rows, Function<T, K> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** One criterion against n with a line for each method, from the rows of one scenario and one quantity. */
    public static Chart chart(List<SummaryRow> rows, PerformanceMeasure criterion, double level) {
        List<Series> series = new ArrayList<>();
        split(rows, SummaryRow::method).forEach((method, all) -> {
            List<SummaryRow> kept = AxisPoints.thinned(
                    all.stream().sorted(Comparator.comparingInt(SummaryRow::n)).toList(), MOST_SIZES);
            series.add(new Series(
                    method,
                    Series.Style.DOTTED_LINE,
                    series.size(),
                    kept.stream().mapToDouble(SummaryRow::n).toArray(),
                    kept.stream().mapToDouble(row -> criterion.of(row).value()).toArray()));
        });
        double from = rows.stream().mapToInt(SummaryRow::n).min().orElse(1);
        double to = rows.stream().mapToInt(SummaryRow::n).max().orElse(1);
        boolean signed = criterion == PerformanceMeasure.BIAS || criterion == PerformanceMeasure.COVERAGE;
        if (signed && !series.stream().allMatch(Series::isEmpty)) {
            double target = criterion == PerformanceMeasure.BIAS ? 0 : level;
            series.add(Series.guide("", from, target, to, target));
        }
        return new Chart(
                criterion.title() + " of " + rows.get(0).parameter(),
                "",
                Axis.log("Sample size"),
                signed ? Axis.linear(criterion.title()) : Axis.log(criterion.title()),
                series);
    }
}
