package org.lifefit.jobs.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Kind;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;

/** The one parser of rows, on every path. It holds the last row read, so each task has its own. */
final class RowParser extends ParsedRow implements Covariates.RawValues {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    /** Once the row is taken back to an earlier date: whether the unit was yet to be watched, so the row did not exist. */
    boolean absent;

    /** What became of it since, if it was running at that date. */
    @Nullable
    Fate fate;

    private final RowSchema schema;
    private final RowCursor rows;
    private final NumberCells numbers;
    private final LifeCells life;
    private final int entryColumn;
    private final int countColumn;
    private final int ageNowColumn;
    private final int limitColumn;
    private final int idColumn;
    private final int modeColumn;
    private final Map<String, Integer> modePlaces = new HashMap<>();
    private double ageNow;

    RowParser(RowSchema schema, RowCursor rows) {
        super(schema);
        this.schema = schema;
        this.rows = rows;

        this.numbers = new NumberCells(schema, rows);
        this.life = new LifeCells(schema, rows, this);
        this.entryColumn = schema.place(ColumnRole.ENTRY);
        this.countColumn = schema.place(ColumnRole.COUNT);
        this.ageNowColumn = schema.place(ColumnRole.AGE_NOW);
        this.limitColumn = schema.place(ColumnRole.RIGHT_TRUNCATION);
        this.idColumn = schema.place(ColumnRole.ID);
        this.modeColumn = schema.fleet() ? -1 : schema.place(ColumnRole.MODE);
    }

    /** Reads the cursor's current row as it is now, and returns what is wrong with it, if anything. */
    @Nullable
    BadCell read() {
        String fault = rows.fault();
        if (fault != null) {
            return new BadCell(null, fault, BadCell.Advice.NONE);
        }
        try {
            if (countColumn >= 0) {
                count = numbers.notNegative(countColumn);
            }
            life.read();
            if (entryColumn >= 0) {
                readEntry();
            }
            if (limitColumn >= 0) {
                RightLimit.apply(
                        this,
                        numbers.open(limitColumn, INFINITE) ? INFINITE : numbers.time(limitColumn),
                        limitColumn,
                        schema.allowNegative());
            }
            if (idColumn >= 0 && id().isEmpty()) {
                throw new BadCell(idColumn, "names no unit");
            }
            if (modeColumn >= 0) {
                readMode();
            }
            EarlierDate earlier = schema.earlier();
            if (earlier != null) {
                ageNow = ageNow(earlier);
                absent = ageNow - earlier.span() < entry - EarlierDate.SAME_AGE * ageNow;
            }
            if (!absent) {
                schema.covariates().encode(this, raw, covariates);
            }
            return null;
        } catch (BadCell bad) {
            return bad;
        }
    }

    /** Takes the row just read back to the earlier date, leaving in it nothing that was learnt since. */
    void rewind(EarlierDate earlier) {
        double slack = EarlierDate.SAME_AGE * ageNow;
        Rounding rounding = schema.rounding();
        double then = ageNow - earlier.span();
        // Between two edges rounded ages cannot tell failed from running, so every unit goes back to an edge.
        then = Math.max(entry, rounding == null ? then : rounding.edgeBy(then + slack));
        fate = null;
        if (Kind.lastSeen(lower, upper) > then + slack) {
            fate = new Fate(Math.max(lower, entry) - then, upper - then, slack);
            lower = then;
            upper = INFINITE;
            rounded = false;
        }
    }

    /** The greatest age that the row shows to lie in the past. A rounded failure's interval may reach beyond now. */
    double reached() {
        return rounded ? lower : Kind.lastSeen(lower, upper);
    }

    private double ageNow(EarlierDate earlier) {
        Double common = earlier.commonAge();
        AgeClock ages = schema.ages();
        if (common != null) {
            return common;
        }
        if (ages != null) {
            return ages.between(ages.start(rows, schema.place(ColumnRole.START), false), INFINITE);
        }
        if (!rows.storedAsNumber(ageNowColumn) && Labels.missing(rows.text(ageNowColumn))) {
            if (upper < INFINITE && count > 0) {
                throw new BadCell(ageNowColumn, "does not say how old this failed unit would be now");
            }
            return reached();
        }
        double age = numbers.notNegative(ageNowColumn);
        if (age < reached() * (1 - EarlierDate.SAME_AGE)) {
            throw new BadCell(ageNowColumn, "is below an age that the unit has reached, " + Labels.of(reached()));
        }
        return age;
    }

    /** The unit of the current row, which may be a bad one; empty if it names none. */
    String id() {
        String text = rows.text(idColumn);
        return Labels.missing(text) ? "" : Labels.label(text);
    }

    @Override
    List<String> group() {
        String[] values = new String[schema.columns().size() - schema.firstGroup()];
        Arrays.setAll(values, i -> Labels.label(rows.text(schema.firstGroup() + i)));
        return List.of(values);
    }

    /** The table's own cells, which the cursor gives after the schema's columns. */
    @Nullable
    Object[] originals(int columns) {
        @Nullable Object[] cells = new Object[columns];
        for (int i = 0; i < columns; i++) {
            cells[i] = rows.original(schema.columns().size() + i);
        }
        return cells;
    }

    /** The cell of a running unit is not looked at. Until the modes have been surveyed, that of a failure is only checked. */
    private void readMode() {
        int place = upper == INFINITE || count == 0
                ? 0
                : modePlaces.computeIfAbsent(
                        rows.text(modeColumn), cell -> schema.modes().indexOf(ModeColumn.label(cell, modeColumn)));
        if (!schema.modes().isEmpty()) {
            covariates[covariates.length - 1] = place;
        } else if (modePlaces.size() > ModeColumn.MOST_MODES) {
            modePlaces.clear();
        }
    }

    private void readEntry() {
        entry = numbers.notNegative(entryColumn);
        if (!Kind.canEnter(lower, upper, entry)) {
            double seen = Kind.lastSeen(lower, upper);
            throw new BadCell(
                    entryColumn, "is not before the time at which the unit was last seen, " + Labels.of(seen));
        }
    }

    @Override
    public double number(int variable) {
        return numbers.finite(schema.firstCovariate() + variable);
    }

    @Override
    public String level(int variable) {
        return rows.text(schema.firstCovariate() + variable);
    }

    @Override
    public BadCell unknownLevel(int variable) {
        String reason = level(variable).isEmpty() ? "is empty" : "is not a level that the fit has seen";
        return new BadCell(schema.firstCovariate() + variable, reason);
    }

    @Override
    public BadCell outOfRange(int variable, String reason) {
        return new BadCell(schema.firstCovariate() + variable, reason);
    }
}
