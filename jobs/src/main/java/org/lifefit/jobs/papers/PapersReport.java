package org.lifefit.jobs.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.TableCell;
import org.lifefit.jobs.report.TableCell.Look;

/** The comparison as a page, with the papers' figures redrawn. */
final class PapersReport {
    private PapersReport() {}

    static String html(List<Reproduction> papers) {
        Page page = new Page(
                "The papers, recomputed",
                "Each published fit beside one made from the data alone, with no start values.");
        page.table(
                List.of("Paper", "Authors", "Agreeing", "Improved", "Not reproducible"),
                papers.stream().map(PapersReport::totals).toList());
        for (Reproduction paper : papers) {
            page.heading(paper.paper().authors() + ": " + paper.paper().title());
            paper.refits().forEach(refit -> table(page, refit));
            page.folded(
                    "The paper's figures, redrawn",
                    papers.size() == 1,
                    () -> paper.paper().figures().forEach(figure -> figure.draw(page, paper.refits())));
            paper.studies().forEach(study -> StudySection.add(page, study));
            paper.missing().forEach(page::paragraph);
        }
        return page.html();
    }

    private static List<TableCell> totals(Reproduction paper) {
        Stream<TableCell> names = Stream.of(
                TableCell.code(paper.paper().name()),
                TableCell.text(paper.paper().authors()));
        Stream<Long> counts = Arrays.stream(RowVerdict.Mark.values()).map(paper::count);
        return Stream.concat(names, counts.map(count -> TableCell.number((double) count)))
                .toList();
    }

    private static void table(Page page, Refit refit) {
        page.subheading(refit.table().name() + ": " + refit.table().data());
        page.table(
                List.of("Row", "Model", "Verdict", "Why"),
                refit.rows().stream()
                        .map(row -> List.of(
                                TableCell.text(row.published().label()),
                                TableCell.code(row.published().model().toString()),
                                mark(row.verdict().mark()),
                                TableCell.text(row.explanation())))
                        .toList());
        page.folded(
                "Every figure, published and ours", false, () -> refit.rows().forEach(row -> figures(page, row)));
    }

    private static void figures(Page page, RowComparison row) {
        List<String> header = new ArrayList<>(List.of(row.published().label()));
        List<TableCell> published = new ArrayList<>(List.of(TableCell.text("published")));
        List<TableCell> ours = new ArrayList<>(List.of(TableCell.text("ours")));
        for (NumberComparison figure : row.figures()) {
            header.add(figure.label());
            published.add(new TableCell(figure.published().text(), Look.NUMBER));
            ours.add(new TableCell(figure.oursText(), figure.agrees() ? Look.NUMBER : Look.MARKED));
        }
        page.table(header, List.of(published, ours));
    }

    private static TableCell mark(RowVerdict.Mark mark) {
        return new TableCell(
                mark.key(),
                switch (mark) {
                    case AGREEING -> Look.GOOD;
                    case IMPROVED -> Look.CAUTION;
                    case NOT_REPRODUCIBLE -> Look.BAD;
                });
    }
}
