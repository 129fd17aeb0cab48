package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.TableScan;

/** What a column of failure modes holds, and what is wrong with it. */
final class ModeColumn {
    /** Each mode is a fit of every model, and takes part in the answers without each of the others. */
    static final int MOST_MODES = 20;

    /** What no cause of failure is called. */
    private static final Set<String> NO_MODE = Set.of(
            "",
            "-",
            ".",
            "*",
            "na",
            "n/a",
            "#n/a",
            "nan",
            "null",
            "none",
            "ok",
            "alive",
            "working",
            "running",
            "still running",
            "survived",
            "survivor",
            "suspended",
            "suspension",
            "censored",
            "right censored",
            "right-censored",
            "no failure",
            "not failed",
            "unfailed");

    /** These may be a mode where another column says that the unit failed. */
    private static final Set<String> NEGATIONS = Set.of("0", "no", "false");

    /** Short for censored and suspended, but as likely to be modes. */
    private static final Set<String> INITIALS = Set.of("c", "s");

    private ModeColumn() {}

    /** What marks a unit that is still running, where nothing else does. */
    static Stream<String> survivorCodes() {
        return Stream.concat(NO_MODE.stream(), NEGATIONS.stream());
    }

    /** The mode of a failure, from its cell at this place in the cursor. */
    static String label(String cell, int place) {
        if (NO_MODE.contains(Labels.key(cell))) {
            throw new BadCell(
                    place, (cell.isEmpty() ? "is empty" : "is no mode") + ", but the unit failed", BadCell.Advice.MODE);
        }
        return Labels.label(cell);
    }

    /** Whether the column of modes is also the one that says which units failed. */
    static boolean givesEvents(Map<ColumnRole, String> roles) {
        return roles.containsKey(ColumnRole.MODE) && roles.get(ColumnRole.MODE).equals(roles.get(ColumnRole.EVENT));
    }

    /** The modes of the failures in order, from a pass over the rows. It adds to the notes what it assumed. */
    static List<String> survey(
            InputTable table, RowSchema schema, InputSpec spec, DataNeeds needs, List<String> notes) {
        Vocabulary words = spec.words();
        String column = schema.columns().get(schema.place(ColumnRole.MODE));
        String name = Labels.quoted(column);
        if (needs.rewind() != null) {
            throw new BadInputException(words.say(
                    "A backtest cannot take {mode}. Without it, it checks the forecast of all failures together."));
        }
        if (schema.roles().contains(ColumnRole.RIGHT_TRUNCATION)) {
            throw new BadInputException(
                    words.say(
                            "{mode} cannot go with {right-truncation}: whether a unit is in such data depends on all its modes at once, so they cannot be fitted apart."));
        }
        if (schema.columns().lastIndexOf(column) >= schema.firstCovariate()) {
            throw new BadInputException(
                    "The column " + name
                            + " holds the modes, which are not known until a unit fails. So it cannot also form groups or be a covariate.");
        }
        ModesSeen seen = table.fold(schema.columns(), new ModeScan(schema));
        List<String> modes = List.copyOf(seen.failed);
        if (modes.size() > MOST_MODES) {
            throw new BadInputException("The column " + name + " has more than " + MOST_MODES
                    + " modes, which is the limit. Join the rare ones into one, such as 'other'.");
        }
        if (Collections.frequency(schema.columns(), column) > 1) {
            String advice = words.advise(" If another value means still running, give {running-value} for it.");
            boolean coded = spec.coding().coded();
            for (String mode : modes) {
                if (!coded && seen.running.isEmpty() && INITIALS.contains(Labels.key(mode))) {
                    throw new BadInputException(table.name() + " has no event column, and " + Labels.quoted(mode)
                            + " in " + name + " may be a mode or mark a unit that is still running." + advice
                            + words.advise(" If every unit failed, give {running-value} ''."));
                }
            }
            notes.add("Which units failed was read from " + name + ". The modes are " + Labels.listed(modes) + ", and "
                    + (seen.running.isEmpty()
                            ? "no unit is still running."
                            : "a unit is still running where it is "
                                    + seen.running.stream()
                                            .map(cell -> cell.isEmpty() ? "empty" : Labels.quoted(cell))
                                            .collect(Collectors.joining(" or "))
                                    + ".")
                    + (coded ? "" : advice));
        }
        LookAlikes.note("modes", modes.stream().map(List::of).toList()).ifPresent(notes::add);
        return modes;
    }

    /** The cells of the failures and of the running units, up to one more than the limit. */
    private record ModesSeen(SortedSet<String> failed, SortedSet<String> running) implements Serializable {}

    private record ModeScan(RowSchema schema) implements TableScan<ModesSeen> {
        @Override
        public ModesSeen scan(RowCursor rows) {
            ModesSeen seen = new ModesSeen(new TreeSet<>(), new TreeSet<>());
            GoodRows good = new GoodRows(schema, rows);
            int place = schema.place(ColumnRole.MODE);
            while (good.next()) {
                SortedSet<String> cells = good.row.upper < Double.POSITIVE_INFINITY ? seen.failed : seen.running;
                if (good.row.count > 0 && cells.size() <= MOST_MODES) {
                    cells.add(Labels.label(rows.text(place)));
                }
            }
            return seen;
        }

        @Override
        public ModesSeen merge(ModesSeen earlier, ModesSeen later) {
            earlier.failed.addAll(later.failed);
            earlier.running.addAll(later.running);
            return earlier;
        }
    }
}
