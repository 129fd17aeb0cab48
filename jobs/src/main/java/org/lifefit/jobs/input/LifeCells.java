package org.lifefit.jobs.input;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.Kind;
import org.lifefit.jobs.input.cell.CensoringMark;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.UnitState;
import org.lifefit.jobs.output.TextTable;

/** Reads the ends of a life from a cursor's current row, in whichever form the table gives it. */
final class LifeCells {
    private static final double INFINITE = Double.POSITIVE_INFINITY;
    /** A lower end of 0 means "at any time before", which on the real line would take in the negative times. */
    private static final double JUST_ABOVE_ZERO = 1e-100;

    private final RowSchema schema;
    private final RowCursor rows;
    private final NumberCells numbers;
    private final ParsedRow row;
    private final Map<String, UnitState> eventCodes = new HashMap<>();
    private final int timeColumn;
    private final int lowerColumn;
    private final int upperColumn;
    private final boolean planned;

    /** It writes to the row, whose count must have been read. */
    LifeCells(RowSchema schema, RowCursor rows, ParsedRow row) {
        this.schema = schema;
        this.rows = rows;
        this.numbers = new NumberCells(schema, rows);
        this.row = row;
        this.timeColumn = schema.place(ColumnRole.TIME);
        this.lowerColumn = Math.max(schema.place(ColumnRole.LOWER), schema.place(ColumnRole.START));
        this.upperColumn = Math.max(schema.place(ColumnRole.UPPER), schema.place(ColumnRole.END));
        this.planned = schema.conventions().planned();
    }

    void read() {
        EventCodes events = schema.events();
        AgeClock ages = schema.ages();
        if (timeColumn >= 0) {
            readTime(events);
        } else if (ages != null) {
            readDates(ages, events);
        } else {
            readInterval(events);
        }
        if (planned && row.upper < 0 && !schema.allowNegative()) {
            throw new BadCell(Math.max(timeColumn, upperColumn), "is a failure before the unit entered service");
        }
        Rounding rounding = schema.rounding();
        if (rounding != null) {
            row.rounded = row.lower == row.upper && (row.upper != 0 || schema.zeroBefore() == null) && widen(rounding);
        }
        if (row.upper == 0) {
            readFailureAtZero();
        }
    }

    private void readTime(@Nullable EventCodes events) {
        double time = rows.number(timeColumn);
        CensoringMark mark = Double.isNaN(time) ? CensoringMark.of(rows.text(timeColumn)) : null;
        if (mark != null) {
            readMarked(mark, events);
            return;
        }
        time = numbers.time(timeColumn, time);
        if (events == null) {
            place(time, schema.conventions().running() ? UnitState.RUNNING : UnitState.FAILED, timeColumn);
        } else {
            place(time, events.state(rows, eventCodes), events.column());
        }
    }

    private void readMarked(CensoringMark mark, @Nullable EventCodes events) {
        place(numbers.time(timeColumn, rows.number(timeColumn, mark.number())), mark.state(), timeColumn);
        if (events != null && !rows.text(events.column()).isEmpty()) {
            UnitState state = events.state(rows, eventCodes);
            if (state != mark.state() && !(state == UnitState.FAILED && mark.state() == UnitState.LEFT)) {
                throw contradiction(events, "the mark on the time, " + Labels.quoted(rows.text(timeColumn)));
            }
        }
    }

    /** For a unit in this state, which that column gives, at one age. */
    private void place(double age, UnitState state, int column) {
        if (state == UnitState.INTERVAL) {
            throw new BadCell(column, "is a failure in an interval, but the row has one time", BadCell.Advice.ONE_TIME);
        }
        row.lower = state == UnitState.LEFT ? -INFINITE : age;
        row.upper = state == UnitState.RUNNING ? INFINITE : age;
    }

    private static BadCell contradiction(EventCodes events, String other) {
        return new BadCell(events.column(), "disagrees with " + other, BadCell.Advice.CONTRADICTION);
    }

