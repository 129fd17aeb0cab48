package org.lifefit.core.forecast;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The failures to come in one stretch of time, among units under any number of independent fits. */
public final class FutureFailures implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final FutureFailures NONE = new FutureFailures(Forecast.NONE, null);

    /** The units for which the delta method serves, and the others. */
    private final Forecast regular;

    private final @Nullable Scenarios profiled;

    FutureFailures(Forecast regular, @Nullable Scenarios profiled) {
        this.regular = regular;
        this.profiled = profiled;
    }

    /** Together with units under another fit. A fit with no covariance adds only its chance variation. */
    public FutureFailures plus(FutureFailures other) {
        Scenarios both =
                profiled == null ? other.profiled : other.profiled == null ? profiled : profiled.plus(other.profiled);
        return new FutureFailures(measured().plus(other.measured()), both);
    }

    private Forecast measured() {
        return bounded() ? regular : regular.chanceOnly();
    }

    /** Whether any of it comes from a profile likelihood, or from the scenarios of pooled groups. */
    public boolean profiled() {
        return profiled != null;
    }

    /** Whether the interval allows for error in the parameters. */
    public boolean bounded() {
        return Double.isFinite(regular.estimateVariance());
    }

    /** The number to expect. Where that is itself uncertain beyond the delta method, it is the median of what it may be. */
    public double expected() {
        return regular.expected() + (profiled == null ? 0 : profiled.expected());
    }

    /** The ends of an equal-tailed prediction interval, both included; NaN unless it is {@link #bounded}. */
    public double[] interval(double level) {
        if (profiled == null || !bounded()) {
            return regular.interval(level);
        }
        Scenarios all = regular.units() == 0
                ? profiled
                : profiled.plus(Scenarios.of(
                        regular.units(), regular.evenness(), regular.atoms(CountProfile.STEP), Scenarios.order(-1)));
        return all.count().interval(level);
    }
}
