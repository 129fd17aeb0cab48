package org.lifefit.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.Answer;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;

/** What modes of failure add to a saved fit: a column in every table, and two tables of their own. */
public final class ModeTables {
    /** The column that names a row's mode. */
    public static final String MODE = "mode";

    /** In the table of estimates, how many modes the group has failed by. A forecast needs a fit of each. */
    public static final String MODES_SEEN = "modesSeen";

    static final String SHARES = "modes";
    static final String DESIGNED_OUT = "designed-out";

    /** A table's row, for a part of a group: one of its modes, or the whole. */
    record ModeRow<T>(GroupFit group, GroupFit part, T row) {}

    private ModeTables() {}

    /** The table of this name, with the mode after the group's columns. */
    static <T> ResultTable<ModeRow<T>> tagged(String name, ResultTable<T> columns, List<String> by) {
        List<Field<ModeRow<T>>> fields = new ArrayList<>(
                columns.<ModeRow<T>>beside(ModeRow::row, List.of()).fields());
        fields.add(
                by.size(),
                Field.text(
                        MODE,
                        row -> row.part.mode() == null
                                ? null
                                : row.part.result().mode()));
        if (name.equals(FitTable.ESTIMATES.fileName())) {
            fields.add(Field.count(
                    MODES_SEEN,
                    row -> row.group.parts().filter(part -> part.failures() > 0).count()));
        }
        return new ResultTable<>(fields);
    }

    /** The conclusions start with those for the whole unit, whose mode is null. */
    static <T> Stream<ModeRow<T>> taggedRows(String name, GroupFit group, Workers.Task<GroupFit, Stream<T>> rowsOf) {
        return Stream.concat(name.equals(ConclusionTable.NAME) ? Stream.of(group) : Stream.empty(), group.parts())
                .flatMap(part -> rowsOf.apply(part).map(row -> new ModeRow<>(group, part, row)));
    }

    static ResultTable<GroupFit> shares(List<String> by) {
        List<Field<GroupFit>> fields = new ArrayList<>(GroupKeys.fields(by, GroupFit::key));
        fields.addAll(List.of(
                Field.text(MODE, part -> part.result().mode()),
                Field.number("failures", GroupFit::failures),
                Field.number("observedShare", part -> part.result().observed()),
                Field.number("eventualShare", part -> part.result().eventual().estimate()),
                Field.number("lower", part -> part.result().eventual().lower()),
                Field.number("upper", part -> part.result().eventual().upper()),
                Field.flag("extrapolated", part -> part.result().eventual().extrapolated())));
        return new ResultTable<>(fields);
    }

    static Stream<ModeRow<Answer>> designedOutRows(GroupFit group) {
        return group.parts()
                .flatMap(part -> part.result().without().stream().map(answer -> new ModeRow<>(group, part, answer)));
    }

    static ResultTable<ModeRow<Answer>> designedOut(List<String> by) {
        List<Field<ModeRow<Answer>>> fields =
                new ArrayList<>(GroupKeys.fields(by, (ModeRow<Answer> row) -> row.group.key()));
        fields.add(Field.text(MODE, row -> row.part.result().mode()));
        fields.addAll(AnswerFormats.<ModeRow<Answer>>fields(ModeRow::row));
        return new ResultTable<>(fields);
    }
}
