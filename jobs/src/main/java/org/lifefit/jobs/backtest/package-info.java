/** The backtest: a forecast from an earlier date, beside what happened. Internal. */
@NullMarked
package org.lifefit.jobs.backtest;

import org.jspecify.annotations.NullMarked;
