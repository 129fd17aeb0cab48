package org.lifefit.jobs.input.warranty;

import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;

/**
 * The name of a period, such as 2024-03, Mar-24, Q1 2024, 2024-W05, March, a date, or Month 3.
 *
 * @param index its place among those of its grain; for a month with no year, from 0 to 11
 */
record PeriodLabel(Grain grain, long index) {
    private static final String YEAR = "(?<year>(?:19|20)\\d\\d)";
    private static final String NAME = "(?<part>[a-z]{3,9})";
    private static final String GAP = "[-/._ ]?";
    private static final int MONTHS = 12;
    private static final int DAY = 86_400;
    /** A Monday, as days since 1970. */
    private static final int MONDAY = 4;

    /** What may stand before a label in a heading, and the mark of a repeated heading after it. */
    private static final Pattern DRESSING =
            Pattern.compile("^(?:ret(?:urn(?:s|ed)?)?|claims|failures)[-_: ]*(?:in )?|#\\d+$");

    private static final Pattern NUMBER =
            Pattern.compile("(?:(?:month|period|week|quarter|year|age|mis|[mpwqyx])[-_ ]?)?(\\d{1,5})");

    private static final Map<Pattern, Grain> FORMS = Map.of(
            Pattern.compile(YEAR + "(?:[-/._ ]|[-_ ]?m)(?<part>\\d\\d?)"), Grain.MONTH,
            Pattern.compile(YEAR + "(?<part>\\d\\d)"), Grain.MONTH,
            Pattern.compile("(?<part>\\d\\d?)[-/.]" + YEAR), Grain.MONTH,
            Pattern.compile(NAME + "[-/._, ]{0,2}'?(?<year>(?:19|20)?\\d\\d)"), Grain.MONTH,
            Pattern.compile(YEAR + GAP + NAME), Grain.MONTH,
            Pattern.compile(YEAR + GAP + "q(?<part>[1-4])"), Grain.QUARTER,
            Pattern.compile("q(?<part>[1-4])[-/._ ]'?(?<year>(?:19|20)?\\d\\d)"), Grain.QUARTER,
            Pattern.compile(YEAR + GAP + "w(?<part>\\d\\d?)"), Grain.WEEK);

    /** What a label counts. */
    enum Grain {
        DAY,
        WEEK,
        MONTH,
        QUARTER,
        MONTH_NAME,
        NUMBER
    }

    static Optional<PeriodLabel> parse(String text, DateStyle style) {
        String plain = DRESSING.matcher(Labels.key(text)).replaceAll("");
        double seconds = style.parse(plain.toUpperCase(Locale.ROOT));
        if (!Double.isNaN(seconds)) {
            return Optional.of(new PeriodLabel(Grain.DAY, (long) Math.floor(seconds / DAY)));
        }
        Matcher number = NUMBER.matcher(plain);
        if (number.matches()) {
            return Optional.of(new PeriodLabel(Grain.NUMBER, Long.parseLong(number.group(1))));
        }
        for (Map.Entry<Pattern, Grain> form : FORMS.entrySet()) {
            Matcher parts = form.getKey().matcher(plain);
            if (parts.matches()) {
                return of(form.getValue(), parts.group("year"), parts.group("part"));
            }
        }
        return month(plain) > 0 ? Optional.of(new PeriodLabel(Grain.MONTH_NAME, month(plain) - 1L)) : Optional.empty();
    }

    /** The label under any order of day and month. */
    static Optional<PeriodLabel> possible(String text) {
        return parse(text, DateStyle.DMY).or(() -> parse(text, DateStyle.MDY));
    }

    private static Optional<PeriodLabel> of(Grain grain, String digits, String text) {
        int year = DateStyle.year(digits);
        int part = Character.isDigit(text.charAt(0)) ? Integer.parseInt(text) : month(text);
        if (grain == Grain.WEEK) {
            LocalDate first = LocalDate.of(year, 1, 4);
            return first.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(part)
                    ? Optional.of(new PeriodLabel(
                                    Grain.DAY, first.plusWeeks(part - 1L).toEpochDay())
                            .in(grain))
                    : Optional.empty();
        }
        return part < 1 || part > MONTHS
                ? Optional.empty()
                : Optional.of(new PeriodLabel(grain, (grain == Grain.MONTH ? MONTHS : 4L) * year + part - 1));
    }

    /** From 1, or 0 for none. */
    private static int month(String name) {
        return name.length() < 3
                ? 0
                : DateStyle.month(name).map(Month::getValue).orElse(0);
    }

    /** For a label of a day. */
    LocalDate date() {
        return LocalDate.ofEpochDay(index);
    }

    /** The week, month or quarter that holds a day. Any other label is as it was. */
    PeriodLabel in(Grain coarser) {
        if (grain != Grain.DAY) {
            return this;
        }
        long month = (long) MONTHS * date().getYear() + date().getMonthValue() - 1;
        return switch (coarser) {
            case WEEK -> new PeriodLabel(coarser, Math.floorDiv(index - MONDAY, 7));
            case MONTH -> new PeriodLabel(coarser, month);
            case QUARTER -> new PeriodLabel(coarser, month / 3);
            case DAY, MONTH_NAME, NUMBER -> this;
        };
    }

    /** Whether a day is the last of its week, month or quarter. */
    boolean ends(Grain coarser) {
        return !in(coarser).equals(new PeriodLabel(grain, index + 1).in(coarser));
    }

    boolean begins(Grain coarser) {
        return new PeriodLabel(grain, index - 1).ends(coarser);
    }
}
