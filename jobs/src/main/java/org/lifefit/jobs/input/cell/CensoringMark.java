package org.lifefit.jobs.input.cell;

import org.jspecify.annotations.Nullable;

/** A time that is written as a bound: {@code <0.5}, {@code >5000}, or R's {@code 120+}. */
public record CensoringMark(UnitState state, String number) {
    /** The mark in trimmed text, or null unless it is a number with one. */
    public static @Nullable CensoringMark of(String text) {
        if (text.length() < 2) {
            return null;
        }
        String ascii = NumberStyle.ascii(text);
        int lead = ascii.charAt(1) == '=' ? 2 : 1;
        CensoringMark mark = switch (ascii.charAt(0)) {
            case '<', '≤' -> new CensoringMark(UnitState.LEFT, Labels.trim(ascii.substring(lead)));
            case '>', '≥' -> new CensoringMark(UnitState.RUNNING, Labels.trim(ascii.substring(lead)));
            default ->
                ascii.endsWith("+")
                        ? new CensoringMark(UnitState.RUNNING, Labels.trim(ascii.substring(0, ascii.length() - 1)))
                        : null;
        };
        return mark != null && NumberStyle.possible(mark.number) ? mark : null;
    }

    /** The text without its mark, if it has one. */
    public static String bare(String text) {
        CensoringMark mark = of(text);
        return mark == null ? text : mark.number;
    }
}