    /** Turns a rounded age at failure into its interval. A fleet's failures are not used, so they need not be multiples. */
    private boolean widen(Rounding rounding) {
        AgeClock ages = schema.ages();
        double multiple = rounding.multiple(row.upper, ages == null ? 0 : ages.slack(rounding.resolution()));
        if (Double.isNaN(multiple)) {
            if (schema.fleet() || row.count == 0) {
                return false;
            }
            throw new BadCell(
                    Math.max(timeColumn, upperColumn),
                    (ages == null ? "is" : "gives the age " + TextTable.number(row.upper) + ", which is")
                            + " not a multiple of the resolution, " + Labels.of(rounding.resolution()));
        }
        row.lower = rounding.edge(multiple);
        row.upper = rounding.edge(multiple + 1);
        if (!schema.allowNegative()) {
            row.lower = Math.max(0, row.lower);
        } else if (row.lower == 0) {
            row.lower = JUST_ABOVE_ZERO;
        }
        return true;
    }

    private void readInterval(@Nullable EventCodes events) {
        row.lower = numbers.open(lowerColumn, -INFINITE) ? -INFINITE : numbers.time(lowerColumn);
        row.upper = numbers.open(upperColumn, INFINITE) ? INFINITE : numbers.time(upperColumn);
        if (!Kind.boundsLife(row.lower, row.upper)) {
            throw new BadCell(
                    lowerColumn,
                    row.lower > row.upper
                            ? "is above the upper end, " + Labels.of(row.upper)
                            : "and the upper end are both missing");
        }
        if (events != null) {
            reconcile(events, events.state(rows, eventCodes));
        }
    }

    /** Beside a state, one age may stand in either column or in both. */
    private void reconcile(EventCodes events, UnitState state) {
        boolean open = row.upper == INFINITE;
        boolean single = open || row.lower == row.upper;
        boolean inspected = schema.conventions().inspected();
        boolean agrees = switch (state) {
            case FAILED -> !open;
            case RUNNING -> single || inspected;
            case LEFT -> single || row.lower == 0 || row.lower == -INFINITE;
            case INTERVAL -> !single;
        };
        if (!agrees) {
            throw contradiction(
                    events,
                    state == UnitState.FAILED || state == UnitState.RUNNING
                            ? "the upper end, which for a running unit alone is empty or equal to the lower"
                            : "the ends, " + Labels.quoted(rows.text(lowerColumn)) + " and "
                                    + Labels.quoted(rows.text(upperColumn)));
        }
        if (inspected
                && state == UnitState.FAILED
                && row.lower == -INFINITE
                && rows.text(lowerColumn).isEmpty()) {
            throw new BadCell(lowerColumn, "is empty, but the unit failed", BadCell.Advice.OPEN_INSPECTION);
        }
        if (state == UnitState.RUNNING || state == UnitState.LEFT) {
            place(Kind.lastSeen(row.lower, row.upper), state, events.column());
        }
    }

    private void readDates(AgeClock ages, @Nullable EventCodes events) {
        double start = ages.start(rows, lowerColumn, planned);
        double end = ages.end(rows, upperColumn);
        if (end < start) {
            throw new BadCell(upperColumn, "is before the start, " + Labels.quoted(rows.text(lowerColumn)));
        }
        boolean ended = end < INFINITE;
        UnitState state = UnitState.FAILED;
        if (events != null && (ended || !rows.text(events.column()).isEmpty())) {
            state = events.state(rows, eventCodes);
            if (state != UnitState.RUNNING && !ended && Labels.missing(rows.text(upperColumn))) {
                throw new BadCell(events.column(), "says that the unit failed, but it has no end date");
            }
        }
        if (!ended && state == UnitState.LEFT) {
            throw new BadCell(
                    upperColumn,
                    ages.words().say("is after {as-of}, so it is not known whether the unit had failed by then"));
        }
        place(
                ages.between(start, end),
                ended ? state : UnitState.RUNNING,
                events == null ? upperColumn : events.column());
    }

    private void readFailureAtZero() {
        Double zeroBefore = schema.zeroBefore();
        if (zeroBefore != null && (row.lower == 0 || !schema.allowNegative())) {
            row.upper = zeroBefore;
        } else if (!schema.allowNegative() && !schema.fleet() && row.count > 0) {
            throw new BadCell(Math.max(timeColumn, upperColumn), "is a failure at time 0", BadCell.Advice.ZERO);
        }
    }
}
