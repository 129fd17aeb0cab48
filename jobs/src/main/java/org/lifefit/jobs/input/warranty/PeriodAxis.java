package org.lifefit.jobs.input.warranty;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.AgeUnit;
import org.lifefit.jobs.input.InputSpec;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.Vocabulary;
import org.lifefit.jobs.input.warranty.PeriodLabel.Grain;
import org.lifefit.jobs.output.TextTable;

/** Numbers the periods of a warranty table, from 0 for that of its first shipment. */
final class PeriodAxis {
    private static final int MONTHS = 12;
    /** With fewer shipments, a common gap between them may be chance. */
    private static final int SURELY_SPACED = 3;

    private final String table;
    private final Vocabulary words;
    private final DateStyle style;
    private final Grain grain;
    private final Map<String, Long> shipments = new HashMap<>();
    private final Map<String, Long> returns = new HashMap<>();
    private final long origin;
    private final long step;
    private final boolean binned;

    /**
     * Both lists of labels are distinct, and in the table's order.
     *
     * @param charted whether those of the returns head columns, and so are consecutive
     */
    PeriodAxis(String table, List<String> shipped, List<String> returned, boolean charted, InputSpec spec) {
        this.table = table;
        this.words = spec.words();
        List<String> all = Stream.concat(shipped.stream(), returned.stream()).toList();
        this.style = style(all, spec.dating().format());
        List<PeriodLabel> starts = shipped.stream().map(this::label).toList();
        List<PeriodLabel> labels = all.stream().map(this::label).toList();
        this.grain = grain(starts, labels, all);
        this.binned = !charted
                && grain != Grain.DAY
                && !aligned(
                        returned.stream()
                                .map(this::label)
                                .filter(label -> label.grain() == Grain.DAY)
                                .toList(),
                        grain);
        long first = starts.get(0).index();
        shipped.forEach(text -> shipments.put(text, grain == Grain.MONTH_NAME ? onOrAfter(first, text) : index(text)));
        this.origin = Collections.min(shipments.values());
        long last = origin;
        for (String text : returned) {
            last = grain == Grain.MONTH_NAME ? onOrAfter(returns.isEmpty() ? last : last + 1, text) : index(text);
            returns.put(text, last);
        }
        if (grain == Grain.MONTH_NAME && (!charted || returns.size() > MONTHS + 1)) {
            throw new BadInputException(
                    table + " names months with no year, and some could be of either of two years. Add the years.");
        }
        long gap = Stream.concat(shipments.values().stream(), returns.values().stream())
                .map(index -> BigInteger.valueOf(index - origin))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValue();
        this.step = (charted && returned.size() > 1)
                        || Set.copyOf(shipments.values()).size() >= SURELY_SPACED
                ? Math.max(1, gap)
                : 1;
    }

    private DateStyle style(List<String> texts, @Nullable DateStyle given) {
        if (given != null) {
            return given;
        }
        List<DateStyle> fitting = Stream.of(DateStyle.UNSETTLED, DateStyle.DMY, DateStyle.MDY)
                .filter(each -> texts.stream()
                        .allMatch(text -> PeriodLabel.parse(text, each).isPresent()))
                .toList();
        if (fitting.equals(List.of(DateStyle.DMY, DateStyle.MDY))
                || texts.stream().anyMatch(text -> DateStyle.possible(text) && DateStyle.shortYear(text))) {
            throw new BadInputException(table + ": nothing shows the order of day, month and year in "
                    + Labels.listed(texts.subList(0, Math.min(2, texts.size()))) + "."
                    + words.advise(" Give {date-format} dmy, mdy or ymd."));
        }
        return fitting.isEmpty() ? DateStyle.DMY : fitting.get(0);
    }

    private PeriodLabel label(String text) {
        return PeriodLabel.parse(text, style)
                .orElseThrow(
                        () -> new BadInputException(
                                table + ": " + (text.isEmpty() ? "an empty cell" : Labels.quoted(text))
                                        + " names no period. Write periods alike: as 2024-03, 2024-Q1, 2024-W05, a date or a whole number."));
    }

