package org.lifefit.jobs.backtest;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.predict.ForecastReport;
import org.lifefit.jobs.predict.Outlook;
import org.lifefit.jobs.predict.Period;
import org.lifefit.jobs.report.Chart;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.Series;
import org.lifefit.jobs.report.TableCell;

/** The page that draws what happened over the forecast's band. */
final class BacktestReport {
    private BacktestReport() {}

    static String html(String data, Backtest backtest) {
        Page page = new Page(
                        "Backtest of " + data,
                        "Bands are " + TextTable.number(100 * backtest.level())
                                + "% prediction intervals. Time runs from the earlier date to now.")
                .finding(backtest.sentence());
        backtest.warnings().forEach(page::warning);
        page.paragraph(String.join(" ", backtest.facts()));
        if (!backtest.failed()) {
            page.charts(List.of(
                    chart("Failures so far", backtest.periods(), Period::cumulative, CheckedPeriod::cumulative),
                    chart("Failures in each period", backtest.periods(), Period::within, CheckedPeriod::within)));
        }
        backtest.tables()
                .forEach((title, rows) -> page.heading(title)
                        .table(
                                rows.get(0),
                                rows.stream()
                                        .skip(1)
                                        .map(row -> row.stream()
                                                .map(TableCell::text)
                                                .toList())
                                        .toList()));
        return page.html();
    }

    private static Chart chart(
            String title,
            List<CheckedPeriod> periods,
            Function<Period, Outlook.Figures> figures,
            Function<CheckedPeriod, ActualCount> actual) {
        List<Period> forecast = periods.stream().map(CheckedPeriod::forecast).toList();
        double[] ends = forecast.stream().mapToDouble(Period::to).toArray();
        double[] least =
                periods.stream().map(actual).mapToDouble(ActualCount::least).toArray();
        double[] most =
                periods.stream().map(actual).mapToDouble(ActualCount::most).toArray();
        return Arrays.equals(least, most)
                ? ForecastReport.chart(
                        title, forecast, figures, new Series("Actual", Series.Style.DOTTED_LINE, 1, ends, least))
                : ForecastReport.chart(
                        title,
                        forecast,
                        figures,
                        new Series("Actual, at least", Series.Style.DOTTED_LINE, 1, ends, least),
                        new Series("Actual, at most", Series.Style.DOTTED_LINE, 2, ends, most));
    }
}
