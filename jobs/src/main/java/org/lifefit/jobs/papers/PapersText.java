package org.lifefit.jobs.papers;

import java.util.ArrayList;
import java.util.List;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;

/** The comparison for the terminal and for a spreadsheet. */
public final class PapersText {
    private PapersText() {}

    public static String of(List<Reproduction> papers) {
        StringBuilder text = new StringBuilder();
        TextTable totals = new TextTable("paper", "agreeing", "improved", "not reproducible");
        for (Reproduction paper : papers) {
            for (Refit refit : paper.refits()) {
                Paper.PublishedTable table = refit.table();
                text.append("== " + paper.paper().name() + ", " + table.name() + ": " + table.data() + "\n\n");
                refit.rows().forEach(row -> text.append(row(row)).append('\n'));
            }
            paper.studies()
                    .forEach(study -> text.append(study(paper.paper(), study)).append('\n'));
            paper.missing().forEach(sentence -> text.append(sentence).append("\n\n"));
            totals.add(
                    paper.paper().name(),
                    paper.count(RowVerdict.Mark.AGREEING),
                    paper.count(RowVerdict.Mark.IMPROVED),
                    paper.count(RowVerdict.Mark.NOT_REPRODUCIBLE));
        }
        return text.append(totals).toString();
    }

    private static String row(RowComparison row) {
        TextTable table = new TextTable("", "published", "ours", "");
        row.figures()
                .forEach(figure -> table.add(
                        figure.label(),
                        figure.published().text(),
                        figure.oursText(),
                        figure.agrees() ? "" : "differs"));
        return row.published().label() + " = " + row.published().model() + ": "
                + row.verdict().mark().key() + "\n" + (row.explanation() + "\n" + table).indent(2);
    }

    private static String study(Paper paper, StudyComparison study) {
        TextTable table = new TextTable("finding", "holds", "of", "");
        study.findings().forEach(check -> table.add(check.claim(), check.holds(), check.cases(), check.detail()));
        return "== " + paper.name() + ", " + study.published().source() + ": the study "
                + study.published().name() + ", "
                + TextTable.count((double) study.ours().replicates()) + " replicates\n\n"
                + (table + study.published().note()).indent(2);
    }

    private record NumberRow(Paper paper, Refit refit, RowComparison fit, NumberComparison number) {}

    /** A line for each published number of the application tables. */
    static String csv(List<Reproduction> papers) {
        List<NumberRow> rows = new ArrayList<>();
        for (Reproduction paper : papers) {
            for (Refit refit : paper.refits()) {
                for (RowComparison fit : refit.rows()) {
                    fit.figures().forEach(number -> rows.add(new NumberRow(paper.paper(), refit, fit, number)));
                }
            }
        }
        List<Field<NumberRow>> fields = List.of(
                Field.text("paper", row -> row.paper.name()),
                Field.text("table", row -> row.refit.table().name()),
                Field.text("row", row -> row.fit.published().label()),
                Field.text("model", row -> row.fit.published().model().toString()),
                Field.text("verdict", row -> row.fit.verdict().mark().key()),
                Field.text("type", row -> row.number.type().key()),
                Field.text("name", row -> row.number.name()),
                Field.text("published", row -> row.number.published().text()),
                Field.number("ours", row -> row.number.ours()),
                Field.flag("agrees", row -> row.number.agrees()));
        return new ResultTable<>(fields).csv(rows);
    }
}
