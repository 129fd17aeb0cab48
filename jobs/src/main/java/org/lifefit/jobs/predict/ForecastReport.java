package org.lifefit.jobs.predict;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.report.Axis;
import org.lifefit.jobs.report.Chart;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.Series;
import org.lifefit.jobs.report.TableCell;

/** The page that plots a forecast period by period. */
public final class ForecastReport {
    private ForecastReport() {}

    static String html(Prediction prediction, double level) {
        List<Period> periods = prediction.periods();
        Page page = new Page(
                        "Failures to come", "Bands are " + TextTable.number(100 * level) + "% prediction intervals.")
                .finding(prediction.sentence());
        prediction.warnings().forEach(page::warning);
        page.charts(List.of(
                chart("Failures so far", periods, Period::cumulative),
                chart("Failures in each period", periods, Period::within)));
        page.table(
                List.of("Up to", "In the period", "Interval", "So far", "Interval"),
                periods.stream()
                        .map(period -> List.of(
                                TableCell.number(period.to()),
                                TableCell.number(period.within().expected(), 1),
                                interval(period.within()),
                                TableCell.number(period.cumulative().expected(), 1),
                                interval(period.cumulative())))
                        .toList());
        prediction.modes().report(page, prediction.total());
        return page.html();
    }

    static TableCell interval(Outlook.Figures figures) {
        return TableCell.text(TextTable.count(figures.lower()) + " to " + TextTable.count(figures.upper()));
    }

    /** The forecast and its band, with any other series over them. */
    public static Chart chart(
            String title, List<Period> periods, Function<Period, Outlook.Figures> figures, Series... over) {
        double[] ends = periods.stream().mapToDouble(Period::to).toArray();
        Function<ToDoubleFunction<Outlook.Figures>, double[]> column =
                part -> periods.stream().map(figures).mapToDouble(part).toArray();
        return new Chart(
                title,
                "",
                Axis.linear("Time ahead").from(0),
                Axis.linear("Failures").from(0),
                Stream.concat(
                                Stream.of(
                                        Series.band(
                                                "Prediction interval",
                                                0,
                                                ends,
                                                column.apply(Outlook.Figures::lower),
                                                column.apply(Outlook.Figures::upper)),
                                        new Series(
                                                "Expected",
                                                Series.Style.DOTTED_LINE,
                                                0,
                                                ends,
                                                column.apply(Outlook.Figures::expected))),
                                Stream.of(over))
                        .toList());
    }
}
