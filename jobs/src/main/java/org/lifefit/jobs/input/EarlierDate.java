package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.table.InputTable;
import org.lifefit.jobs.input.table.TableScan;

/**
 * The date that rows are taken back to.
 *
 * @param span how long ago it was
 * @param commonAge the age that every unit has or would have now; null where each row says its own
 */
record EarlierDate(double span, @Nullable Double commonAge) implements Serializable {
    /** Ages this close, relative to the age now, differ only by the rounding of a subtraction. */
    static final double SAME_AGE = 1e-12;

    /** Refuses data that do not place each unit in the calendar in exactly one way. */
    static void check(Rewind rewind, InputSpec spec, Map<ColumnRole, String> roles) {
        boolean dated = roles.containsKey(ColumnRole.START);
        String column = roles.get(ColumnRole.AGE_NOW);
        int ways = (dated ? 1 : 0) + (column != null ? 1 : 0) + (rewind.together() ? 1 : 0);
        if (ways != 1) {
            throw new BadInputException(spec.words()
                    .say((ways == 0
                                    ? "Ages alone do not say when each failure happened, so the data cannot be taken back. Give one of:"
                                    : "The units are placed in the calendar in more than one way. Give just one of:")
                            + "\n  {start} COLUMN {end} COLUMN {as-of} DATE, for dates;"
                            + "\n  {age-now} COLUMN, the age that each unit has now, or would have had it lasted;"
                            + "\n  {together}, if all units started at once."));
        }
        if (dated && spec.dating().asOf() == null) {
            throw new BadInputException(spec.words()
                    .say("Give {as-of}, the date on which the data were taken. The horizon is counted back from it."));
        }
        if (column != null && Collections.frequency(roles.values(), column) > 1) {
            throw new BadInputException(spec.words()
                    .say(
                            "{age-now} needs a column of its own, not %s: a unit that failed would be older now than it was then.",
                            Labels.quoted(column)));
        }
    }

    /** The greatest age that any unit is known to have reached, in a pass over the rows as they are now. */
    static double oldest(InputTable table, RowSchema present) {
        return table.fold(present.columns(), new OldestScan(present));
    }

    /** The covariates with only the levels that had been seen by the date, since a fit made then knew no others. */
    static Covariates known(InputTable table, RowSchema rewound) {
        List<Covariates.Variable> all = rewound.covariates().variables();
        if (all.stream().allMatch(Covariates.Variable::numeric)) {
            return rewound.covariates();
        }
        List<SortedSet<String>> seen =
                table.fold(rewound.columns(), new LevelScan(rewound)).levels();
        List<Covariates.Variable> known = new ArrayList<>();
        for (Covariates.Variable variable : all) {
            List<String> levels = List.copyOf(seen.get(known.size()));
            if (levels.size() == 1) {
                throw new BadInputException("At the earlier date the covariate " + Labels.quoted(variable.column())
                        + " had only the level " + Labels.quoted(levels.get(0)) + ", so it can have no effect.");
            }
            known.add(
                    levels.isEmpty()
                            ? variable
                            : new Covariates.Variable(
                                    variable.column(),
                                    levels,
                                    levels.contains(variable.reference()) ? variable.reference() : levels.get(0)));
        }
        return rewound.covariates().withLevels(known);
    }

    private record OldestScan(RowSchema schema) implements TableScan<Double> {
        @Override
        public Double scan(RowCursor rows) {
            GoodRows good = new GoodRows(schema, rows);
            double oldest = 0;
            while (good.next()) {
                oldest = good.row.count > 0 ? Math.max(oldest, good.row.reached()) : oldest;
            }
            return oldest;
        }

        @Override
        public Double merge(Double earlier, Double later) {
            return Math.max(earlier, later);
        }
    }

    private record LevelsSeen(List<SortedSet<String>> levels) implements Serializable {}

    private record LevelScan(RowSchema schema) implements TableScan<LevelsSeen> {
        @Override
        public LevelsSeen scan(RowCursor rows) {
            List<Covariates.Variable> variables = schema.covariates().variables();
            List<SortedSet<String>> seen = new ArrayList<>();
            variables.forEach(variable -> seen.add(new TreeSet<>()));
            GoodRows good = new GoodRows(schema, rows);
            while (good.next()) {
                for (int i = 0; i < variables.size(); i++) {
                    if (!variables.get(i).numeric()) {
                        seen.get(i).add(Labels.label(good.row.level(i)));
                    }
                }
            }
            return new LevelsSeen(seen);
        }

        @Override
        public LevelsSeen merge(LevelsSeen earlier, LevelsSeen later) {
            for (int i = 0; i < earlier.levels().size(); i++) {
                earlier.levels().get(i).addAll(later.levels().get(i));
            }
            return earlier;
        }
    }
}
