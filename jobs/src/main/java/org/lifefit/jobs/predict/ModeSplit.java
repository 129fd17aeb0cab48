package org.lifefit.jobs.predict;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lifefit.jobs.fit.GroupKeys;
import org.lifefit.jobs.fit.ModeTables;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.report.Axis;
import org.lifefit.jobs.report.Chart;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.Series;
import org.lifefit.jobs.report.TableCell;
import org.lifefit.jobs.spark.Items;

/**
 * A forecast's division among the modes of failure, in every form of output. Where the fit has no modes it adds nothing.
 *
 * @param periods the total's, for each mode; none if no running unit's group has failed by any
 */
record ModeSplit(List<String> names, List<List<Period>> periods) implements Serializable {
    private static final Outlook.Figures UNKNOWN = new Outlook.Figures(Double.NaN, Double.NaN, Double.NaN);

    private record ModePeriod(String mode, Period period) implements Serializable {}

    private record ModeCount(List<String> key, String mode, Outlook.Figures figures) {}

    private static List<Field<ModeCount>> countFields() {
        return List.of(
                Field.text(ModeTables.MODE, ModeCount::mode),
                Field.number("expected", row -> row.figures.expected()),
                Field.number("lower", row -> row.figures.lower()),
                Field.number("upper", row -> row.figures.upper()));
    }

    private List<ModeCount> counts(GroupOutlook group) {
        return IntStream.range(0, names.size())
                .mapToObj(j -> new ModeCount(
                        group.key(),
                        names.get(j),
                        group.modes().isEmpty() ? UNKNOWN : group.modes().get(j)))
                .toList();
    }

    /** Adds a group's modes to its node. */
    void json(ObjectNode node, GroupOutlook group) {
        if (!names.isEmpty()) {
            node.set("modes", new ResultTable<>(countFields()).json(counts(group)));
        }
    }

    /** The same for the total, with their periods. */
    void totalJson(ObjectNode node, GroupOutlook total) {
        json(node, total);
        for (int j = 0; j < names.size(); j++) {
            ((ObjectNode) node.path("modes").get(j))
                    .set("periods", Period.TABLE.json(periods.isEmpty() ? List.of() : periods.get(j)));
        }
    }

    /** The headings of the columns that divide an expected count. */
    List<String> header() {
        return periods.isEmpty() ? List.of() : names;
    }

    List<String> cells(GroupOutlook group) {
        return periods.isEmpty()
                ? List.of()
                : counts(group).stream()
                        .map(count -> Prediction.expected(count.figures))
                        .toList();
    }

    List<String> cells(int period) {
        return periods.stream()
                .map(mode -> Prediction.expected(mode.get(period).within()))
                .toList();
    }

    String text(GroupOutlook total) {
        TextTable table = new TextTable("mode", "expected", "lower", "upper");
        counts(total)
                .forEach(count -> table.add(
                        count.mode,
                        Prediction.expected(count.figures),
                        TextTable.count(count.figures.lower()),
                        TextTable.count(count.figures.upper())));
        return periods.isEmpty() ? "" : "\nBy mode\n\n" + table;
    }

    void report(Page page, GroupOutlook total) {
        if (periods.isEmpty()) {
            return;
        }
        page.heading("By mode")
                .table(
                        List.of("Mode", "Expected", "Interval"),
                        counts(total).stream()
                                .map(count -> List.of(
                                        TableCell.text(count.mode),
                                        TableCell.number(count.figures.expected(), 1),
                                        ForecastReport.interval(count.figures)))
                                .toList())
                .charts(List.of(
                        chart("Failures so far, by mode", Period::cumulative),
                        chart("Failures in each period, by mode", Period::within)));
    }

    private Chart chart(String title, Function<Period, Outlook.Figures> figures) {
        double[] ends = periods.get(0).stream().mapToDouble(Period::to).toArray();
        return new Chart(
                title,
                "",
                Axis.linear("Time ahead").from(0),
                Axis.linear("Failures expected").from(0),
                IntStream.range(0, names.size())
                        .mapToObj(j -> new Series(
                                names.get(j),
                                Series.Style.DOTTED_LINE,
                                j,
                                ends,
                                periods.get(j).stream()
                                        .map(figures)
                                        .mapToDouble(Outlook.Figures::expected)
                                        .toArray()))
                        .toList());
    }

    /** Writes a table of every group's modes, and one of the modes' periods. */
    void write(OutputFolder folder, Prediction prediction, Items<GroupOutlook> groups) {
        if (names.isEmpty()) {
            return;
        }
        List<Field<ModeCount>> fields = new ArrayList<>(GroupKeys.fields(prediction.by(), ModeCount::key));
        fields.addAll(countFields());
        ResultTable<ModeCount> table = new ResultTable<>(fields);
        Items<ModeCount> rows = groups.flatMap(group -> counts(group).stream());
        table.writeParquet(folder, "modes", rows, prediction.groupCount());
        if (prediction.truncated()) {
            table.writeCsv(folder, "modes", rows);
        } else {
            table.writeCsv(folder, "modes", prediction.groups().stream().flatMap(group -> counts(group).stream()));
        }
        List<ModePeriod> steps = IntStream.range(0, periods.size())
                .boxed()
                .flatMap(j -> periods.get(j).stream().map(period -> new ModePeriod(names.get(j), period)))
                .toList();
        List<Field<ModePeriod>> columns = new ArrayList<>(
                Period.TABLE.<ModePeriod>beside(ModePeriod::period, List.of()).fields());
        columns.add(0, Field.text(ModeTables.MODE, ModePeriod::mode));
        new ResultTable<>(columns).write(folder, "mode-periods", steps);
    }
}
