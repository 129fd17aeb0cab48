package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.ColumnValues;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.UnitState;
import org.lifefit.jobs.input.cell.Vocabulary;

/**
 * Reads the state of a unit.
 *
 * @param column the place in the cursor
 * @param inverted whether true means still running
 * @param named the user's codes
 * @param others how far the usual codes keep their meaning beside them
 * @param initials whether E, R, L and I are kinds of censoring
 */
record EventCodes(
        int column,
        boolean inverted,
        Map<String, UnitState> named,
        OtherCodes others,
        boolean initials,
        Vocabulary words)
        implements Serializable {
    private static final int MOST_REMEMBERED = 100;

    /** What becomes of the codes that the user did not name, once some are named. */
    enum OtherCodes {
        /** The column holds only the usual codes, and the user's agree with them, so all keep their meaning. */
        USUAL,
        /** Only a word that cannot be anything else, such as "suspended", keeps its meaning. */
        SPELT_OUT,
        /** None does, as they are names of modes. */
        NAMES
    }

    /** The values are the first few of the column. */
    static EventCodes of(int column, boolean inverted, InputSpec spec, ColumnValues values) {
        Map<String, UnitState> named = named(spec);
        boolean initials = UnitState.initialled(values.codes());
        EventCodes usual = new EventCodes(column, inverted, named, OtherCodes.USUAL, initials, spec.words());
        boolean agrees = named.entrySet().stream()
                        .allMatch(each -> usual.usual(each.getKey()).orElse(each.getValue()) == each.getValue())
                && values.codes().stream().allMatch(code -> usual.usual(code).isPresent());
        return agrees ? usual : new EventCodes(column, inverted, named, OtherCodes.SPELT_OUT, initials, spec.words());
    }

    /** For a column of modes that also says which units failed: any but the usual words for none, and the user's, is a failure. */
    static EventCodes ofModes(int column, InputSpec spec) {
        Map<String, UnitState> named = named(spec);
        if (!named.containsValue(UnitState.FAILED)) {
            ModeColumn.survivorCodes().forEach(code -> named.putIfAbsent(code, UnitState.RUNNING));
        }
        return new EventCodes(column, false, named, OtherCodes.NAMES, false, spec.words());
    }

    private static Map<String, UnitState> named(InputSpec spec) {
        Map<String, UnitState> named = new TreeMap<>();
        spec.coding()
                .values()
                .forEach((state, values) -> values.forEach(value -> {
                    if (named.computeIfAbsent(UnitState.code(value), code -> state) != state) {
                        throw new BadInputException(
                                "The event code " + Labels.quoted(value) + " is given two meanings.");
                    }
                }));
        return named;
    }

    /** The user's codes for a state. */
    List<String> codes(UnitState state) {
        return named.keySet().stream().filter(code -> named.get(code) == state).toList();
    }

    /** That of the current row. Codes that were worked out before are kept in {@code seen}. */
    UnitState state(RowCursor rows, Map<String, UnitState> seen) {
        if (rows.storedAsNumber(column) && named.isEmpty()) {
            double value = rows.number(column);
            // True for 0 and 1 alone, with no branch on which of them it is.
            if (value * (value - 1) == 0) {
                return (value == 1) != inverted ? UnitState.FAILED : UnitState.RUNNING;
            }
        }
        String text = rows.text(column);
        UnitState known = seen.get(text);
        if (known == null) {
            known = state(UnitState.code(text));
            if (seen.size() < MOST_REMEMBERED) {
                seen.put(text, known);
            }
        }
        return known;
    }

    private UnitState state(String code) {
        UnitState given = named.get(code);
        if (given != null) {
            return given;
        }
        boolean failed = named.containsValue(UnitState.FAILED);
        boolean running = named.containsValue(UnitState.RUNNING);
        boolean missing = code.isEmpty() || code.equals("na") || code.equals("nan") || code.equals("#n/a");
        if (code.isEmpty() || (missing && (failed || running))) {
            throw new BadCell(
                    column,
                    "does not say whether the unit failed",
                    code.isEmpty() ? BadCell.Advice.BLANK_EVENT : BadCell.Advice.NONE);
        }
        Optional<UnitState> usual = usual(code);
        if (!failed && !running) {
            return usual.orElseThrow(() -> new BadCell(column, "is not a known event code", BadCell.Advice.CODE));
        }
        boolean kept =
                others == OtherCodes.USUAL || (others == OtherCodes.SPELT_OUT && code.length() > "right".length());
        // Other failures may be wanted as censoring, and with both kinds named any other survivor is to be refused.
        if (kept
                && usual.filter(state -> state != UnitState.FAILED && (state != UnitState.RUNNING || !failed))
                        .isPresent()) {
            return usual.get();
        }
        if (failed && running) {
            throw new BadCell(
                    column, words.say("is neither a {failed-value} nor a {running-value}"), BadCell.Advice.OTHER_CODE);
        }
        return failed ? UnitState.RUNNING : UnitState.FAILED;
    }

    private Optional<UnitState> usual(String code) {
        return UnitState.flagged(code)
                .map(state -> (state == UnitState.FAILED) != inverted ? UnitState.FAILED : UnitState.RUNNING)
                .or(() -> UnitState.spelt(code))
                .or(() -> initials ? UnitState.initial(code) : Optional.empty());
    }

    /** A warning for each word for left or interval censoring that the user gave another meaning. */
    List<String> notes() {
        return named.entrySet().stream()
                .filter(each -> others != OtherCodes.NAMES
                        && UnitState.spelt(each.getKey())
                                .filter(state -> state != each.getValue()
                                        && (state == UnitState.LEFT || state == UnitState.INTERVAL))
                                .isPresent())
                .map(each -> Labels.quoted(each.getKey())
                        + " was read as you asked. If it means that the unit failed at some earlier age,"
                        + " that biases the fit: leave out the option that names it.")
                .toList();
    }
}
