package org.lifefit.jobs.report;

import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Answer;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.Statistic;
import org.lifefit.jobs.input.Covariates;
import org.lifefit.jobs.input.UseCondition;
import org.lifefit.jobs.output.TextTable;
import org.lifefit.jobs.report.TableCell.Look;

/** Says what a fit's figures mean in plain words. */
final class FitWords {
    /** Models within this much AIC of the best cannot be told from it. */
    static final double CLOSE = 2;

    private static final double RULED_OUT = 10;

    private FitWords() {}

    static String fitted(FitSettings settings) {
        return "fitted by "
                + (settings.method() == Method.MLE
                        ? "maximum likelihood"
                        : "the " + settings.method().key() + " method")
                + " and ranked by AIC. Intervals are " + NumberWords.percent(settings.level()) + ".";
    }

    static TableCell status(Status status) {
        return new TableCell(
                status.key(),
                switch (status) {
                    case CONVERGED -> Look.GOOD;
                    case UNIDENTIFIED, BOUNDARY -> Look.CAUTION;
                    case FAILED -> Look.BAD;
                });
    }

    /** How the fit stands against the others, and what of it can be trusted. */
    static String verdict(Fit fit) {
        if (fit.rank() == 0) {
            return "No usable fit.";
        }
        double behind = fit.statistic(Statistic.DELTA_AIC);
        String support = fit.rank() == 1
                ? "The best of these."
                : behind < CLOSE ? "As good as the best." : behind < RULED_OUT ? "Less supported." : "Clearly worse.";
        return support
                + switch (fit.estimate().status()) {
                    case UNIDENTIFIED -> " The data do not fix all its parameters.";
                    case BOUNDARY -> " A parameter runs to its limit.";
                    case CONVERGED, FAILED -> "";
                };
    }

    static String covariates(Fit fit, Covariates covariates) {
        return "Fitted curves and answers are for a unit with " + UseCondition.words(covariates, fit.covariateValues())
                + ".";
    }

    static String interval(double lower, double upper) {
        return Double.isNaN(lower) && Double.isNaN(upper)
                ? "-"
                : within(lower, lower, upper) + " to " + within(upper, lower, upper);
    }

    /** A value with enough digits to place it in its interval, which many rows can make very narrow. */
    static String within(double value, double lower, double upper) {
        double digits = Math.ceil(Math.log10(Math.abs(value) / (upper - lower))) + 2;
        return digits > 4 && digits < 15 ? TextTable.number(value, (int) digits) : TableCell.format(value);
    }

    static String answer(Answer answer) {
        boolean bounded = !Double.isNaN(answer.lower()) || !Double.isNaN(answer.upper());
        return (Double.isNaN(answer.estimate())
                        ? "not determined"
                        : within(answer.estimate(), answer.lower(), answer.upper()))
                + (bounded ? " (" + interval(answer.lower(), answer.upper()) + ")" : "")
                + (answer.extrapolated() ? ", extrapolated" : "");
    }
}
