package org.lifefit.jobs.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lifefit.core.study.Censoring;
import org.lifefit.core.study.Outcome;
import org.lifefit.core.study.Study;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/** The table of replicates: a row for each replicate, method and parameter. */
final class ReplicateTable {
    private ReplicateTable() {}

    /** One parameter of an outcome. */
    record ReplicateRow(Outcome outcome, int position) {
        Outcome.Value value() {
            return outcome.parameters().get(position);
        }
    }

    static List<ReplicateRow> rows(Outcome outcome) {
        return IntStream.range(0, outcome.parameters().size())
                .mapToObj(position -> new ReplicateRow(outcome, position))
                .toList();
    }

    static ResultTable<ReplicateRow> of(Study study) {
        List<String> truths =
                study.scenarios().stream().map(s -> s.truth().toString()).toList();
        List<String> fits =
                study.scenarios().stream().map(s -> s.fit().toString()).toList();
        Map<Censoring, String> censorings =
                study.censorings().stream().collect(Collectors.toMap(Function.identity(), Censoring::toString));
        List<Field<ReplicateRow>> fields = new ArrayList<>(List.of(
                Field.whole("scenario", row -> row.outcome.cell().scenario()),
                Field.text("truth", row -> truths.get(row.outcome.cell().scenario() - 1)),
                Field.text("fit", row -> fits.get(row.outcome.cell().scenario() - 1)),
                Field.text("censoring", row -> censorings.get(row.outcome.cell().censoring())),
                Field.whole("n", row -> row.outcome.cell().size()),
                Field.whole("replicate", row -> row.outcome.replicate()),
                Field.text("method", row -> row.outcome.method().key()),
                Field.text("parameter", row -> row.value().name()),
                Field.whole("position", row -> row.position + 1),
                Field.finite("trueValue", row -> row.value().trueValue()),
                Field.text("status", row -> row.outcome.status().key()),
                Field.finite("estimate", row -> row.value().estimate()),
                Field.finite("se", row -> row.value().se()),
                Field.finite("lower", row -> row.value().lower()),
                Field.finite("upper", row -> row.value().upper()),
                Field.text("warning", row -> row.outcome.warning().isEmpty() ? null : row.outcome.warning())));
        List<String> names = study.quantileNames();
        for (int i = 0; i < names.size(); i++) {
            int index = i;
            fields.add(Field.finite(
                    names.get(i), row -> row.outcome.quantiles().get(index).estimate()));
            fields.add(Field.finite(
                    names.get(i) + "True",
                    row -> row.outcome.quantiles().get(index).trueValue()));
        }
        return new ResultTable<>(fields);
    }
}
