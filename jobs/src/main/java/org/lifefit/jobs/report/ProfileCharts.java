package org.lifefit.jobs.report;

import java.util.Arrays;
import java.util.List;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ProfileCurve;

/** Draws a fit's profile likelihoods. */
public final class ProfileCharts {
    private ProfileCharts() {}

    /** A chart for each parameter that has a profile. */
    public static List<Chart> of(Fit fit) {
        return fit.profiles().stream()
                .filter(profile -> profile.values().length > 1)
                .map(profile -> chart(profile, fit.estimate().logLikelihood()))
                .toList();
    }

    /** Heights are taken from the maximum, since on many rows the log-likelihoods share all their leading digits. */
    private static Chart chart(ProfileCurve profile, double maximum) {
        double[] values = profile.values();
        double from = values[0];
        double to = values[values.length - 1];
        double cutoff = profile.cutoff() - maximum;
        double[] drops = Arrays.stream(profile.logLikelihoods())
                .map(value -> value - maximum)
                .toArray();
        return new Chart(
                "Profile of " + profile.parameter(),
                "Values whose curve is above the dashed line are inside the interval.",
                from > 0 && to > 20 * from ? Axis.log(profile.parameter()) : Axis.linear(profile.parameter()),
                Axis.linear("Log-likelihood less its maximum").from(1.6 * cutoff),
                List.of(
                        new Series("", Series.Style.LINE, 0, values, drops),
                        Series.guide("", from, cutoff, to, cutoff)));
    }
}
