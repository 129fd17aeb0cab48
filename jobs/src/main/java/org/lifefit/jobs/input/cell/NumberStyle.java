package org.lifefit.jobs.input.cell;

import java.util.regex.Pattern;
import org.lifefit.core.BadInputException;

/** The ways in which a file may write its numbers. */
public enum NumberStyle {
    /** 1,234.5 */
    POINT,
    /** 1.234,5 */
    COMMA,
    /** A point is the decimal mark, and nothing shows what a comma would be. */
    PLAIN,
    /** Nothing shows which mark is which. */
    UNSETTLED;

    private static final int LONGEST = 400;
    private static final Pattern WITH_POINT = form("\\.", ",");
    private static final Pattern WITH_COMMA = form(",", "\\.");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?(inf|infinity|∞)");

    private static Pattern form(String mark, String thousands) {
        String plain = "(?:\\d++(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eE][+-]?\\d++)?";
        String threes = "[1-9]\\d{0,2}([" + thousands + " '’])\\d{3}(?:\\1\\d{3})*+";
        String lakhs = "[1-9]\\d?(?:" + thousands + "\\d\\d)+" + thousands + "\\d{3}";
        return Pattern.compile("[+-]?(?:" + plain + "|(?:" + threes + "|" + lakhs + ")(?:" + mark + "\\d*+)?)");
    }

    /** The number in trimmed text, or NaN where there is none or it can be read in two ways. */
    public double parse(String text) {
        if (plain(text, this == POINT || this == PLAIN)) {
            return Double.parseDouble(text);
        }
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String ascii = ascii(text);
        if (INFINITY.matcher(ascii).matches()) {
            return ascii.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return switch (this) {
            case POINT -> value(ascii, WITH_POINT, '.');
            case COMMA -> value(ascii, WITH_COMMA, ',');
            case PLAIN -> ascii.indexOf(',') >= 0 ? Double.NaN : value(ascii, WITH_POINT, '.');
            case UNSETTLED -> agreed(value(ascii, WITH_POINT, '.'), value(ascii, WITH_COMMA, ','));
        };
    }

    /** Whether the text is a number under either decimal mark. */
    public static boolean possible(String text) {
        return !Double.isNaN(POINT.parse(text)) || !Double.isNaN(COMMA.parse(text));
    }

    /**
     * As {@link #parse}, for a cell of a table.
     *
     * @throws BadInputException if its value depends on a decimal mark that is not known, which no skipping can settle
     */
    public double read(String text, String file, String column, Vocabulary words) {
        double value = parse(text);
        if (Double.isNaN(value) && (this == PLAIN || this == UNSETTLED) && possible(text)) {
            throw new BadInputException(file + ", column " + Labels.quoted(column) + ": nothing shows whether the mark"
                    + " in " + Labels.quoted(text) + " is a decimal mark or separates thousands."
                    + words.advise(" Give {decimal} point or {decimal} comma."));
        }
        return value;
    }

    private static double agreed(double a, double b) {
        return Double.isNaN(a) ? b : Double.isNaN(b) || a == b ? a : Double.NaN;
    }

    private static boolean plain(String text, boolean pointAllowed) {
        int points = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.') {
                points++;
            } else if (c < '0' || c > '9') {
                return false;
            }
        }
        return points < text.length() && points <= (pointAllowed ? 1 : 0);
    }

    private static double value(String text, Pattern form, char mark) {
        if (!form.matcher(text).matches()) {
            return Double.NaN;
        }
        StringBuilder digits = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark) {
                digits.append('.');
            } else if (".,' ’".indexOf(c) < 0) {
                digits.append(c);
            }
        }
        return Double.parseDouble(digits.toString());
    }

    /** Full-width forms, the minus sign and fixed spaces as ASCII. Unicode's own folding would turn 10² into 102. */
    static String ascii(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] >= '！' && chars[i] <= '～') {
                chars[i] = (char) (chars[i] - '！' + '!');
            } else if (chars[i] == '−') {
                chars[i] = '-';
            } else if (Character.isSpaceChar(chars[i])) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }
}
