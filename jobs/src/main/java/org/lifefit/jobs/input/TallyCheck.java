package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.UnitState;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.TableScan;
import org.lifefit.jobs.output.TextTable;

/** Decides from a tally whether a run may go on. Only if not does it read the rows again, to name the bad ones. */
final class TallyCheck {
    private static final int NAMED = 5;

    private TallyCheck() {}

    /** Throws {@link BadInputException} unless the rows can be used. */
    static void check(InputTable table, ReadPlan plan, Tally tally) {
        tally.conflicts.check(table.name(), plan);
        boolean skippable = tally.rows() > 0 && !tally.halfACoding();
        if (tally.skipped() > 0 && !(plan.skipBadRows() && skippable)) {
            throw new BadInputException(report(table, plan, tally, skippable));
        }
        if (tally.units() == 0) {
            throw new BadInputException(table.name()
                    + (tally.rows() == 0
                            ? " is empty: it has no rows of data" + plan.words().advise(", or {where} left none") + "."
                            : " has no units: every count is 0."));
        }
        EarlierDate earlier = plan.schema().earlier();
        if (earlier != null && tally.earlier().units() == 0) {
            throw new BadInputException("No unit of " + table.name() + " was being watched one horizon ("
                    + Labels.of(earlier.span()) + ") ago." + plan.words().advise(" Give a shorter {horizon}."));
        }
        if (plan.schema().roles().contains(ColumnRole.MODE)
                && tally.failures() == 0
                && !plan.schema().fleet()) {
            throw new BadInputException("No unit of " + table.name() + " has failed, so there is no mode to fit."
                    + plan.words().advise(" Leave out {mode}."));
        }
        EventCodes events = plan.schema().events();
        if (events != null
                && !events.codes(UnitState.FAILED).isEmpty()
                && tally.failures() == 0
                && !plan.schema().fleet()) {
            throw new BadInputException(table.name() + plan.words().say(": no row has the {failed-value} ")
                    + Labels.listed(events.codes(UnitState.FAILED)) + " in column "
                    + Labels.quoted(plan.schema().columns().get(events.column())) + ".");
        }
    }

    private static String report(InputTable table, ReadPlan plan, Tally tally, boolean skippable) {
        BadRowsFound found = table.fold(plan.schema().columns(), new BadRowScan(plan.schema()));
        List<String> text = new ArrayList<>();
        text.add(table.name() + " has " + Tally.counted((double) tally.skipped(), "bad row") + " in "
                + TextTable.count((double) tally.allRows()) + ":");
        found.first().forEach(bad -> text.add("  " + bad.describe()));
        if (tally.skipped() > NAMED) {
            text.add("  and " + TextTable.count((double) (tally.skipped() - NAMED)) + " more.");
        }
        found.advice().forEach(advice -> text.add(advice.in(plan.words())));
        if (skippable && found.advice().stream().noneMatch(BadCell.Advice::informative)) {
            text.add(
                    plan.words()
                            .advise(
                                    "Mend the data, or give {skip-bad-rows} to go on without them; with {out} they are listed in full."
                                            + " Skipping biases the fit if those units lived longer or shorter than the rest."));
        }
        text.removeIf(String::isEmpty);
        return String.join("\n", text);
    }

    private record BadRowsFound(List<BadRow> first, Set<BadCell.Advice> advice, Map<String, Long> extents)
            implements Serializable {}

    private record BadRowScan(RowSchema schema) implements TableScan<BadRowsFound> {
        @Override
        public BadRowsFound scan(RowCursor rows) {
            BadRowsFound found =
                    new BadRowsFound(new ArrayList<>(), EnumSet.noneOf(BadCell.Advice.class), new HashMap<>());
            BadRow.all(schema, rows).forEachRemaining(bad -> {
                found.advice().add(bad.advice());
                if (found.first().size() < NAMED) {
                    found.first().add(bad);
                }
            });
            found.extents().putAll(rows.extents());
            return found;
        }

        @Override
        public BadRowsFound merge(BadRowsFound earlier, BadRowsFound later) {
            later.first().stream()
                    .limit(NAMED - earlier.first().size())
                    .forEach(bad -> earlier.first().add(bad.after(earlier.extents())));
            earlier.advice().addAll(later.advice());
            later.extents().forEach((file, rows) -> earlier.extents().merge(file, rows, Long::sum));
            return earlier;
        }
    }
}
