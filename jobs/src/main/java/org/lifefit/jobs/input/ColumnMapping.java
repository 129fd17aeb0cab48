package org.lifefit.jobs.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.StatusNames;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.table.InputTable;

/** Decides which column plays which role, and refuses where a wrong guess would change the fit. */
final class ColumnMapping {
    private static final List<List<ColumnRole>> FORMS = List.of(
            List.of(ColumnRole.TIME),
            List.of(ColumnRole.LOWER, ColumnRole.UPPER),
            List.of(ColumnRole.START, ColumnRole.END));

    private final InputTable table;
    private final Vocabulary words;
    private final Map<ColumnRole, String> roles = new EnumMap<>(ColumnRole.class);
    private final List<String> spare;
    private final List<String> notes = new ArrayList<>();

    ColumnMapping(InputTable table, InputSpec spec, DataNeeds needs) {
        this.table = table;
        InputSpec.Naming naming = spec.naming();
        this.words = spec.words();
        this.spare = new ArrayList<>(table.columns());
        naming.ignored().forEach(column -> spare.remove(find(column, "{ignore}")));
        String id = naming.roles().get(ColumnRole.ID);
        if (needs.fleet() && id != null && Labels.indexOf(table.columns(), id) < 0) {
            throw new BadInputException(table.name() + " has no column " + Labels.quoted(id)
                    + words.say(" for {id}. If each row is a unit, give {id} ''.") + columnsText());
        }
        Map<ColumnRole, String> given = new TreeMap<>(naming.roles());
        // In a fleet a mode only tells which units have failed, so a list of running units needs none.
        given.computeIfPresent(
                ColumnRole.MODE, (role, column) -> needs.fleet() && Labels.indexOf(spare, column) < 0 ? null : column);
        given.forEach((role, column) -> assign(role, find(column, setting(role))));
        if (roles.containsKey(ColumnRole.EVENT) && roles.containsKey(ColumnRole.CENSORED)) {
            throw new BadInputException(words.say("Give {event} or {censored}, not both."));
        }
        String ageNow = roles.get(ColumnRole.AGE_NOW);
        if (ageNow != null && Labels.key(ageNow).equals(ColumnRole.TIME.key()) && roles.size() == 1) {
            assign(ColumnRole.TIME, ageNow); // so that the clash is refused as such, and not as a missing column
        }
        chooseForm();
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

    List<String> notes() {
        return notes;
    }

    /** The table's spelling of a column that a setting names. */
    String find(String column, String setting) {
        return find(column, setting, "");
    }

    private String find(String column, String setting, String pointer) {
        int index = Labels.indexOf(table.columns(), column);
        if (index < 0) {
            throw new BadInputException(
                    table.name() + " has no column " + Labels.quoted(column) + words.say(" for " + setting + ".")
                            + Names.suggestion(column, table.columns()) + columnsText() + pointer);
        }
        return table.columns().get(index);
    }

    private static String setting(ColumnRole role) {
        return "{" + role.key() + "}";
    }

    private String columnsText() {
        return " Its columns are " + Labels.listed(table.columns()) + "."
                + table.notes().stream().map(note -> "\n" + note).collect(Collectors.joining());
    }

    private void assign(ColumnRole role, String column) {
        table.require(column);
        roles.put(role, column);
        spare.remove(column);
    }

    private boolean named(ColumnRole role) {
        return Labels.indexOf(spare, role.key()) >= 0;
    }

    private void assignByName(ColumnRole role) {
        if (!roles.containsKey(role) && named(role)) {
            String column = spare.get(Labels.indexOf(spare, role.key()));
            if (Labels.indexOf(spare, column + "#2") >= 0) {
                throw new BadInputException(table.name() + " has two columns named " + Labels.quoted(column) + "."
                        + words.advise(
                                " Give " + setting(role) + " %s for the first or %s for the second.",
                                Labels.quoted(column),
                                Labels.quoted(column + "#2")));
            }
            assign(role, column);
        }
    }

    /** A lifetime is a time, an interval or a pair of dates. The options decide which, and then the names. */
    private void chooseForm() {
        List<List<ColumnRole>> forms = FORMS.stream()
                .filter(form -> form.stream().anyMatch(roles::containsKey))
                .toList();
        if (forms.isEmpty()) {
            forms = FORMS.stream()
                    .filter(form -> form.stream().allMatch(this::named))
                    .toList();
            // Dates beside a time are common, and the time is worked out from them.
            forms = forms.size() > 1
                    ? forms.stream()
                            .filter(form -> !form.contains(ColumnRole.START))
                            .toList()
                    : forms;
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
                        + words.advise(" Name it with " + setting(role) + ".") + columnsText());
            }
        }
    }

    private void assignOnlyColumn() {
        if (table.columns().size() == 1) {
            assign(ColumnRole.TIME, table.columns().get(0));
        } else if (table.columns().stream().allMatch(NumberStyle::possible)) {
            throw new BadInputException(table.name() + " has " + table.columns().size() + " columns and no header."
                    + words.advise(" Name them by number, as in {time} 1 {event} 2.")
                    + words.advise(" If every number is a lifetime, give {list};"
                            + " if there is one column with decimal commas, {decimal} comma."));
        } else {
            throw new BadInputException(table.name() + " has no column 'time'." + Names.suggestion("time", spare)
                    + words.advise(
                            " Name the lifetimes with {time}, with {lower} and {upper}, or with {start} and {end}.")
                    + columnsText());
        }
    }

    private void checkSpareColumns(List<String> ignored, DataNeeds needs) {
        String event = roles.getOrDefault(ColumnRole.EVENT, roles.get(ColumnRole.CENSORED));
        boolean assumed = event == null && !roles.containsKey(ColumnRole.LOWER);
        List<String> unmapped = new ArrayList<>(table.columns());
        unmapped.removeAll(roles.values());
        unmapped.removeIf(column -> Labels.indexOf(ignored, column) >= 0);
        for (String column : unmapped) {
            String name = Labels.quoted(column);
            boolean unused = spare.contains(column);
            boolean status = StatusNames.suggestStatus(column)
                    || (event == null && StatusNames.suggestStatus(table.sample(column)));
            if (status && assumed) {
                String choices = " Give {event} %1$s if 1 means failed, {censored} %1$s if 1 means still running,"
                        + " or {ignore} %1$s.";
                throw new BadInputException(table.name() + ": column " + name + " seems to say which units failed,"
                        + " but no option names it, so survivors could be counted as failures."
                        + words.advise(choices, name));
            } else if (status && unused) {
                notes.add("Column " + name + " was not used. Which units failed was read from "
                        + Labels.quoted(Objects.requireNonNullElse(event, String.valueOf(roles.get(ColumnRole.UPPER))))
                        + ".");
            } else if (unused && !roles.containsKey(ColumnRole.COUNT) && StatusNames.suggestCount(column)) {
                notes.add("Column " + name + " was not used, so each row is one unit."
                        + words.advise(" If it counts units, give {count} %s.", name));
            }
        }
        if (assumed
                && roles.containsKey(ColumnRole.TIME)
                && !roles.containsKey(ColumnRole.MODE)
                && !spare.isEmpty()
                && !needs.fleet()) {
            notes.add("There is no event column, so every row counts as a failure. Not used: " + Labels.listed(spare)
                    + ".");
        }
        if (event != null
                && roles.containsKey(ColumnRole.EVENT)
                && Labels.key(event).contains("cens")) {
            notes.add("In column " + Labels.quoted(event) + ", 1 was read as failed."
                    + words.advise(" If 1 means censored, give {censored} in place of {event}."));
        }
    }
}
