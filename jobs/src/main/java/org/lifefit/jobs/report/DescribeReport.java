package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.lifefit.core.model.Model;
import org.lifefit.core.properties.Description;

/** The report on one fully specified model, or on a grid of them. */
public final class DescribeReport {
    private static final int MOST_PARAMETERS = 8;
    private static final int MOST_LINES = 8;
    private static final int MOST_POINTS = 200;
    private static final int MOST_ROWS = 100;
    private static final double UNCHANGED = 1e-6;
    private static final List<String> SHAPES = List.of("skewness", "kurtosis", "bowleySkewness", "moorsKurtosis");

    private DescribeReport() {}

    public static String html(List<Description> all) {
        List<Model> models = all.stream().map(Description::model).toList();
        Model first = models.get(0);
        Page page = new Page(
                all.size() == 1 ? first.toString() : all.size() + " cases of " + first.released(),
                "Curves, properties, and how the shape follows the parameters.");
        if (all.size() > MOST_LINES) {
            page.warning("Each chart shows at most " + MOST_LINES + " lines, and the table " + MOST_ROWS
                    + " rows. The CSV files hold every case.");
        }
        Map<String, Model> drawn = ModelLabels.of(AxisPoints.thinned(models, MOST_LINES));
        page.charts(Arrays.stream(CurveKind.values())
                .map(curve -> curve.chart(drawn))
                .toList());
        page.heading("Properties");
        List<String> varying = ModelLabels.varying(models);
        properties(page, all, varying);
        page.heading("Skewness and kurtosis");
        page.paragraph("One parameter moves while the others keep their values. A gap is where a moment does not exist;"
                + " Bowley's and Moors's measures need only quantiles.");
        if (varying.isEmpty()) {
            first.released().free().stream().limit(MOST_PARAMETERS).forEach(free -> around(page, first, free.name()));
        }
        for (String parameter : varying.stream().limit(MOST_PARAMETERS).toList()) {
            page.subheading(parameter)
                    .charts(SHAPES.stream()
                            .map(shape -> overGrid(all, varying, parameter, shape))
                            .toList());
        }
        return page.html();
    }

    private static void properties(Page page, List<Description> all, List<String> varying) {
        List<String> header = new ArrayList<>(varying);
        header.add("Hazard");
        all.get(0).properties().keySet().forEach(key -> header.add(spelledOut(key)));
        List<List<TableCell>> rows = new ArrayList<>();
        for (Description description : all.stream().limit(MOST_ROWS).toList()) {
            List<TableCell> row = new ArrayList<>();
            varying.forEach(name -> row.add(TableCell.number(ModelLabels.value(description.model(), name))));
            row.add(TableCell.text(description.hazardShape().key()));
            description.properties().values().forEach(value -> row.add(TableCell.number(value)));
            rows.add(row);
        }
        page.table(header, rows);
    }

    private static String spelledOut(String key) {
        return StringUtils.capitalize(key.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT));
    }

    /** The shape as one parameter moves away from its value. */
    private static void around(Page page, Model model, String parameter) {
        Map<String, Model> alone = Map.of("", model);
        List<Chart> byQuantiles = ShapeCharts.along(parameter, alone, false);
        page.subheading(parameter + ", now " + TableCell.format(ModelLabels.value(model, parameter)));
        if (byQuantiles.stream().allMatch(DescribeReport::flat)) {
            page.paragraph("Moving it does not change these measures.");
        } else {
            page.charts(Stream.concat(ShapeCharts.along(parameter, alone, true).stream(), byQuantiles.stream())
                    .toList());
        }
    }

    private static boolean flat(Chart chart) {
        return !chart.series().isEmpty()
                && chart.series().stream()
                        .allMatch(line -> Arrays.stream(line.y()).allMatch(y -> Math.abs(y - line.y()[0]) < UNCHANGED));
    }

    /** One measure against one parameter of the grid, with a line for each setting of the others. */
    private static Chart overGrid(List<Description> all, List<String> varying, String parameter, String measure) {
        List<String> others =
                varying.stream().filter(name -> !name.equals(parameter)).toList();
        ToDoubleFunction<Description> value = one -> ModelLabels.value(one.model(), parameter);
        Map<String, List<Description>> lines = StudyCharts.split(
                all.stream().sorted(Comparator.comparingDouble(value)).toList(),
                one -> ModelLabels.label(one.model(), others));
        List<Series> series = new ArrayList<>();
        for (Map.Entry<String, List<Description>> line :
                AxisPoints.thinned(List.copyOf(lines.entrySet()), MOST_LINES)) {
            List<Description> points = AxisPoints.thinned(line.getValue(), MOST_POINTS);
            series.add(new Series(
                    line.getKey(),
                    Series.Style.DOTTED_LINE,
                    series.size(),
                    points.stream().mapToDouble(value).toArray(),
                    points.stream()
                            .mapToDouble(one -> one.properties().getOrDefault(measure, Double.NaN))
                            .toArray()));
        }
        return new Chart(spelledOut(measure), "", Axis.linear(parameter), Axis.linear(spelledOut(measure)), series);
    }
}
