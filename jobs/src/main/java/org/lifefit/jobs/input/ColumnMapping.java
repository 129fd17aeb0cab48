package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.CensoringMark;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.StatusNames;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.layout.ColumnLayout;
import org.lifefit.jobs.input.layout.RoleDraft;
import org.lifefit.jobs.input.table.InputTable;

/** Decides which column plays which role, and refuses where a wrong guess would change the fit. */
final class ColumnMapping {
    private final InputTable table;
    private final Vocabulary words;
    private final RoleDraft draft;
    private final ColumnAdvice advice;
    private final Map<ColumnRole, String> roles;
    private final List<String> spare;
    private final List<String> notes;
    private final List<String> layouts;

    ColumnMapping(InputTable table, InputSpec spec, DataNeeds needs) {
        this.table = table;
        InputSpec.Naming naming = spec.naming();
        this.words = spec.words();
        this.draft = new RoleDraft(table, needs.used(), words);
        this.advice = new ColumnAdvice(draft);
        this.roles = draft.roles;
        this.spare = draft.spare;
        this.notes = draft.notes;
        this.layouts = new ArrayList<>(table.layouts());
        naming.ignored().forEach(column -> spare.remove(find(column, "{ignore}")));
        String id = naming.roles().get(ColumnRole.ID);
        if (needs.fleet() && id != null && Labels.indexOf(table.columns(), id) < 0) {
            throw new BadInputException(table.name() + " has no column " + Labels.quoted(id)
                    + words.say(" for {id}. If each row is a unit, give {id} ''.") + advice.columns());
        }
        Map<ColumnRole, String> given = new TreeMap<>(naming.roles());
        // In a fleet a mode only tells which units have failed, so a list of running units needs none.
        given.computeIfPresent(
                ColumnRole.MODE, (role, column) -> needs.fleet() && Labels.indexOf(spare, column) < 0 ? null : column);
        given.forEach((role, column) -> draft.assign(role, find(column, setting(role))));
        if (roles.containsKey(ColumnRole.EVENT) && roles.containsKey(ColumnRole.CENSORED)) {
            throw new BadInputException(words.say("Give {event} or {censored}, not both."));
        }
        String ageNow = roles.get(ColumnRole.AGE_NOW);
        if (ageNow != null && Labels.key(ageNow).equals(ColumnRole.TIME.key()) && roles.size() == 1) {
            draft.assign(ColumnRole.TIME, ageNow); // so that the clash is refused as such, and not as a missing column
        }
        ColumnLayout.known().forEach(layout -> layout.apply(draft).ifPresent(layouts::add));
        chooseForm();
        String start = roles.get(ColumnRole.START);
        if (start != null
                && !given.containsKey(ColumnRole.START)
                && spec.dating().format() == null
                && draft.values(start).numbers()) {
            throw advice.undated(start, String.valueOf(roles.get(ColumnRole.END)));
        }
        if (!roles.containsKey(ColumnRole.CENSORED)) {
            assignByName(ColumnRole.EVENT);
        }
        assignByName(ColumnRole.ENTRY);
        assignByName(ColumnRole.COUNT);
        needs.by().forEach(column -> spare.remove(find(column, "{by}")));
        for (String column : needs.covariates()) {
            String pointer = needs.predictors().pointer(column, true);
            spare.remove(find(column, pointer.isEmpty() ? "{covariate}" : "{effect}", pointer));
        }
        checkSpareColumns(naming.ignored(), needs);
        String mode = roles.get(ColumnRole.MODE);
        if (mode != null && roles.containsKey(ColumnRole.TIME) && !roles.containsKey(ColumnRole.CENSORED)) {
            roles.putIfAbsent(ColumnRole.EVENT, mode);
        }
    }

    Map<ColumnRole, String> roles() {
        return roles;
    }

    /** The names of the layouts that the table has. */
    List<String> layouts() {
        return List.copyOf(layouts);
    }

    boolean inspected() {
        return draft.inspected();
    }

    List<String> notes() {
        return notes;
    }

    /** The table's spelling of a column that a setting names. */
    String find(String column, String setting) {
        return find(column, setting, "");
    }

    private String find(String column, String setting, String pointer) {
        return table.spelling(column, words.say(" for " + setting + "."), advice.columns() + pointer);
    }

    private static String setting(ColumnRole role) {
        return "{" + role.key() + "}";
    }

