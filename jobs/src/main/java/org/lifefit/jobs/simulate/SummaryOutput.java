package org.lifefit.jobs.simulate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetWriter;
import org.lifefit.core.study.Measure;
import org.lifefit.core.study.Performance;
import org.lifefit.core.study.StudySummary;
import org.lifefit.core.study.SummaryRow;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.report.Page;
import org.lifefit.jobs.report.SimulationReport;

/** A study's summary as JSON, as a printed table and as files. */
public final class SummaryOutput {
    private static final ResultTable<SummaryRow> TABLE = new ResultTable<>(fields());

    private SummaryOutput() {}

    private static List<Field<SummaryRow>> fields() {
        List<Field<SummaryRow>> fields = new ArrayList<>(List.of(
                Field.whole("scenario", SummaryRow::scenario),
                Field.text("truth", SummaryRow::truth),
                Field.text("fit", SummaryRow::fit),
                Field.text("censoring", SummaryRow::censoring),
                Field.whole("n", SummaryRow::n),
                Field.text("method", SummaryRow::method),
                Field.text("parameter", SummaryRow::parameter),
                Field.finite("trueValue", SummaryRow::trueValue),
                Field.flag("identified", SummaryRow::identified),
                Field.count("replicates", SummaryRow::replicates),
                Field.count("used", row -> row.performance().used()),
                Field.count("intervals", row -> row.performance().intervals())));
        addMeasure(fields, "mean", Performance::mean);
        addMeasure(fields, "bias", Performance::bias);
        addMeasure(fields, "variance", Performance::variance);
        addMeasure(fields, "mse", Performance::mse);
        addMeasure(fields, "coverage", Performance::coverage);
        addMeasure(fields, "length", Performance::length);
        fields.add(Field.count("converged", SummaryRow::converged));
        fields.add(Field.count("unidentified", SummaryRow::unidentified));
        fields.add(Field.count("boundary", SummaryRow::boundary));
        fields.add(Field.count("failed", SummaryRow::failed));
        return List.copyOf(fields);
    }

    private static void addMeasure(List<Field<SummaryRow>> fields, String name, Function<Performance, Measure> of) {
        fields.add(Field.finite(name, row -> of.apply(row.performance()).value()));
        fields.add(
                Field.finite(name + "Mcse", row -> of.apply(row.performance()).mcse()));
    }

    public static ObjectNode json(StudySummary summary) {
        ObjectNode document = Json.document()
                .put("study", summary.name())
                .put("seed", summary.seed())
                .put("replicates", summary.replicates())
                .put("level", summary.level());
        document.set("warnings", Json.array(summary.warnings()));
        document.set("summary", TABLE.json(summary.parameters()));
        return document.set("quantiles", TABLE.json(summary.quantiles()));
    }

    /** A table for each scenario and censoring, with each quantile's row after the parameters'. */
    public static String text(StudySummary summary) {
        Map<String, TextTable> tables = new LinkedHashMap<>();
        Stream.concat(summary.parameters().stream(), summary.quantiles().stream())
                .sorted(Comparator.comparingInt(SummaryRow::scenario).thenComparingInt(SummaryRow::n))
                .forEachOrdered(row -> add(row, tables.computeIfAbsent(title(row), title -> table())));
        StringBuilder text = new StringBuilder();
        tables.forEach(
                (title, table) -> text.append(title).append('\n').append(table).append('\n'));
        text.append("Monte Carlo errors are in brackets. b10 is the life by which 10% fail.\n");
        summary.warnings().forEach(warning -> text.append(warning).append('\n'));
        return text.toString();
    }

    private static String title(SummaryRow row) {
        return "Scenario " + row.scenario() + ": " + row.fit() + " fitted to " + row.truth()
                + (row.censoring().equals("none") ? "" : ", censored at " + row.censoring()) + ", "
                + TextTable.count((double) row.replicates()) + " replicates";
    }

    private static TextTable table() {
        return new TextTable(
                "n",
                "method",
                "parameter",
                "true",
                "used",
                "mean",
                "bias",
                "variance",
                "mse",
                "coverage",
                "length",
                "not converged");
    }

    private static void add(SummaryRow row, TextTable table) {
        Performance result = row.performance();
        table.add(
                row.n(),
                row.method(),
                row.parameter(),
                TextTable.number(row.trueValue(), 4),
                result.used(),
                TextTable.number(result.mean().value(), 4),
                shown(result.bias()),
                shown(result.variance()),
                shown(result.mse()),
                shown(result.coverage()),
                shown(result.length()),
                Stream.of(row.unidentified() + " unidentified", row.boundary() + " boundary", row.failed() + " failed")
                        .filter(count -> !count.startsWith("0 "))
                        .collect(Collectors.joining(", ")));
    }

    private static String shown(Measure measure) {
        String error = Double.isFinite(measure.mcse()) ? " (" + TextTable.number(measure.mcse(), 1) + ")" : "";
        return TextTable.number(measure.value(), 3) + error;
    }

    /** Removes an earlier summary, which would not describe the replicates that are about to be added. */
    static void clear(StudyFolder folder) throws IOException {
        for (String name : List.of("summary.json", Page.FILE, "summary", "summary.csv", "quantiles", "quantiles.csv")) {
            folder.remove(name);
        }
    }

    /** Writes summary.json last, so that it marks a finished study. */
    static void write(StudySummary summary, StudyFolder folder) throws IOException {
        clear(folder);
        write("summary", summary.parameters(), folder);
        write("quantiles", summary.quantiles(), folder);
        folder.write(Page.FILE, SimulationReport.html(summary));
        folder.write("summary.json", Json.text(json(summary)));
    }

    private static void write(String name, List<SummaryRow> rows, StudyFolder folder) throws IOException {
        Path staged = folder.scratch();
        try (ParquetWriter<SummaryRow> writer = TABLE.openParquet(folder.files(), staged)) {
            for (SummaryRow row : rows) {
                writer.write(row);
            }
        }
        folder.publish(staged, name + "/part-0.parquet");
        folder.write(name + ".csv", TABLE.csv(rows));
    }
}
