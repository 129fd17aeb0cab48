package org.lifefit.jobs.describe;

import java.util.ArrayList;
import java.util.List;
import org.lifefit.core.properties.FunctionValues;
import org.lifefit.jobs.output.Csv;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.report.DescribeReport;
import org.lifefit.jobs.report.Page;

/** What {@code describe --out} writes. Every table starts with a column for each parameter. */
public final class DescriptionFiles {
    private DescriptionFiles() {}

    public static void write(List<DescribedModel> all, OutputFolder folder) {
        List<String> parameters =
                List.copyOf(all.get(0).description().model().fixed().keySet());
        folder.write("describe.json", Json.text(DescriptionJson.of(all)));
        folder.write("properties.csv", properties(all, parameters));
        folder.write("curves.csv", curves(all, parameters));
        folder.write(
                Page.FILE,
                DescribeReport.html(
                        all.stream().map(DescribedModel::description).toList()));
    }

    private static String properties(List<DescribedModel> all, List<String> parameters) {
        List<String> header = new ArrayList<>(parameters);
        header.addAll(all.get(0).numbers().keySet());
        header.addAll(List.of("hazardShape", "modes"));
        List<List<Object>> rows = new ArrayList<>();
        for (DescribedModel described : all) {
            List<Object> row = described.row(parameters);
            row.addAll(described.numbers().values());
            row.add(described.description().hazardShape().key());
            row.add(described.description().modes().toString());
            rows.add(row);
        }
        return Csv.table(header, rows);
    }

    private static String curves(List<DescribedModel> all, List<String> parameters) {
        StringBuilder text = new StringBuilder(Csv.line(parameters) + "," + Csv.line(FunctionValues.NAMES) + "\n");
        for (DescribedModel described : all) {
            String values = Csv.line(described.row(parameters));
            for (FunctionValues at : described.description().curve()) {
                text.append(values).append(',').append(Csv.line(at.values())).append('\n');
            }
        }
        return text.toString();
    }
}
