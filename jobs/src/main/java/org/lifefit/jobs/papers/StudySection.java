package org.lifefit.jobs.papers;

import java.util.List;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.papers.StudyComparison.NumberPair;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.PerformanceMeasure;
import org.lifefit.jobs.report.Series;
import org.lifefit.jobs.report.StudyCharts;
import org.lifefit.jobs.report.TableCell;
import org.lifefit.jobs.report.TableCell.Look;

/** The part of the page that sets a paper's simulation beside ours. */
final class StudySection {
    private StudySection() {}

    static void add(Page page, StudyComparison study) {
        page.subheading(study.published().source() + ": the simulation "
                + study.published().name());
        page.table(
                List.of("Finding", "Holds in", "Detail"),
                study.findings().stream()
                        .map(check -> List.of(
                                TableCell.text(check.claim()),
                                new TableCell(
                                        check.holds() + " of " + check.cases(),
                                        check.holds() == check.cases() ? Look.GOOD : Look.CAUTION),
                                TableCell.text(check.detail())))
                        .toList());
        page.paragraph(study.published().note());
        StudyCharts.split(study.ours().parameters(), SummaryRow::truth)
                .forEach((truth, rows) -> page.folded(truth, false, () -> scenario(page, study, truth, rows)));
    }

    private static void scenario(Page page, StudyComparison study, String truth, List<SummaryRow> rows) {
        List<NumberPair> pairs = study.pairs().stream()
                .filter(pair -> pair.row().truth().equals(truth))
                .toList();
        double level = study.ours().level();
        StudyCharts.split(rows, SummaryRow::parameter).forEach((parameter, quantity) -> {
            if (quantity.get(0).identified()) {
                page.charts(StudyCharts.CRITERIA.stream()
                        .map(criterion -> StudyCharts.chart(quantity, criterion, level)
                                .with(List.of(published(pairs, parameter, criterion))))
                        .toList());
            }
        });
        page.table(
                List.of("n", "Parameter", "Measure", "Published", "Ours"),
                pairs.stream().map(StudySection::row).toList());
    }

    /** The published figures as points. A bias is the published mean less the true value. */
    private static Series published(List<NumberPair> pairs, String parameter, PerformanceMeasure criterion) {
        boolean bias = criterion == PerformanceMeasure.BIAS;
        List<NumberPair> shown = pairs.stream()
                .filter(pair -> pair.row().parameter().equals(parameter)
                        && pair.entry().criterion() == (bias ? PerformanceMeasure.MEAN : criterion))
                .toList();
        return new Series(
                "published",
                Series.Style.POINTS,
                1,
                shown.stream().mapToDouble(pair -> pair.row().n()).toArray(),
                shown.stream()
                        .mapToDouble(pair -> pair.entry().printed().value()
                                - (bias ? pair.row().trueValue() : 0))
                        .toArray());
    }

    private static List<TableCell> row(NumberPair pair) {
        String ours = pair.row().identified() ? TableCell.measure(pair.ours()).text() : "not identifiable";
        return List.of(
                TableCell.number(pair.row().n()),
                TableCell.code(pair.row().parameter()),
                TableCell.text(pair.entry().criterion().title()),
                new TableCell(pair.entry().printed().text(), Look.NUMBER),
                new TableCell(ours, pair.agrees() ? Look.NUMBER : Look.MARKED));
    }
}
