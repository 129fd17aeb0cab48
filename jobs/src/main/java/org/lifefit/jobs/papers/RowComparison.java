package org.lifefit.jobs.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.ParameterEstimate;
import org.lifefit.core.inference.Statistic;
import org.lifefit.core.model.Distribution;

/**
 * One row of a published table beside our fit of its model.
 *
 * @param atPublished the log-likelihood that the published estimates give on the data
 */
record RowComparison(
        Paper.PublishedFit published, Fit fit, List<NumberComparison> figures, double atPublished, RowVerdict verdict) {
    /** Compares a row. The size is that of the paper's sample where it is not the lifetimes given. */
    static RowComparison of(Paper.PublishedFit row, Fit fit, double[] lifetimes, OptionalInt size) {
        List<NumberComparison> figures = new ArrayList<>();
        row.estimates()
                .forEach((name, printed) -> figures.add(NumberComparison.of(
                        NumberComparison.NumberType.ESTIMATE,
                        name,
                        printed,
                        parameter(fit, name).value())));
        row.errors()
                .forEach((name, printed) -> figures.add(NumberComparison.of(
                        NumberComparison.NumberType.STANDARD_ERROR,
                        name,
                        printed,
                        parameter(fit, name).standardError())));
        row.statistics()
                .forEach((name, printed) -> figures.add(NumberComparison.of(
                        NumberComparison.NumberType.STATISTIC, name, printed, statistic(fit, name))));
        double atPublished =
                Arrays.stream(lifetimes).map(publishedDistribution(row)::logPdf).sum();
        RowVerdict verdict = size.orElse(lifetimes.length) != lifetimes.length
                ? RowVerdict.otherData(size.orElseThrow(), lifetimes.length)
                : RowVerdict.of(new RowVerdict.Evidence(
                        fit.estimate().status(), fit.estimate().logLikelihood(), claimed(row), atPublished, figures));
        return new RowComparison(row, fit, List.copyOf(figures), atPublished, verdict);
    }

    /** The verdict's reason, then what is known about the row. */
    String explanation() {
        return (verdict.reason() + " " + published.note()).strip();
    }

    /** The log-likelihood that the paper prints, or that its AIC implies. */
    static OptionalDouble claimed(Paper.PublishedFit row) {
        PrintedNumber direct = row.statistics().get(NumberComparison.LOG_LIKELIHOOD);
        PrintedNumber aic = row.statistics().get("aic");
        if (direct != null) {
            return OptionalDouble.of(direct.value());
        }
        return aic == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(row.estimates().size() - aic.value() / 2);
    }

    private static Distribution publishedDistribution(Paper.PublishedFit row) {
        Map<String, Double> values = new HashMap<>();
        row.estimates().forEach((name, printed) -> values.put(name, printed.value()));
        Double rate = values.get(WeibullRate.NAME);
        if (rate != null) {
            values.put(
                    WeibullRate.SCALE, WeibullRate.scale(Objects.requireNonNull(values.get(WeibullRate.SHAPE)), rate));
        }
        return row.model()
                .at(row.model().free().stream()
                        .mapToDouble(
                                parameter -> Objects.requireNonNull(values.get(parameter.name()), parameter.name()))
                        .toArray());
    }

    record OurEstimate(double value, double standardError) {}

    private static OurEstimate parameter(Fit fit, String name) {
        if (fit.estimate().status() == Status.FAILED) {
            return new OurEstimate(Double.NaN, Double.NaN);
        }
        if (name.equals(WeibullRate.NAME)) {
            return WeibullRate.of(fit);
        }
        ParameterEstimate found = fit.parameters().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new OurEstimate(found.estimate(), found.standardError());
    }

    private static double statistic(Fit fit, String key) {
        return key.equals(NumberComparison.LOG_LIKELIHOOD)
                ? fit.estimate().logLikelihood()
                : fit.statistic(Arrays.stream(Statistic.values())
                        .filter(one -> one.key().equals(key))
                        .findFirst()
                        .orElseThrow());
    }
}
