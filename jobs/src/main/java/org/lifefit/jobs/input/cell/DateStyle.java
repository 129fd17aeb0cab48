package org.lifefit.jobs.input.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways to read a date such as 01/02/2024. Dates that can be read in only one way are read under all of them. */
public enum DateStyle {
    DMY,
    MDY,
    YMD,
    /** Spreadsheet day numbers, in which 45292 is 1 January 2024. */
    SERIAL,
    UNSETTLED;

    private static final int DAY = 86_400;
    private static final int SERIAL_OF_1970 = 25_569;
    private static final int LONGEST = 60;
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:T|,? +)(\\d\\d?):(\\d\\d)(?::(\\d\\d)([.,]\\d+)?)? ?([ap]m)? ?(?:Z|UTC|GMT|([+-]\\d\\d(?::?\\d\\d)?))?$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.年] ?(\\d\\d?)[-/.月] ?(\\d\\d?)[.日]?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.] ?(\\d\\d?)[-/.] ?(\\d{4}|\\d\\d)");
    private static final Pattern DAY_NAME =
            Pattern.compile("(\\d\\d?)(?:st|nd|rd|th)?[-/. ]*([A-Za-z]{3,9})[-/., ]*(\\d{4}|\\d\\d)");
    private static final Pattern NAME_DAY =
            Pattern.compile("([A-Za-z]{3,9})[-/. ]+(\\d\\d?)(?:st|nd|rd|th)?[-/, ]+(\\d{4})");

    /** The seconds since 1970, or NaN. A time with no offset is in UTC. */
    public double parse(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        double serial = this == SERIAL ? NumberStyle.UNSETTLED.parse(text) : Double.NaN;
        if (Double.isFinite(serial)) {
            return Math.rint((serial - SERIAL_OF_1970) * DAY);
        }
        String ascii = NumberStyle.ascii(text);
        try {
            Matcher clock = CLOCK.matcher(ascii);
            boolean timed = ascii.indexOf(':') >= 0 && clock.find();
            LocalDate day = day(timed ? ascii.substring(0, clock.start()) : ascii);
            return day == null ? Double.NaN : (double) day.toEpochDay() * DAY + (timed ? seconds(clock) : 0);
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }

    /** Whether a date says which zone it is in. */
    public static boolean hasOffset(String text) {
        Matcher clock = CLOCK.matcher(NumberStyle.ascii(text));
        return clock.find() && (clock.group(6) != null || clock.group().matches("(?i).*(Z|UTC|GMT)"));
    }

    /** Whether the text is a date with either the day or the month first. */
    public static boolean possible(String text) {
        return !Double.isNaN(DMY.parse(text)) || !Double.isNaN(MDY.parse(text));
    }

    /** Whether the date's year has two digits, so that any of its three parts might be the year. */
    public static boolean shortYear(String text) {
        Matcher parts = YEAR_LAST.matcher(NumberStyle.ascii(text));
        return parts.lookingAt() && parts.group(3).length() == 2;
    }

    private @Nullable LocalDate day(String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches() || parts.usePattern(COMPACT).matches()) {
            return LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3));
        }
        if (parts.usePattern(DAY_NAME).matches()) {
            return LocalDate.of(year(parts.group(3)), month(parts, 2), number(parts, 1));
        }
        if (parts.usePattern(NAME_DAY).matches()) {
            return LocalDate.of(year(parts.group(3)), month(parts, 1), number(parts, 2));
        }
        if (!parts.usePattern(YEAR_LAST).matches()) {
            return null;
        }
        return switch (this) {
            case DMY -> LocalDate.of(year(parts.group(3)), number(parts, 2), number(parts, 1));
            case MDY -> LocalDate.of(year(parts.group(3)), number(parts, 1), number(parts, 2));
            case YMD -> LocalDate.of(year(parts.group(1)), number(parts, 2), number(parts, 3));
            case SERIAL, UNSETTLED -> null;
        };
    }

    private static double seconds(Matcher clock) {
        int hour = number(clock, 1);
        if (clock.group(5) != null) {
            if (hour > 12) {
                return Double.NaN;
            }
            hour = hour % 12 + (clock.group(5).equalsIgnoreCase("pm") ? 12 : 0);
        }
        LocalTime time = LocalTime.of(hour, number(clock, 2), clock.group(3) == null ? 0 : number(clock, 3));
        double fraction =
                clock.group(4) == null ? 0 : Double.parseDouble(clock.group(4).replace(',', '.'));
        int offset = clock.group(6) == null ? 0 : ZoneOffset.of(clock.group(6)).getTotalSeconds();
        return time.toSecondOfDay() + fraction - offset;
    }

    /** The month whose English name starts so. */
    public static Optional<Month> month(String name) {
        String start = name.toUpperCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(start))
                .findFirst();
    }

    private static Month month(Matcher parts, int group) {
        return month(parts.group(group)).orElseThrow(() -> new DateTimeException(parts.group(group)));
    }

    /** Two digits stand for 1969 to 2068, as in POSIX. */
    public static int year(String digits) {
        int year = Integer.parseInt(digits);
        return digits.length() > 2 ? year : year + (year < 69 ? 2000 : 1900);
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
