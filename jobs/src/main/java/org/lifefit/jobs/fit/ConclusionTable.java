package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.inference.Answer;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/** The saved table of answers across the models, with a row for each group and question. */
final class ConclusionTable {
    static final String NAME = "conclusions";

    record ConclusionRow(GroupFit group, Answer answer) {}

    private ConclusionTable() {}

    static Stream<ConclusionRow> rows(GroupFit group) {
        return group.conclusion().answers().stream().map(answer -> new ConclusionRow(group, answer));
    }

    static ResultTable<ConclusionRow> table(List<String> by) {
        List<Field<ConclusionRow>> fields =
                new ArrayList<>(GroupKeys.fields(by, (ConclusionRow row) -> row.group.key()));
        fields.addAll(AnswerFormats.fields(ConclusionRow::answer));
        fields.add(Field.text(
                "warnings", row -> String.join(" ", row.group.conclusion().warnings())));
        return new ResultTable<>(fields);
    }
}
