package org.lifefit.jobs.input;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.jobs.input.cell.ColumnValues;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.StatusNames;
import org.lifefit.jobs.input.layout.RoleDraft;
import org.lifefit.jobs.input.warranty.WarrantyColumns;

/** Says which columns might play a role that none has, going by their values as well as their names. */
record ColumnAdvice(RoleDraft draft) {
    private static final int MOST_CODES_SHOWN = 6;

    String columns() {
        return " Its columns are " + Labels.listed(draft.table.columns()) + "."
                + draft.table.notes().stream().map(note -> "\n" + note).collect(Collectors.joining());
    }

    private List<String> unused(Predicate<ColumnValues> test) {
        return draft.unused().stream()
                .filter(column -> test.test(draft.values(column)))
                .toList();
    }

    /** For a table with no header. */
    BadInputException unnamed() {
        List<String> ages = unused(ColumnValues::ages);
        List<String> flags = unused(ColumnValues::eventCodes);
        List<String> first = draft.table.columns().stream()
                .flatMap(column -> draft.table.sample(column).stream().limit(1))
                .toList();
        return new BadInputException(
                draft.table.name() + " has " + draft.table.columns().size()
                        + " columns and no header. Its first row is " + Labels.listed(first) + "."
                        + (ages.size() == 1 && flags.size() == 1
                                ? draft.words.advise(
                                        " Name them by number: {time} %s {event} %s, if 1 means failed.",
                                        ages.get(0), flags.get(0))
                                : draft.words.advise(" Name them by number, with {time}, {event} and {count}."))
                        + (flags.isEmpty() && unused(ColumnValues::counting).isEmpty()
                                ? draft.words.advise(" If every number is a lifetime, give {list};"
                                        + " if there is one column with decimal commas, {decimal} comma.")
                                : ""));
    }

    /** For a table in which no column is known to hold the lifetimes. */
    BadInputException noLifetimes() {
        List<String> ages = unused(ColumnValues::ages).stream()
                .filter(column -> !StatusNames.suggestCount(column) && !StatusNames.suggestStatus(column))
                .filter(column -> !Labels.key(column).equals(ColumnRole.COUNT.key()))
                .toList();
        List<String> dates = unused(ColumnValues::dates);
        return new BadInputException(draft.table.name() + " has no column 'time'." + Names.suggestion("time", ages)
                + draft.words.advise(
                        " Name the lifetimes with {time}, with {lower} and {upper}, or with {start} and {end}.")
                + (ages.isEmpty() ? "" : " Ages could be in " + Labels.listed(ages) + ".")
                + (dates.isEmpty() ? "" : " Dates are in " + Labels.listed(dates) + ".")
                + (draft.unused().stream().anyMatch(WarrantyColumns::namesShipments)
                        ? draft.words.advise(" If its rows are shipments, give their returns with {returns}.")
                        : "")
                + columns());
    }

    /** For columns called start and end that hold plain numbers. */
    BadInputException undated(String start, String end) {
        return new BadInputException(draft.table.name() + ": " + Labels.quoted(start) + " and " + Labels.quoted(end)
                + " hold numbers, not dates."
                + draft.words.advise(
                        "\n  If a unit failed between those ages, as in Minitab, give {lower} %s {upper} %s.",
                        Labels.quoted(start), Labels.quoted(end))
                + draft.words.advise(
                        "\n  If it was watched from one age to the other, give {entry} %s {time} %s.",
                        Labels.quoted(start), Labels.quoted(end))
                + draft.words.advise("\n  If they are a spreadsheet's day numbers, give {date-format} serial."));
    }

    /** For columns that seem to say which units failed. Those whose values are event codes are preferred. */
    BadInputException unnamedEvent(List<String> suspects) {
        List<String> likely = suspects.stream()
                .filter(column -> draft.values(column).eventCodes())
                .toList();
        List<String> all = likely.isEmpty()
                ? Stream.concat(suspects.stream(), unused(ColumnValues::eventCodes).stream())
                        .toList()
                : likely;
        String opening = all.size() == 1
                ? "column " + Labels.quoted(all.get(0)) + " seems to say which units failed, but no option names it"
                : "any of the columns " + Labels.listed(all) + " might say which units failed, but no option names one";
        return new BadInputException(draft.table.name() + ": " + opening
                + ", so survivors could be counted as failures."
                + all.stream()
                        .map(column -> choices(column, all.size() == 1 ? " " : "\n  "))
                        .collect(Collectors.joining())
                + draft.words.advise(
                        (all.size() == 1 ? " " : "\n") + "Only if it says no such thing, give {ignore} for %s.",
                        Labels.listed(suspects)));
    }

    private String choices(String column, String before) {
        ColumnValues values = draft.values(column);
        String name = Labels.quoted(column);
        if (values.states()) {
            return draft.words.advise(before + "Give {event} %s.", name);
        }
        return values.flags() || values.cells().isEmpty()
                ? draft.words.advise(
                        before + "Give {event} %1$s if 1 means failed, {censored} %1$s if 1 means still running.", name)
                : draft.words.advise(
                        before
                                + "%1$s holds %2$s: if those are codes, give {event} %1$s, and name each with {failed-value} or {running-value}.",
                        name,
                        Labels.listed(
                                values.codes().stream().limit(MOST_CODES_SHOWN).toList()));
    }

    /** For a table that is read as all failures. */
    String allFailed(boolean marked) {
        List<String> flags = unused(ColumnValues::eventCodes).stream()
                .filter(column -> draft.values(column).codes().size() > 1)
                .toList();
        return "There is no event column, so every " + (marked ? "time with no mark" : "row")
                + " counts as a failure. Not used: " + Labels.listed(draft.spare) + "."
                + (flags.isEmpty()
                        ? ""
                        : draft.words.advise(
                                " If %s tells failures from survivors, name it with {event} or {censored}.",
                                Labels.listed(flags)));
    }
}
