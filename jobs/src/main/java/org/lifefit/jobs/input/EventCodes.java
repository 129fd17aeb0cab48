package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.Vocabulary;

/**
 * Reads whether a unit failed.
 *
 * @param column the place in the cursor
 * @param inverted whether true means still running
 * @param failed the user's codes for a failure, as keys
 * @param running the user's codes for a unit still running, as keys
 */
record EventCodes(int column, boolean inverted, Set<String> failed, Set<String> running, Vocabulary words)
        implements Serializable {
    private static final Set<String> YES = Set.of("1", "true", "yes", "y");
    private static final Set<String> NO = Set.of("0", "false", "no", "n");
    private static final Set<String> FAILED = Set.of("f", "fail", "failed", "failure");
    private static final Set<String> RUNNING = Set.of(
            "s", "c", "suspended", "suspension", "censored", "right censored", "right-censored", "running", "survived");

    static EventCodes of(int column, boolean inverted, InputSpec spec) {
        InputSpec.Coding coding = spec.coding();
        return new EventCodes(
                column, inverted, codes(coding.failedValues()), codes(coding.runningValues()), spec.words());
    }

    /** For a column of modes that also says which units failed: any but the usual words for none, and the user's, is a failure. */
    static EventCodes ofModes(int column, InputSpec spec) {
        EventCodes given = of(column, false, spec);
        return given.failed.isEmpty()
                ? new EventCodes(
                        column,
                        false,
                        Set.of(),
                        Stream.concat(given.running.stream(), ModeColumn.survivorCodes())
                                .collect(Collectors.toUnmodifiableSet()),
                        given.words)
                : given;
    }

    private static Set<String> codes(List<String> values) {
        return values.stream().map(EventCodes::code).collect(Collectors.toUnmodifiableSet());
    }

    /** The form in which codes are compared, in which 1.0 is 1. */
    private static String code(String text) {
        String key = Labels.key(text);
        double number = key.length() > 1 && key.charAt(0) <= '9' ? NumberStyle.UNSETTLED.parse(key) : Double.NaN;
        if (key.matches("\\d[.,]0+")) {
            return key.substring(0, 1);
        }
        return Double.isFinite(number) ? Labels.of(number) : key;
    }

    boolean custom() {
        return !failed.isEmpty() || !running.isEmpty();
    }

    /** Whether the current row is a failure. Codes that were worked out before are kept in {@code seen}. */
    boolean failed(RowCursor rows, Map<String, Boolean> seen) {
        if (rows.storedAsNumber(column) && !custom()) {
            double value = rows.number(column);
            // True for 0 and 1 alone, with no branch on which of them it is.
            if (value * (value - 1) == 0) {
                return (value == 1) != inverted;
            }
        }
        String text = rows.text(column);
        Boolean known = seen.get(text);
        if (known == null) {
            known = custom() ? byUser(code(text)) : byConvention(code(text));
            if (seen.size() < 100) {
                seen.put(text, known);
            }
        }
        return known;
    }

    private boolean byUser(String code) {
        if (failed.contains(code) || running.contains(code)) {
            return failed.contains(code);
        }
        if (code.isEmpty() || code.equals("na") || code.equals("nan") || code.equals("#n/a")) {
            throw missing(code);
        }
        if (!failed.isEmpty() && !running.isEmpty()) {
            throw new BadCell(column, words.say("is neither a {failed-value} nor a {running-value}"));
        }
        return failed.isEmpty();
    }

    private boolean byConvention(String code) {
        if (YES.contains(code) || NO.contains(code)) {
            return YES.contains(code) != inverted;
        }
        if (FAILED.contains(code) || RUNNING.contains(code)) {
            return FAILED.contains(code);
        }
        throw code.isEmpty() ? missing(code) : new BadCell(column, "is not a known event code", BadCell.Advice.CODE);
    }

    private BadCell missing(String code) {
        return new BadCell(
                column,
                "does not say whether the unit failed",
                code.isEmpty() ? BadCell.Advice.BLANK_EVENT : BadCell.Advice.NONE);
    }
}
