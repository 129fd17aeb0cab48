package org.lifefit.jobs.describe;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.properties.FunctionValues;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.Json;
import org.lifefit.jobs.output.OutputFolder;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.report.DescribeReport;
import org.lifefit.jobs.report.Page;

/** What {@code describe --out} writes. Every table starts with a column for each parameter. */
public final class DescriptionFiles {
    private DescriptionFiles() {}

    public static void write(List<DescribedModel> all, OutputFolder folder) {

        folder.write("describe.json", Json.text(DescriptionJson.of(all)));
        properties(all, folder);
        curves(all, folder);
        folder.write(
                Page.FILE,
                DescribeReport.html(
                        all.stream().map(DescribedModel::description).toList()));
    }

    private static void properties(List<DescribedModel> all, OutputFolder folder) {
        List<Field<DescribedModel>> fields = parameters(all, row -> row);
        all.get(0)
                .numbers()
                .keySet()
                .forEach(label ->
                        fields.add(Field.number(label, row -> row.numbers().get(label))));
        fields.add(
                Field.text("hazardShape", row -> row.description().hazardShape().key()));
        fields.add(Field.text("modes", row -> row.description().modes().toString()));
        new ResultTable<>(fields).writeCsv(folder, "properties", all.stream());
    }

    private record CurveRow(DescribedModel model, List<Double> values) {}

    private static void curves(List<DescribedModel> all, OutputFolder folder) {
        List<Field<CurveRow>> fields = parameters(all, CurveRow::model);
        IntStream.range(0, FunctionValues.NAMES.size())
                .forEach(i -> fields.add(Field.number(
                        FunctionValues.NAMES.get(i), row -> row.values().get(i))));
        Stream<CurveRow> rows = all.stream()
                .flatMap(model -> model.description().curve().stream().map(at -> new CurveRow(model, at.values())));
        new ResultTable<>(fields).writeCsv(folder, "curves", rows);
    }

    private static <T> List<Field<T>> parameters(List<DescribedModel> all, Function<T, DescribedModel> of) {
        return all.get(0).model().fixed().keySet().stream()
                .map(name -> Field.<T>number(
                        name, row -> of.apply(row).model().fixed().get(name)))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
