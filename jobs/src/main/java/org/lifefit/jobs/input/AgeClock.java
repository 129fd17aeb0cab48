package org.lifefit.jobs.input;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.DateStyle;
import org.lifefit.jobs.input.cell.Labels;
import org.lifefit.jobs.input.cell.NumberStyle;
import org.lifefit.jobs.input.cell.RowCursor;
import org.lifefit.jobs.input.cell.Vocabulary;

/**
 * Turns dates into ages.
 *
 * @param asOf when observation ended, in seconds since 1970, if the user said
 */
record AgeClock(DateStyle format, @Nullable Double asOf, AgeUnit unit, Vocabulary words) implements Serializable {
    private static final double EARLIEST = DateStyle.UNSETTLED.parse("1800-01-01");
    private static final double LATEST = DateStyle.UNSETTLED.parse("2200-01-01");
    private static final double MONTH_AT_LEAST = 28.0 * AgeUnit.DAYS.seconds;

    /** No run of calendar months differs from as many mean months by more than this. */
    private static final double UNEVEN_MONTHS = 4.0 * AgeUnit.DAYS.seconds;

    /** The format is that of the data, which does not settle how the user wrote the as-of date. */
    static AgeClock of(InputSpec.Dating dating, DateStyle format, Vocabulary words) {
        String text = dating.asOf();
        Double asOf = null;
        if (text != null) {
            asOf = Objects.requireNonNullElse(dating.format(), DateStyle.UNSETTLED)
                    .parse(Labels.trim(text));
            if (asOf.isNaN()) {
                throw new BadInputException(
                        words.say("{as-of} %s is not a clear date. Write it as 2024-01-31.", Labels.quoted(text)));
            }
        }
        return new AgeClock(format, asOf, Objects.requireNonNullElse(dating.unit(), AgeUnit.DAYS), words);
    }

    /** Only a planned one may be after the as-of date. */
    double start(RowCursor rows, int column, boolean planned) {
        double start = date(rows, column);
        if (asOf != null && start > asOf && !planned) {
            throw new BadCell(column, words.say("is after {as-of}"), BadCell.Advice.PLANNED);
        }
        return plausible(start, column);
    }

    /** The end, which is infinite if the unit had not ended by the as-of date. */
    double end(RowCursor rows, int column) {
        if (Double.isNaN(rows.seconds(column)) && Labels.missing(rows.text(column))) {
            if (asOf == null) {
                throw new BadInputException(rows.file() + " has rows with no end date. Those units are still running"
                        + words.advise(": give {as-of}, the date on which the data were taken") + ".");
            }
            return Double.POSITIVE_INFINITY;
        }
        double end = date(rows, column);
        return asOf != null && end > asOf ? Double.POSITIVE_INFINITY : plausible(end, column);
    }

    /** The age at the end or at the as-of date, whichever is first. */
    double between(double start, double end) {
        return ((asOf == null ? end : Math.min(end, asOf)) - start) / unit.seconds;
    }

    /** How far from a multiple of the resolution the age between two dates may be, as calendar months are unequal. */
    double slack(double resolution) {
        boolean calendar = unit.seconds >= AgeUnit.MONTHS.seconds && resolution * unit.seconds > MONTH_AT_LEAST;
        return calendar ? UNEVEN_MONTHS / unit.seconds : 0;
    }

    private double date(RowCursor rows, int column) {
        double stored = rows.seconds(column);
        if (!Double.isNaN(stored)) {
            return stored;
        }
        String text = rows.text(column);
        double seconds = format.parse(text);
        if (Double.isNaN(seconds)) {
            throw new BadCell(
                    column, "is not a date", NumberStyle.possible(text) ? BadCell.Advice.SERIAL : BadCell.Advice.NONE);
        }
        return seconds;
    }

    private static double plausible(double seconds, int column) {
        if (seconds < EARLIEST || seconds >= LATEST) {
            throw new BadCell(column, "is not between the years 1800 and 2200, so it is taken for a placeholder");
        }
        return seconds;
    }
}
