package org.lifefit.jobs.backtest;

import java.io.Serializable;
import java.util.List;
import org.lifefit.jobs.output.Field;
import org.lifefit.jobs.output.ResultTable;
import org.lifefit.jobs.predict.Period;

/** One period's forecast beside the failures within it, and those by its end. */
record CheckedPeriod(Period forecast, ActualCount within, ActualCount cumulative) implements Serializable {
    static final ResultTable<CheckedPeriod> TABLE = Period.TABLE.beside(
            CheckedPeriod::forecast,
            List.of(
                    Field.number("actualLeast", period -> period.within.least()),
                    Field.number("actualMost", period -> period.within.most()),
                    Field.text("verdict", period -> period.within.verdict(period.forecast.within())),
                    Field.number("cumulativeActualLeast", period -> period.cumulative.least()),
                    Field.number("cumulativeActualMost", period -> period.cumulative.most()),
                    Field.text(
                            "cumulativeVerdict", period -> period.cumulative.verdict(period.forecast.cumulative()))));
}
