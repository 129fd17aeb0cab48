package org.lifefit.jobs.predict;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.output.TextTable;

/** One stretch of the time ahead, with the failures within it and those by its end. */
public record Period(double from, double to, Outlook.Figures within, Outlook.Figures cumulative)
        implements Serializable {
    private static final int USUAL = 12;

    /** A horizon of up to so many whole units is taken to be in months, or the like. */
    private static final int MOST_WHOLE = 36;

    private static final int MOST = 120;

    public static final ResultTable<Period> TABLE = new ResultTable<>(List.of(
            Field.number("from", Period::from),
            Field.number("to", Period::to),
            Field.number("expected", period -> period.within.expected()),
            Field.number("lower", period -> period.within.lower()),
            Field.number("upper", period -> period.within.upper()),
            Field.number("cumulativeExpected", period -> period.cumulative.expected()),
            Field.number("cumulativeLower", period -> period.cumulative.lower()),
            Field.number("cumulativeUpper", period -> period.cumulative.upper())));

    /** The time ahead at which each ends, for a given length or the usual one. The last may be short. */
    public static double[] ends(double horizon, @Nullable Double length) {
        boolean whole = horizon == Math.rint(horizon) && horizon > 1 && horizon <= MOST_WHOLE;
        double step = length != null ? length : whole ? 1 : horizon / USUAL;
        double count = Math.ceil(horizon / step * (1 - 1e-12));
        if (!(count >= 1 && count <= MOST)) {
            throw new BadInputException("A period of " + TextTable.number(step)
                    + " must be positive, and divide the horizon into at most " + MOST + ".");
        }
        return IntStream.rangeClosed(1, (int) count)
                .mapToDouble(k -> k == count ? horizon : k * step)
                .toArray();
    }

    static List<Period> of(Outlook total, double[] ends, double level) {
        return IntStream.range(0, ends.length)
                .mapToObj(
                        k -> new Period(k == 0 ? 0 : ends[k - 1], ends[k], total.within(k, level), total.by(k, level)))
                .toList();
    }
}
