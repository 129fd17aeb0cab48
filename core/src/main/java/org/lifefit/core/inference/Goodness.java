package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.inference.empirical.Empirical;
import org.lifefit.core.inference.empirical.Observation;
import org.lifefit.core.inference.empirical.Steps;
import org.lifefit.core.inference.goodness.Distances;
import org.lifefit.core.inference.goodness.Kolmogorov;
import org.lifefit.core.inference.resampling.ParametricBootstrap;
import org.lifefit.core.model.Model;

/** The statistics that compare each usable estimate with the data, and the empirical curve they used. */
final class Goodness {
    private static final int TURNBULL_ROWS = 1_000_000;
    private static final List<Statistic> COMPLETE = List.of(Statistic.KS, Statistic.CVM, Statistic.AD);
    private static final List<Statistic> COMPLETE_P =
            List.of(Statistic.KS_BOOTSTRAP_P, Statistic.CVM_BOOTSTRAP_P, Statistic.AD_BOOTSTRAP_P);

    private final Source source;
    private final Summary summary;
    private final FitSettings settings;
    private final Empirical.Estimator estimator;
    private final Map<Model, Map<Statistic, Double>> statistics = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable Steps steps;

    Goodness(Source source, Summary summary, FitSettings settings) {
        this.source = source;
        this.summary = summary;
        this.settings = settings;
        estimator = Empirical.Estimator.of(summary);
    }

    /** Whether the summary's blocks are the rows themselves. It may pair entry ages with other rows than their own. */
    static boolean heldWhole(Summary summary) {
        return summary.lossless() && !summary.truncated();
    }

    /** Measures usable estimates. None of these statistics applies with covariates. */
    void measure(List<Estimate> estimates, Workers workers) {
        if (estimates.isEmpty()) {
            return;
        }
        List<String> straightness = estimates.stream()
                .filter(estimate -> estimate.method().rankRegression() && Double.isFinite(estimate.objective()))
                .map(estimate -> String.format(Locale.ROOT, "%.4f for %s", 1 - estimate.objective(), estimate.model()))
                .toList();
        if (!straightness.isEmpty()) {
            notes.add("On probability paper, r² is " + String.join(", ", straightness) + ".");
        }
        if (summary.rightTruncated()) {
            notes.add(
                    "The data are right-truncated, so their own curve is not drawn, and no model is tested against it.");
        } else if (!estimates.get(0).effects().isEmpty()) {
            if (settings.gof() || settings.pValues()) {
                notes.add("Goodness-of-fit statistics and their p-values do not apply with covariates.");
            }
        } else if (!onAllRows()) {
            notes.add(
                    settings.gof()
                            ? String.format(
                                    Locale.ROOT,
                                    "The distance to Turnbull's estimate is left out above %,d rows.",
                                    TURNBULL_ROWS)
                            : String.format(
                                    Locale.ROOT,
                                    "Statistics that need a sort are left out above %,d rows; --gof computes them.",
                                    Analysis.AUTOMATIC_ROWS));
        } else {
            if (summary.complete()) {
                measureComplete(estimates);
            } else {
                measureCensored(estimates);
            }
            if (settings.pValues()) {
                simulate(estimates, workers);
            }
        }
    }

    Map<Statistic, Double> of(Estimate estimate) {
        return statistics.getOrDefault(estimate.model(), Map.of());
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    /** The curve for a report: from all rows where they may be sorted, and otherwise from the sketch. */
    Empirical empirical() {
        Steps curve = onAllRows() ? steps() : estimator.steps(Source.of(summary.blocks()));
        Empirical empirical = Empirical.of(curve, summary, !onAllRows(), settings.level());
        Source ranked = summary.rows() <= Analysis.AUTOMATIC_ROWS ? source : Source.of(summary.blocks());
        return MedianRanks.suit(summary) ? empirical.ranking(ranked) : empirical;
    }

    private boolean onAllRows() {
        if (heldWhole(summary) || summary.rows() <= Analysis.AUTOMATIC_ROWS) {
            return true;
        }
        return settings.gof() && (estimator != Empirical.Estimator.TURNBULL || summary.rows() <= TURNBULL_ROWS);
    }

    private Steps steps() {
        if (steps == null) {
            steps = estimator.steps(source);
        }
        return steps;
    }

    private void measureComplete(List<Estimate> estimates) {
        List<Distances> all = Distances.of(
                source, estimates.stream().map(Estimate::distribution).toList());
        for (int m = 0; m < all.size(); m++) {
            Distances distances = all.get(m);
            Estimate estimate = estimates.get(m);
            put(estimate, Statistic.KS, distances.ks());
            put(estimate, Statistic.KS_P, Kolmogorov.pValue(distances.ks(), summary.units()));
            put(estimate, Statistic.CVM, distances.cvm());
            put(estimate, Statistic.AD, distances.ad());
            put(estimate, Statistic.W_STAR, distances.wStar());
            put(estimate, Statistic.A_STAR, distances.aStar());
            put(estimate, Statistic.RMSE, distances.rmse());
            put(estimate, Statistic.R2, distances.r2());
        }
    }

    private void measureCensored(List<Estimate> estimates) {
        estimates.forEach(
                estimate -> put(estimate, Statistic.EMPIRICAL_DISTANCE, steps().distance(estimate.distribution())));
        if (steps().exhausted()) {
            notes.add("The " + estimator.label()
                    + " curve reaches 0 before later units enter, so no distance to it is given.");
        }
    }

    private void simulate(List<Estimate> estimates, Workers workers) {
        if (estimator == Empirical.Estimator.TURNBULL) {
            notes.add(
                    "There are no bootstrap p-values for interval- or left-censored data, whose inspection times are not known.");
            return;
        }
        if (summary.staged()) {
            notes.add("There are no bootstrap p-values for units that were watched with gaps.");
            return;
        }
        List<Observation> rows = Observation.gather(source);
        if (rows.stream().anyMatch(row -> row.count() != Math.rint(row.count()))) {
            notes.add("There are no bootstrap p-values where a count is not a whole number.");
            return;
        }
        List<Statistic> tested = summary.complete() ? COMPLETE : List.of(Statistic.EMPIRICAL_DISTANCE);
        List<Statistic> keys = summary.complete() ? COMPLETE_P : List.of(Statistic.EMPIRICAL_DISTANCE_BOOTSTRAP_P);
        List<double[]> observed = estimates.stream()
                .map(estimate -> tested.stream()
                        .mapToDouble(key -> of(estimate).getOrDefault(key, Double.NaN))
                        .toArray())
                .toList();
        List<ParametricBootstrap.PValues> results =
                ParametricBootstrap.run(rows, estimates, observed, settings.replicates(), settings.seed(), workers);
        for (int m = 0; m < estimates.size(); m++) {
            for (int s = 0; s < keys.size(); s++) {
                put(estimates.get(m), keys.get(s), results.get(m).values()[s]);
            }
            if (results.get(m).used() < settings.replicates()) {
                notes.add("Only " + results.get(m).used() + " of " + settings.replicates() + " samples drawn from "
                        + estimates.get(m).model() + " could be refitted; its p-values need half of them.");
            }
        }
    }

    private void put(Estimate estimate, Statistic statistic, double value) {
        statistics
                .computeIfAbsent(estimate.model(), key -> new EnumMap<>(Statistic.class))
                .put(statistic, value);
    }
}
