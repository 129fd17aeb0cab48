package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.checks.Misfit;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/** The saved table of answers across the models, with a row for each group and question. */
final class ConclusionTable {
    static final String NAME = "conclusions";

    record ConclusionRow(GroupFit group, Answer answer) {
        Optional<Misfit> misfit() {
            return Optional.ofNullable(group.conclusion().misfit());
        }

        /** The data's own answer to the same question, where no model is adequate. */
        Optional<Answer> empirical() {
            return misfit().stream()
                    .flatMap(misfit -> misfit.answers().stream())
                    .filter(own -> own.question().equals(answer.question()))
                    .findFirst();
        }
    }

    private ConclusionTable() {}

    static Stream<ConclusionRow> rows(GroupFit group) {
        return group.conclusion().answers().stream().map(answer -> new ConclusionRow(group, answer));
    }

    static ResultTable<ConclusionRow> table(List<String> by) {
        List<Field<ConclusionRow>> fields =
                new ArrayList<>(GroupKeys.fields(by, (ConclusionRow row) -> row.group.key()));
        fields.addAll(AnswerFormats.fields(ConclusionRow::answer));
        fields.add(Field.flag("adequate", row -> row.group.conclusion().adequate()));
        fields.add(Field.number(
                "empirical", row -> row.empirical().map(Answer::estimate).orElse(null)));
        fields.add(Field.number(
                "empiricalLower", row -> row.empirical().map(Answer::lower).orElse(null)));
        fields.add(Field.number(
                "empiricalUpper", row -> row.empirical().map(Answer::upper).orElse(null)));
        fields.add(Field.finite(
                "empiricalGivenSurvivalTo",
                row -> row.misfit().map(Misfit::start).orElse(null)));
        fields.add(Field.text("warnings", row -> String.join(" ", ConclusionWords.warnings(row.group.conclusion()))));
        return new ResultTable<>(fields);
    }
}
