package org.lifefit.jobs.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.output.TextTable;

/** The report on a simulation study. */
public final class SimulationReport {
    private static final int MOST_SCENARIOS = 24;
    private static final int MOST_WARNINGS = 10;

    private SimulationReport() {}

    public static String html(StudySummary study) {
        List<List<SummaryRow>> scenarios = List.copyOf(
                StudyCharts.split(study.parameters(), SimulationReport::setting).values());
        Map<String, List<SummaryRow>> quantiles = StudyCharts.split(study.quantiles(), SimulationReport::setting);
        Page page = new Page(
                "Simulation study " + study.name(),
                NumberWords.count(study.replicates(), "replicate") + " at each sample size, from seed " + study.seed()
                        + ". Intervals are " + NumberWords.percent(study.level()) + ".");
        page.facts(statuses(study.parameters()));
        study.warnings().stream().limit(MOST_WARNINGS).forEach(page::warning);
        page.paragraph("As samples grow, a sound estimator's bias, mean squared error (MSE) and interval length fall"
                + " toward zero, and its coverage settles on the dashed line.");
        if (scenarios.size() > MOST_SCENARIOS) {
            page.warning("Only the first " + MOST_SCENARIOS + " of " + scenarios.size()
                    + " scenarios are shown. The summary files hold them all.");
        }
        for (int i = 0; i < Math.min(MOST_SCENARIOS, scenarios.size()); i++) {
            List<SummaryRow> rows = scenarios.get(i);
            String setting = setting(rows.get(0));
            page.folded(setting, i == 0, () -> {
                largest(page, rows);
                charts(page, rows, study.level());
                page.folded(
                        "Errors in the fitted quantiles",
                        false,
                        () -> charts(page, quantiles.getOrDefault(setting, List.of()), study.level()));
            });
        }
        return page.html();
    }

    private static String setting(SummaryRow row) {
        return row.scenario() + ". " + row.truth() + ", fitted as " + row.fit() + "; censoring: " + row.censoring();
    }

    /** Every parameter of a fit carries the same counts, so one row of each fit is added. */
    private static Map<String, String> statuses(List<SummaryRow> rows) {
        List<SummaryRow> cells =
                StudyCharts.split(rows, row -> List.of(setting(row), row.n(), row.method())).values().stream()
                        .map(cell -> cell.get(0))
                        .toList();
        Map<String, String> facts = new LinkedHashMap<>();
        BiConsumer<String, ToDoubleFunction<SummaryRow>> total = (label, count) -> facts.put(
                label, TextTable.count(cells.stream().mapToDouble(count).sum()));
        total.accept("Fits", SummaryRow::replicates);
        total.accept("Converged", SummaryRow::converged);
        total.accept("Unidentified", SummaryRow::unidentified);
        total.accept("At a boundary", SummaryRow::boundary);
        total.accept("Failed", SummaryRow::failed);
        return facts;
    }

    private static void largest(Page page, List<SummaryRow> rows) {
        int n = rows.stream().mapToInt(SummaryRow::n).max().orElseThrow();
        List<String> header = new ArrayList<>(List.of("Parameter", "Method", "True value", "Used"));
        StudyCharts.CRITERIA.forEach(criterion -> header.add(criterion.title()));
        List<List<TableCell>> table = new ArrayList<>();
        for (SummaryRow row : rows.stream().filter(one -> one.n() == n).toList()) {
            List<TableCell> cells = new ArrayList<>(List.of(
                    TableCell.code(row.parameter() + (row.identified() ? "" : " (not identifiable)")),
                    TableCell.text(row.method()),
                    TableCell.number(row.trueValue()),
                    TableCell.number((double) row.performance().used())));
            StudyCharts.CRITERIA.forEach(criterion -> cells.add(TableCell.measure(criterion.of(row))));
            table.add(cells);
        }
        page.paragraph("At the largest size, n = " + n + ", with Monte Carlo standard errors:")
                .table(header, table);
    }

    private static void charts(Page page, List<SummaryRow> rows, double level) {
        StudyCharts.split(rows, SummaryRow::parameter)
                .values()
                .forEach(quantity -> page.charts(StudyCharts.CRITERIA.stream()
                        .map(criterion -> StudyCharts.chart(quantity, criterion, level))
                        .toList()));
    }
}
