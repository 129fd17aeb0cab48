package org.lifefit.jobs.input.layout;

import java.util.List;
import java.util.Optional;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.cell.ColumnValues;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.StatusNames;
import org.lifefit.jobs.input.cell.UnitState;

/** A column of Failed, Right, Left and Interval, as in Meeker and Escobar's data sets, beside a time or two ends. */
final class StatusColumn implements ColumnLayout {
    @Override
    public Optional<String> apply(RoleDraft draft) {
        boolean ends = draft.forms().equals(List.of(List.of(ColumnRole.LOWER, ColumnRole.UPPER)));
        Optional<String> given =
                Optional.ofNullable(draft.roles.get(ColumnRole.CENSORED)).or(() -> draft.holder(ColumnRole.EVENT));
        List<String> found = given.map(List::of).orElseGet(draft::unused).stream()
                .filter(column ->
                        !draft.table.typed(column) && draft.values(column).states())
                .filter(column -> given.isPresent() || ends || sided(draft.values(column)))
                .filter(column ->
                        given.isPresent() || StatusNames.suggestStatus(column) || !onlySides(draft.values(column)))
                .toList();
        if (found.size() != 1 || (given.isPresent() && !sided(draft.values(found.get(0))))) {
            return Optional.empty();
        }
        if (given.isEmpty()) {
            draft.assign(ColumnRole.EVENT, found.get(0));
        }
        if (draft.forms().isEmpty()) {
            List<String> rest = draft.unused().stream()
                    .filter(column -> !found.contains(column)
                            && draft.values(column).cells().stream().anyMatch(NumberStyle::possible))
                    .filter(column -> !draft.named(ColumnRole.COUNT).equals(Optional.of(column)))
                    .toList();
            if (rest.size() == 1 && !StatusNames.suggestCount(rest.get(0))) {
                draft.assign(ColumnRole.TIME, rest.get(0));
                draft.notes.add("The ages were read from " + Labels.quoted(rest.get(0)) + ".");
            }
        }
        return Optional.of("status column");
    }

    /** Whether a word names a kind of censoring, which no other sort of status does. */
    private static boolean sided(ColumnValues values) {
        return UnitState.initialled(values.codes())
                || values.codes().stream()
                        .anyMatch(code -> code.matches("(?:left|right|interval).*|[lri](?:c|.?cens.*)"));
    }

    /** Left and Right alone may be the sides of a machine, and single letters anything. */
    private static boolean onlySides(ColumnValues values) {
        return values.codes().stream()
                .allMatch(code -> code.length() < 3 || code.equals("left") || code.equals("right"));
    }
}
