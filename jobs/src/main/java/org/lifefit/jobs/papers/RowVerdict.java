package org.lifefit.jobs.papers;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.lifefit.core.fit.Status;
import org.lifefit.jobs.output.TextTable;

/** How a published fit stands against ours, and why. It is decided from the numbers alone. */
record RowVerdict(Mark mark, String reason) {
    /** A log-likelihood read from an AIC that was cut to two decimals can be this far off. */
    private static final double MARGIN = 0.006;

    enum Mark {
        AGREEING,
        IMPROVED,
        NOT_REPRODUCIBLE;

        String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * What a verdict rests on.
     *
     * @param ours our log-likelihood
     * @param claimed the published one
     * @param atPublished the one that the published estimates give
     */
    record Evidence(
            Status status, double ours, OptionalDouble claimed, double atPublished, List<NumberComparison> figures) {
        boolean agree(NumberComparison.NumberType type) {
            return figures.stream().filter(figure -> figure.type() == type).allMatch(NumberComparison::agrees);
        }

        String differing() {
            return figures.stream()
                    .filter(figure -> !figure.agrees())
                    .map(NumberComparison::label)
                    .collect(Collectors.joining(", "));
        }
    }

    static RowVerdict otherData(int used, int listed) {
        return new RowVerdict(Mark.NOT_REPRODUCIBLE, "The paper fitted " + used + " values and lists " + listed + ".");
    }

    static RowVerdict of(Evidence evidence) {
        if (evidence.status() == Status.FAILED) {
            return new RowVerdict(Mark.NOT_REPRODUCIBLE, "Our fit failed.");
        }
        String ours = height(evidence.ours());
        boolean printed = evidence.claimed().isPresent();
        double theirs = evidence.claimed().orElse(evidence.atPublished());
        if (printed && theirs > evidence.ours() + MARGIN) {
            return new RowVerdict(
                    Mark.NOT_REPRODUCIBLE,
                    "The published log-likelihood, " + height(theirs) + ", is above the highest found, " + ours
                            + "; the published estimates give " + height(evidence.atPublished()) + ".");
        }

        // With no printed log-likelihood, statistics that all match show our maximum with a misprinted estimate.
        boolean misprint = !printed
                && evidence.status() == Status.CONVERGED
                && evidence.agree(NumberComparison.NumberType.STATISTIC);
        String rise = " " + ours + ", where " + (printed ? "the paper has " : "the published estimates give ")
                + height(theirs) + ".";
        boolean higher = evidence.ours() > theirs + MARGIN && !misprint;
        if (evidence.status() == Status.BOUNDARY) {
            return new RowVerdict(
                    higher ? Mark.IMPROVED : Mark.NOT_REPRODUCIBLE,
                    "There is no interior maximum: toward an edge the log-likelihood reaches" + rise);
        }
        if (higher) {
            return new RowVerdict(Mark.IMPROVED, "The log-likelihood reaches" + rise);
        }
        if (evidence.status() == Status.UNIDENTIFIED) {
            return new RowVerdict(
                    Mark.IMPROVED,
                    "The same log-likelihood needs fewer parameters: the published estimates are one point on a ridge.");
        }
        String differing = evidence.differing();
        return new RowVerdict(
                Mark.AGREEING,
                differing.isEmpty()
                        ? "Every figure matches."
                        : "The fit is as good, but these differ: " + differing + ".");
    }

    private static String height(double logLikelihood) {
        return TextTable.fixed(logLikelihood, 3);
    }
}
