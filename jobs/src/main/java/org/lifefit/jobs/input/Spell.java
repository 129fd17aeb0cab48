package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Kind;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.Iterators;

/**
 * One of the rows of a unit that has several, from its entry age to its time.
 *
 * @param id empty for a bad row that names no unit
 * @param cells the original columns, where they are wanted
 * @param fault the kind of fault of a bad row, whose other values mean nothing
 */
record Spell(
        String id,
        List<String> group,
        double lower,
        double upper,
        double entry,
        double count,
        boolean rounded,
        double[] covariates,
        double[] raw,
        @Nullable Object[] cells,
        BadCell.@Nullable Advice fault)
        implements Serializable {
    /** By age, with a failure after a row of no length that it ends. */
    static final Comparator<Spell> ORDER = Comparator.comparingDouble(Spell::entry)
            .thenComparingDouble(Spell::end)
            .thenComparing(Spell::failed)
            .thenComparing(Spell::covariates, Arrays::compare);

    /** Every row under the cursor, which gives so many original cells after the schema's columns. */
    static Iterator<Spell> all(RowSchema schema, RowCursor rows, int originals) {
        RowParser row = new RowParser(schema, rows);
        Object[] none = {};
        return Iterators.whileThere(rows::next, () -> {
            BadCell bad = row.read();
            if (bad != null) {
                return new Spell(
                        bad.column == null ? "" : row.id(),
                        List.of(),
                        0,
                        0,
                        0,
                        0,
                        false,
                        new double[0],
                        new double[0],
                        none,
                        bad.advice);
            }
            return new Spell(
                    row.id(),
                    row.group(),
                    row.lower,
                    row.upper,
                    row.entry,
                    row.count,
                    row.rounded,
                    row.covariates.clone(),
                    row.raw.clone(),
                    originals == 0 ? none : row.originals(originals),
                    null);
        });
    }

    /** The rows of each unit, in the order of the ids, so that the order of the rows does not matter. */
    static List<List<Spell>> byUnit(Iterator<Spell> spells) {
        Map<String, List<Spell>> units = new HashMap<>();
        spells.forEachRemaining(spell ->
                units.computeIfAbsent(spell.id, id -> new ArrayList<>(2)).add(spell));
        return units.values().stream()
                .sorted(Comparator.comparing(unit -> unit.get(0).id))
                .toList();
    }

    boolean failed() {
        return upper < Double.POSITIVE_INFINITY;
    }

    double end() {
        return Kind.lastSeen(lower, upper);
    }

    /** As in "from 0 to 150". */
    String ages() {
        return "from " + Labels.of(entry) + " to " + Labels.of(end());
    }
}
