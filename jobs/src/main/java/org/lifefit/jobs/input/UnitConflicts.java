package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.output.TextTable;

/** The units whose rows contradict each other: their number, and the first few in words. */
final class UnitConflicts implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int NAMED = 5;

    /** The least in sorted order, so that they do not depend on how the rows were divided. */
    private final TreeSet<String> named = new TreeSet<>();

    private long count;

    void add(String conflict) {
        count++;
        name(conflict);
    }

    void addAll(UnitConflicts other) {
        count += other.count;
        other.named.forEach(this::name);
    }

    private void name(String conflict) {
        named.add(conflict);
        if (named.size() > NAMED) {
            named.pollLast();
        }
    }

    /** Throws {@link BadInputException} if there are any. */
    void check(String table, ReadPlan plan) {
        if (count == 0) {
            return;
        }
        List<String> text = new ArrayList<>();
        text.add(table + " has " + Tally.counted((double) count, "unit") + " whose rows do not agree:");
        named.forEach(conflict -> text.add("  " + conflict));
        if (count > NAMED) {
            text.add("  and " + TextTable.count((double) (count - NAMED)) + " more.");
        }
        text.add(
                plan.words()
                        .say(
                                plan.schema().place(ColumnRole.ENTRY) < 0
                                        ? "With no entry column every row starts at age 0. Name the ages at which they start with {entry}."
                                        : "Rows with the same {id} are one unit. Each runs from its entry age to its time, and only the last may fail."));
        throw new BadInputException(String.join("\n", text));
    }
}