    private void assignByName(ColumnRole role) {
        String column = roles.containsKey(role) ? null : draft.named(role).orElse(null);
        if (column != null) {
            if (Labels.indexOf(spare, column + "#2") >= 0) {
                throw new BadInputException(table.name() + " has two columns named " + Labels.quoted(column) + "."
                        + words.advise(
                                " Give " + setting(role) + " %s for the first or %s for the second.",
                                Labels.quoted(column),
                                Labels.quoted(column + "#2")));
            }
            draft.assign(role, column);
        }
    }

    /** A lifetime is a time, an interval or a pair of dates. The options decide which, and then the names. */
    private void chooseForm() {
        List<List<ColumnRole>> forms = draft.forms();
        if (forms.size() > 1 && forms.stream().flatMap(List::stream).noneMatch(roles::containsKey)) {
            // Dates beside a time are common, and the time is worked out from them.
            forms = forms.stream()
                    .filter(form -> !form.contains(ColumnRole.START))
                    .toList();
        }
        if (forms.size() > 1) {
            throw new BadInputException(table.name() + ": lifetimes are given in more than one way."
                    + words.advise(" Give just one of {time}, {lower} with {upper}, or {start} with {end}."));
        }
        if (forms.isEmpty()) {
            assignOnlyColumn();
            return;
        }
        for (ColumnRole role : forms.get(0)) {
            assignByName(role);
            if (!roles.containsKey(role)) {
                throw new BadInputException(table.name() + " has no column '" + role.key() + "'."
                        + words.advise(" Name it with " + setting(role) + ".") + advice.columns());
            }
        }
    }

    private void assignOnlyColumn() {
        if (draft.columns().size() == 1) {
            draft.assign(ColumnRole.TIME, draft.columns().get(0));
        } else {
            throw table.columns().stream().allMatch(NumberStyle::possible) ? advice.unnamed() : advice.noLifetimes();
        }
    }

    /** Whether rows whose two ends are equal differ in this column, so that only it can tell which of them failed. */
    private boolean tellsEqualEndsApart(String column) {
        List<String> lower = table.sample(String.valueOf(roles.get(ColumnRole.LOWER)));
        List<String> upper = table.sample(String.valueOf(roles.get(ColumnRole.UPPER)));
        List<String> cells = table.sample(column);
        return IntStream.range(0, Math.min(cells.size(), Math.min(lower.size(), upper.size())))
                        .filter(row -> lower.get(row).equals(upper.get(row)))
                        .mapToObj(cells::get)
                        .distinct()
                        .count()
                > 1;
    }

    private void checkSpareColumns(List<String> ignored, DataNeeds needs) {
        String event = roles.getOrDefault(ColumnRole.EVENT, roles.get(ColumnRole.CENSORED));
        boolean assumed = event == null && !roles.containsKey(ColumnRole.LOWER);
        List<String> suspects = draft.columns().stream()
                .filter(column -> !roles.containsValue(column) && Labels.indexOf(ignored, column) < 0)
                .filter(column -> StatusNames.suggestStatus(column)
                        || (event == null && !table.typed(column) && StatusNames.suggestStatus(table.sample(column))))
                .toList();
        if (event == null
                && suspects.stream()
                        .anyMatch(column -> assumed
                                || (spare.contains(column)
                                        && draft.values(column).flags()
                                        && tellsEqualEndsApart(column)))) {
            throw advice.unnamedEvent(suspects);
        }
        for (String column : spare) {
            String name = Labels.quoted(column);
            if (suspects.contains(column)) {
                notes.add("Column " + name + " was not used. Which units failed was read from "
                        + Labels.quoted(Objects.requireNonNullElse(event, String.valueOf(roles.get(ColumnRole.UPPER))))
                        + ".");
            } else if (!roles.containsKey(ColumnRole.COUNT) && StatusNames.suggestCount(column)) {
                notes.add("Column " + name + " was not used, so each row is one unit."
                        + words.advise(" If it counts units, give {count} %s.", name));
            }
        }
        String time = roles.get(ColumnRole.TIME);
        if (assumed && time != null && !roles.containsKey(ColumnRole.MODE) && !spare.isEmpty() && !needs.fleet()) {
            notes.add(advice.allFailed(!table.typed(time)
                    && table.sample(time).stream().anyMatch(cell -> CensoringMark.of(cell) != null)));
        }
        if (event != null
                && roles.containsKey(ColumnRole.EVENT)
                && (table.typed(event) || !draft.values(event).states())
                && Labels.key(event).contains("cens")) {
            notes.add("In column " + Labels.quoted(event) + ", 1 was read as failed."
                    + words.advise(" If 1 means censored, give {censored} in place of {event}."));
        }
    }
}
