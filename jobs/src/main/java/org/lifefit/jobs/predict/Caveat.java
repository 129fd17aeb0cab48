package org.lifefit.jobs.predict;

import org.lifefit.jobs.output.TextTable;

/** A reason to trust a forecast less, for some of its units. */
enum Caveat {
    PAST_WARRANTY("are past their warranty, and are not counted.", false),
    PLANNED_LATER("are planned for after the horizon, and are not counted.", false),
    WITHOUT_FORECAST(
            "there is no usable fit, so their failures are not in the forecast. A fit without --by may cover them."),
    UNDETERMINED(
            "the data do not determine the chance of failing, so they have none of their own, and only the interval counts them. It comes from the likelihood ratio."),
    UNDETERMINED_IN_POOL(
            "the pooled fit does not determine the chance of failing. Choose a simpler model with --model."),
    INADEQUATE(
            "no model fitted the data, and the interval does not allow for that. The fit's report shows where they part."),
    UNSEEN_MODE(
            "some mode has yet to cause a failure in their group, so the forecast allows for none by it. A fit without --by would."),
    ON_UNKNOWN_RIDGE(
            "the fit lies on a ridge, and its folder does not say whether the forecast changes along it. Fit again to find out."),
    EXTRAPOLATED("the forecast reaches past " + Headcount.FAR
            + " times the longest time fitted, and rests on the model's shape alone."),
    THIN("the fit has fewer than " + Choice.FAILURES_PER_PARAMETER
            + " failures for each parameter, so the interval is rough."),
    WITHOUT_UNCERTAINTY(
            "the fit has no standard errors, so no interval allows for error in its parameters. Choose another with --model."),
    ON_BOUNDARY(
            "the fit lies at an edge of its parameters, so the interval may be far too narrow. Choose another with --model.");

    private final String consequence;

    /** Whether its units are among those of the forecast. */
    private final boolean counted;

    Caveat(String consequence) {
        this(consequence, true);
    }

    Caveat(String consequence, boolean counted) {
        this.consequence = consequence;
        this.counted = counted;
    }

    String warning(double units, double running) {
        return counted
                ? "For " + TextTable.count(units) + " of the " + TextTable.count(running) + " running units "
                        + consequence
                : TextTable.count(units) + " other units " + consequence;
    }
}
