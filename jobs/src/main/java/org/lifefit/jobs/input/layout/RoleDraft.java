package org.lifefit.jobs.input.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lifefit.jobs.input.ColumnRole;
import org.lifefit.jobs.input.cell.ColumnValues;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.table.InputTable;

/** A table's columns while they are being given their roles. */
public final class RoleDraft {
    /** A lifetime is a time, an interval or a pair of dates. */
    public static final List<List<ColumnRole>> FORMS = List.of(
            List.of(ColumnRole.TIME),
            List.of(ColumnRole.LOWER, ColumnRole.UPPER),
            List.of(ColumnRole.START, ColumnRole.END));

    public final InputTable table;
    public final Vocabulary words;
    public final Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
    /** Those with no role yet. */
    public final List<String> spare;

    public final List<String> notes = new ArrayList<>();
    private final List<String> used;
    private final List<String> passedOver = new ArrayList<>();
    private boolean inspected;

    /** @param used the columns of groups and covariates */
    public RoleDraft(InputTable table, List<String> used, Vocabulary words) {
        this.table = table;
        this.used = used;
        this.words = words;
        this.spare = new ArrayList<>(table.columns());
    }

    public void assign(ColumnRole role, String column) {
        table.require(column);
        roles.put(role, column);
        spare.remove(column);
    }

    /** Gives a role to a column, unless either is taken. */
    void offer(ColumnRole role, String column) {
        if (!roles.containsKey(role) && named(role).isEmpty() && unused().contains(column)) {
            assign(role, column);
        }
    }

    /** Takes a column to be no data. */
    void passOver(String column) {
        spare.remove(column);
        passedOver.add(column);
    }

    /** All that hold data. */
    public List<String> columns() {
        return table.columns().stream()
                .filter(column -> !passedOver.contains(column))
                .toList();
    }

    /** Those with no role, that are no group or covariate either. */
    public List<String> unused() {
        return spare.stream().filter(column -> Labels.indexOf(used, column) < 0).toList();
    }

    /** The spare column that has the role's own name. */
    public Optional<String> named(ColumnRole role) {
        int index = Labels.indexOf(spare, role.key());
        return index < 0 ? Optional.empty() : Optional.of(spare.get(index));
    }

    /** The column that has the role, or will get it by its name. */
    Optional<String> holder(ColumnRole role) {
        return Optional.ofNullable(roles.get(role)).or(() -> named(role));
    }

    /** The first column, with a role or without, whose name fits a pattern. */
    Optional<String> find(String pattern) {
        return Stream.concat(roles.values().stream(), spare.stream())
                .filter(column -> Labels.spaced(column).matches(pattern))
                .findFirst();
    }

    /** The forms that the options choose, or else those that the names allow. */
    public List<List<ColumnRole>> forms() {
        List<List<ColumnRole>> chosen = FORMS.stream()
                .filter(form -> form.stream().anyMatch(roles::containsKey))
                .toList();
        return chosen.isEmpty()
                ? FORMS.stream()
                        .filter(form ->
                                form.stream().allMatch(role -> named(role).isPresent()))
                        .toList()
                : chosen;
    }

    public ColumnValues values(String column) {
        return ColumnValues.of(table.sample(column));
    }

    /** From now on the lower end is only the last inspection, and the state is that at the upper end. */
    void readAsInspections() {
        inspected = true;
    }

    public boolean inspected() {
        return inspected;
    }
}
