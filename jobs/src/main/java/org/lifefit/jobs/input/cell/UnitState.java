package org.lifefit.jobs.input.cell;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** What a status column says of a unit, and the words that say it with no help from the user. */
public enum UnitState {
    FAILED("f|fail|failed|failure|exact(?: failure)?|uncensored"),
    RUNNING("s|c|suspended|suspension|censored|(?:still )?running|survived|right|rc|r(?:ight)? ?cens(?:ored|oring)?"),
    /** It had failed by the time. */
    LEFT("left|lc|l(?:eft)? ?cens(?:ored|oring)?"),
    /** It failed between two times. */
    INTERVAL("interval|ic|i(?:nterval)? ?cens(?:ored|oring)?");

    private static final Map<String, UnitState> INITIALS = Map.of("e", FAILED, "r", RUNNING, "l", LEFT, "i", INTERVAL);
    private static final Set<String> YES = Set.of("1", "true", "yes", "y");
    private static final Set<String> NO = Set.of("0", "false", "no", "n");

    private final Pattern words;

    UnitState(String words) {
        this.words = Pattern.compile(words);
    }

    /** The form in which codes are compared, in which 1.0 is 1. */
    public static String code(String text) {
        String key = Labels.key(text);
        double number = key.length() > 1 && key.charAt(0) <= '9' ? NumberStyle.UNSETTLED.parse(key) : Double.NaN;
        if (key.matches("\\d[.,]0+")) {
            return key.substring(0, 1);
        }
        return Double.isFinite(number) ? Labels.of(number) : key;
    }

    /** The state that a {@link #code} spells out, however its words are joined. */
    public static Optional<UnitState> spelt(String code) {
        String spaced = code.replaceAll("[-_.]", " ");
        return Arrays.stream(values())
                .filter(state -> state.words.matcher(spaced).matches())
                .findFirst();
    }

    /** The state for a code such as 1 or no, where true means failed. */
    public static Optional<UnitState> flagged(String code) {
        return YES.contains(code) ? Optional.of(FAILED) : NO.contains(code) ? Optional.of(RUNNING) : Optional.empty();
    }

    /** The state for E, R, L or I, in a column that {@link #initialled}. */
    public static Optional<UnitState> initial(String code) {
        return Optional.ofNullable(INITIALS.get(code));
    }

    /** Whether these codes are the initials of kinds of censoring. Alone, R might be "returned" and I "in service". */
    public static boolean initialled(Set<String> codes) {
        return codes.contains("r")
                && (codes.contains("l") || codes.contains("i"))
                && codes.stream().allMatch(code -> INITIALS.containsKey(code) || code.equals("f"));
    }
}
