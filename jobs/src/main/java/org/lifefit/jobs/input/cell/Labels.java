package org.lifefit.jobs.input.cell;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.lifefit.jobs.output.TextTable;

/** Puts names and labels into one form, so that spellings that look alike are alike. */
public final class Labels {
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "null", "none", "nat", "-", ".", "*");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern JOINS = Pattern.compile("(?<=[a-z])(?=[A-Z])|[-_.]");
    private static final int SHOWN_LENGTH = 60;
    private static final int SHOWN_NAMES = 20;

    private Labels() {}

    /** Drops spaces of every kind, control characters and byte-order marks from both ends. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && blank(text.charAt(from))) {
            from++;
        }
        while (to > from && blank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean blank(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }

    /** The name of a group or level: its case is kept, and its accents are composed. */
    public static String label(String trimmed) {
        return Normalizer.normalize(trimmed, Normalizer.Form.NFC);
    }

    /** The form in which column names and event codes are compared. */
    public static String key(String text) {
        String plain = Normalizer.normalize(trim(text), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return plain.length() < 3 ? plain : SPACES.matcher(plain).replaceAll(" ");
    }

    /** A {@link #key} with its words parted by spaces alone, so that ShipDate and ship_date are alike. */
    public static String spaced(String name) {
        return key(JOINS.matcher(name).replaceAll(" "));
    }

    /** The place of a name among others, in any case and spacing, or -1. */
    public static int indexOf(List<String> names, String name) {
        int exact = names.indexOf(name);
        return exact >= 0 ? exact : names.stream().map(Labels::key).toList().indexOf(key(name));
    }

    /** Whether trimmed text is one of the usual ways to write that there is no value. */
    public static boolean missing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** A stored number as people write it: 3, not 3.0. */
    public static String of(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** The user's text in quotes, short and on one line, for a message. */
    public static String quoted(String text) {
        String shown = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
        return "'" + TextTable.printable(shown) + "'";
    }

    /** The first few names in quotes, for a message. */
    public static String listed(Collection<String> names) {
        String first = names.stream().limit(SHOWN_NAMES).map(Labels::quoted).collect(Collectors.joining(", "));
        return names.size() > SHOWN_NAMES ? first + " and " + (names.size() - SHOWN_NAMES) + " more" : first;
    }
}
