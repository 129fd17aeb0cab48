package org.lifefit.jobs.backtest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lifefit.jobs.fit.GroupOrder;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.predict.GroupOutlook;

/**
 * One group's forecast beside what happened to the units that it counts.
 *
 * @param unforecast the failures of its other units
 */
record CheckedGroup(GroupOutlook forecast, ActualCount actual, double withdrawn, double unforecast)
        implements GroupOrder.Listed {
    static CheckedGroup of(GroupOutlook forecast, Aftermath aftermath) {
        boolean none = forecast.running() > 0 && forecast.withoutForecast() == forecast.running();
        return new CheckedGroup(
                forecast,
                none ? new ActualCount(Double.NaN, Double.NaN) : aftermath.whole(),
                aftermath.withdrawn,
                aftermath.unforecast);
    }

    /** The columns that a backtest adds to those of a forecast. */
    static final ResultTable<CheckedGroup> OUTCOME = new ResultTable<>(List.of(
            Field.number("actualLeast", group -> group.actual.least()),
            Field.number("actualMost", group -> group.actual.most()),
            Field.text("verdict", CheckedGroup::verdict),
            Field.number("withdrawn", CheckedGroup::withdrawn),
            Field.number("failuresWithoutForecast", CheckedGroup::unforecast)));

    static ResultTable<CheckedGroup> table(List<String> by) {
        return GroupOutlook.table(by).beside(CheckedGroup::forecast, OUTCOME.fields());
    }

    @Nullable
    String verdict() {
        return actual.verdict(forecast.figures());
    }

    @Override
    public GroupOrder place() {
        return forecast.place();
    }
}
