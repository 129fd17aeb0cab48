package org.lifefit.jobs.describe;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.properties.Description;
import org.lifefit.core.properties.FunctionValues;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.report.ModelLabels;

/** Descriptions for the terminal: a list for one model, a row each for several. */
public final class DescriptionText {
    private static final int DIGITS = 8;
    private static final int FUNCTIONS_SHOWN = FunctionValues.NAMES.indexOf("logPdf");
    private static final Set<String> LEFT_OUT_OF_ROWS = Set.of("cumulativeEntropy", "cumulativeResidualEntropy");

    private DescriptionText() {}

    public static String of(List<DescribedModel> all) {
        List<String> varying =
                ModelLabels.varying(all.stream().map(DescribedModel::model).toList());
        String properties = all.size() == 1 ? list(all.get(0)) : rows(all, varying);
        return all.get(0).description().points().isEmpty() ? properties : properties + "\n" + points(all, varying);
    }

    private static String list(DescribedModel described) {
        Description description = described.description();
        TextTable table = new TextTable("property", "value");
        table.add("hazardShape", description.hazardShape().key()).add("modes", modes(description));
        described
                .numbers()
                .forEach((label, value) -> table.add(
                        label,
                        Double.isFinite(value) ? TextTable.number(value, DIGITS) : DescribedModel.absence(value)));
        return description.model() + "\n\n" + table;
    }

    private static String rows(List<DescribedModel> all, List<String> varying) {

        List<String> shown = all.get(0).numbers().keySet().stream()
                .filter(name -> !LEFT_OUT_OF_ROWS.contains(name))
                .toList();
        TextTable table = new TextTable(Stream.of(varying, shown, List.of("hazardShape", "modes"))
                .flatMap(List::stream)
                .toList());
        for (DescribedModel described : all) {
            List<Object> row = described.row(varying);
            shown.stream().map(described.numbers()::get).forEach(row::add);
            row.add(described.description().hazardShape().key());
            row.add(modes(described.description()));
            table.addRow(row);
        }
        return table.toString();
    }

    private static String modes(Description description) {
        return description.modes().stream()
                .map(mode -> TextTable.number(mode, DIGITS))
                .collect(Collectors.joining(", "));
    }

    private static String points(List<DescribedModel> all, List<String> varying) {

        TextTable table = new TextTable(
                Stream.concat(varying.stream(), FunctionValues.NAMES.stream().limit(FUNCTIONS_SHOWN))
                        .toList());
        for (DescribedModel described : all) {
            for (FunctionValues at : described.description().points()) {
                List<Object> row = described.row(varying);
                row.addAll(at.values().subList(0, FUNCTIONS_SHOWN));
                table.addRow(row);
            }
        }
        return table.toString();
    }
}
