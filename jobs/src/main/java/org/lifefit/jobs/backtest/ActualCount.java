package org.lifefit.jobs.backtest;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.predict.Outlook;

/** The failures in a stretch of time. The two counts differ by those whose intervals reach over an end of it. */
record ActualCount(double least, double most) implements Serializable {
    /** Where the count lies against a prediction interval. */
    enum Standing {
        INSIDE,
        ABOVE,
        BELOW,
        /** The count is known only as a range, and that reaches over an end of the interval. */
        UNDECIDED
    }

    /** Null where the forecast has no interval. */
    @Nullable
    Standing against(Outlook.Figures forecast) {
        if (Double.isNaN(forecast.lower())) {
            return null;
        }
        if (least > forecast.upper()) {
            return Standing.ABOVE;
        }
        if (most < forecast.lower()) {
            return Standing.BELOW;
        }
        return least >= forecast.lower() && most <= forecast.upper() ? Standing.INSIDE : Standing.UNDECIDED;
    }

    @Nullable
    String verdict(Outlook.Figures forecast) {
        Standing standing = against(forecast);
        return standing == null ? null : standing.name().toLowerCase(Locale.ROOT);
    }

    String text() {
        return TextTable.count(least) + (most > least ? " to " + TextTable.count(most) : "");
    }
}
