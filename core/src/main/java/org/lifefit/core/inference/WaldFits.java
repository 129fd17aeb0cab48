package org.lifefit.core.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.regression.Effect;

/** Fits made from estimates alone, with Wald bounds, where there is no likelihood of their own to profile. */
public final class WaldFits {
    private WaldFits() {}

    /** Ranks estimates that were made from the same data, which the summary describes. */
    public static List<Fit> ranked(
            List<Estimate> estimates, Summary summary, List<Effect> design, FitSettings settings) {
        Conditions.check(design, settings.covariateValues());
        Conditions conditions = Conditions.of(
                summary,
                design,
                settings.covariateValues(),
                estimates.stream().filter(Estimate::usable).toList());
        Ranking ranking = new Ranking(estimates, summary.units());
        return IntStream.range(0, estimates.size())
                .mapToObj(m -> fit(estimates.get(m), ranking.rank(m), ranking.criteria(m), conditions, settings))
                .toList();
    }

    /** An estimate for a part of the data, with the standing that its model has on the whole. */
    public static Fit standingAs(Fit whole, Estimate estimate, FitSettings settings) {
        return fit(
                estimate,
                whole.rank(),
                Map.of(
                        Statistic.DELTA_AIC, whole.statistic(Statistic.DELTA_AIC),
                        Statistic.AKAIKE_WEIGHT, whole.statistic(Statistic.AKAIKE_WEIGHT)),
                new Conditions(whole.covariateValues(), whole.reach()),
                settings);
    }

    private static Fit fit(
            Estimate estimate, int rank, Map<Statistic, Double> known, Conditions conditions, FitSettings settings) {
        Map<Statistic, Double> statistics = new EnumMap<>(Statistic.class);
        Arrays.stream(Statistic.values()).forEach(each -> statistics.put(each, known.getOrDefault(each, Double.NaN)));
        return new Fit(
                estimate,
                rank,
                IntervalMethod.WALD,
                BoundedResults.parameters(estimate, i -> estimate.wald(i, settings.level()), i -> Double.NaN),
                Wald.naturalCovariance(estimate),
                Collections.unmodifiableMap(statistics),
                null,
                settings.questions().stream()
                        .map(question -> new LifeQuantity(estimate, question, conditions.covariates())
                                .wald(settings.level(), conditions.reach()))
                        .toList(),
                conditions.covariates(),
                List.of(),
                estimate.warnings(),
                conditions.reach());
    }
}