    /** Dates stand for months where they keep to one day of the month, or the shipments to its first or last. */
    private Grain grain(List<PeriodLabel> starts, List<PeriodLabel> labels, List<String> texts) {
        Grain named = labels.stream()
                .map(PeriodLabel::grain)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (named == Grain.DAY) {
            boolean monthly = labels.stream()
                                    .map(label -> label.date().getDayOfMonth())
                                    .distinct()
                                    .count()
                            == 1
                    || aligned(labels, Grain.MONTH)
                    || (starts.size() > 1 && aligned(starts, Grain.MONTH));
            return monthly ? Grain.MONTH : Grain.DAY;
        }
        List<Grain> grains =
                labels.stream().map(label -> label.in(named).grain()).toList();
        for (int i = 0; i < grains.size(); i++) {
            if (grains.get(i) != named) {
                throw new BadInputException(table + ": " + Labels.quoted(texts.get(i)) + " and "
                        + Labels.quoted(texts.get(
                                labels.stream().map(PeriodLabel::grain).toList().indexOf(named)))
                        + " are different kinds of period. Write them alike.");
            }
        }
        return named;
    }

    private static boolean aligned(List<PeriodLabel> days, Grain grain) {
        return days.stream().allMatch(day -> day.begins(grain)) || days.stream().allMatch(day -> day.ends(grain));
    }

    private long index(String text) {
        return label(text).in(grain).index();
    }

    private long onOrAfter(long month, String name) {
        return month + Math.floorMod(index(name) - month, MONTHS);
    }

    long ofShipment(String text) {
        return (Objects.requireNonNull(shipments.get(text)) - origin) / step;
    }

    long ofReturn(String text) {
        return Math.floorDiv(Objects.requireNonNull(returns.get(text)) - origin, step);
    }

    /** The last period that the data cover, from the user's label for it. */
    long ofAsOf(String text) {
        PeriodLabel label = PeriodLabel.parse(text, style)
                .filter(each -> each.in(grain).grain() == grain)
                .orElseThrow(() -> new BadInputException(
                        words.say("{as-of} %s is not a period like those of ", Labels.quoted(text)) + table + "."));
        boolean listed = !binned && (shipments.containsKey(text) || returns.containsKey(text));
        if (label.grain() == Grain.DAY && !listed && !label.ends(grain)) {
            throw new BadInputException(words.say(
                    "{as-of} %s falls within a period, whose returns are not all in. Give the last day of a period.",
                    Labels.quoted(text)));
        }
        long index = grain == Grain.MONTH_NAME ? returns.getOrDefault(text, onOrAfter(origin, text)) : index(text);
        return Math.floorDiv(index - origin, step);
    }

    /** Whether the returns have dates of their own, so that the last period may not be over. */
    boolean binned() {
        return binned;
    }

    Grain grain() {
        return grain;
    }

    /** The number by which a chart would know the first shipment's period. */
    long firstNumber() {
        return grain == Grain.NUMBER ? origin : 1;
    }

    /** The length of a period; NaN where they only have numbers. */
    double seconds() {
        return (double) step
                * switch (grain) {
                    case DAY -> AgeUnit.DAYS.seconds;
                    case WEEK -> AgeUnit.WEEKS.seconds;
                    case MONTH, MONTH_NAME -> AgeUnit.MONTHS.seconds;
                    case QUARTER -> 3.0 * AgeUnit.MONTHS.seconds;
                    case NUMBER -> Double.NaN;
                };
    }

    /** As in "months". */
    String unit() {
        if (grain == Grain.NUMBER) {
            return step == 1 ? "periods" : "periods of " + step;
        }
        return seconds() == 3.0 * AgeUnit.MONTHS.seconds
                ? "quarters"
                : Arrays.stream(AgeUnit.values())
                        .filter(unit -> unit.seconds == seconds())
                        .map(unit -> unit.name().toLowerCase(Locale.ROOT))
                        .findFirst()
                        .orElse("periods of " + TextTable.number(seconds() / AgeUnit.DAYS.seconds, 4) + " days");
    }
}
