package org.lifefit.core.inference.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Spells;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.inference.Fit;
import org.lifefit.core.inference.FitSettings;
import org.lifefit.core.inference.IntervalMethod;
import org.lifefit.core.inference.Question;
import org.lifefit.core.inference.bounds.ProfileBounds;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.inference.resampling.Bootstrap;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Regression;

/** Works out one fit's acceleration factors, with bounds by its own method. */
public final class Accelerations {
    /** With more conditions than this, the data are no designed test, and only the harshest and mildest are given. */
    public static final int MOST_CONDITIONS = 12;

    private static final double MEDIAN = 0.5;

    private final Fit fit;
    private final Estimate estimate;
    private final double[] use;
    private final double share;
    private final double level;

    /** For a usable fit. Lives are compared at the first B-life that was asked for, or else at the median. */
    public Accelerations(Fit fit, FitSettings settings) {
        this.fit = fit;
        this.estimate = fit.estimate();
        this.use = Effect.row(estimate.parameterisation().design(), fit.covariateValues());
        this.share = settings.questions().stream()
                .filter(question -> question.type() == Question.Type.LIFE)
                .mapToDouble(Question::at)
                .findFirst()
                .orElse(MEDIAN);
        this.level = settings.level();
    }

    /** The mildest condition first. The bootstrap is null unless the fit's bounds are from one. */
    public List<Acceleration> of(Fitter fitter, @Nullable Bootstrap bootstrap) {
        if (estimate.model().realLine()) {
            return List.of();
        }
        Regression fitted = estimate.parameterisation().at(estimate.theta());
        Set<double[]> distinct = new TreeSet<>(Arrays::compare);
        Spells.of(fitter.summary().blocks())
                .forEach(block -> IntStream.range(0, block.rows())
                        .mapToObj(block::covariatesOf)
                        .forEach(distinct::add));
        List<double[]> all = distinct.stream()
                .filter(tested -> !Arrays.equals(tested, use))
                .map(tested -> Map.entry(tested, logRatio(fitted, tested)))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        List<double[]> shown = all.size() > MOST_CONDITIONS ? List.of(all.get(0), all.get(all.size() - 1)) : all;
        return shown.stream().map(tested -> of(tested, fitter, bootstrap)).toList();
    }

    private Acceleration of(double[] tested, Fitter fitter, @Nullable Bootstrap bootstrap) {
        Quantity ratio = ratio(estimate, tested);
        boolean determined = estimate.determinacy().of(life -> logRatio(life, tested));
        double[] bounds;
        if (!determined || fit.interval() == IntervalMethod.PROFILE) {
            LikelihoodSurface surface = fitter.surface(estimate).centred();
            double critical = StandardNormal.critical(level);
            ProfileBounds.Member member = new ProfileBounds.Member(
                    1,
                    surface,
                    ratio(surface.estimate(), tested),
                    surface.estimate().surroundings().rivals());
            double[] ends = ProfileBounds.of(
                            List.of(List.of(member)), new double[] {-critical, critical}, fitter::evaluate)
                    .get(0);
            bounds = ratio.naturalInterval(ends[0], ends[1]);
        } else if (bootstrap != null) {
            bounds = bootstrap.interval(values -> ratio.natural(ratio.at(theta(values))), level);
        } else {
            bounds = Wald.interval(estimate, ratio, level);
        }
        return new Acceleration(
                tested,
                estimate.parameterisation().onlyScalesLife() ? null : share,
                determined ? ratio.natural(ratio.at(estimate.theta())) : Double.NaN,
                bounds[0],
                bounds[1]);
    }

    /** From a refit's values. One that was centred elsewhere has no scale of its own, and is given the estimate's. */
    private double[] theta(double[] values) {
        double[] theta = estimate.theta().clone();
        Arrays.setAll(
                theta,
                j -> Double.isNaN(values[j]) ? theta[j] : estimate.range(j).unconstrain(values[j]));
        return theta;
    }

    private double logRatio(Regression life, double[] tested) {
        Distribution used = life.of(use);
        Distribution stressed = life.of(tested);
        return estimate.parameterisation().onlyScalesLife()
                ? Math.log(used.factor()) - Math.log(stressed.factor())
                : Math.log(used.quantile(share)) - Math.log(stressed.quantile(share));
    }

    private Quantity ratio(Estimate of, double[] tested) {
        return new Quantity() {
            @Override
            public double at(double[] theta) {
                return logRatio(of.parameterisation().at(theta), tested);
            }

            @Override
            public double natural(double value) {
                return Math.exp(value);
            }
        };
    }
}
