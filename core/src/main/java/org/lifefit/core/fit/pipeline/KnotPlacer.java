package org.lifefit.core.fit.pipeline;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.data.FailureTimes;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Splines;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.LifeLink;

/** Places the knots of splines at even quantiles of one data set's log failure times, with the ends at the extremes. */
final class KnotPlacer {
    /** The digits kept of a mean covariate. The later ones depend on the order of the rows. */
    private static final MathContext MEAN_DIGITS = new MathContext(8);

    private final Summary summary;
    private final Source source;
    private final List<Effect> effects;
    private final Map<Integer, double[]> ages = new HashMap<>();
    private @Nullable FailureTimes failures;

    KnotPlacer(Source source, Summary summary, List<Effect> effects) {
        this.summary = summary;
        this.source = source;
        this.effects = effects;
    }

    private FailureTimes failures() {
        if (failures == null) {
            failures = new FailureTimes(
                    summary.lossless() ? Source.of(summary.points().blocks()) : source,
                    effects.size(),
                    Splines.MOST_KNOTS + 2);
        }
        return failures;
    }

    /** Whether there are failures, at times that a spline can give. */
    private boolean possible() {
        return summary.failures() > 0 && summary.min() > 0;
    }

    /** Finds the knots of all the models in the same passes. */
    void prepare(List<Model> models) {
        int[] counts = models.stream()
                .flatMapToInt(Splines::unplaced)
                .distinct()
                .filter(inner -> !ages.containsKey(inner))
                .toArray();
        if (counts.length == 0 || !possible()) {
            return;
        }
        double[] all = failures()
                .logQuantiles(Arrays.stream(counts)
                        .boxed()
                        .flatMapToDouble(
                                inner -> IntStream.rangeClosed(0, inner + 1).mapToDouble(i -> i / (inner + 1.0)))
                        .toArray());
        for (int i = 0, from = 0; i < counts.length; from += counts[i++] + 2) {
            ages.put(counts[i], Arrays.copyOfRange(all, from, from + counts[i] + 2));
        }
    }

    private double[] ages(int inner) {
        return Objects.requireNonNull(ages.get(inner));
    }

    /** The model with its knots placed; as it is, if the data cannot place them. */
    Model placed(Model model) {
        return possible() && objection(model).isEmpty() ? Splines.placed(model, this::ages) : model;
    }

    /** Why failures at positive times cannot place the model's knots, if so. */
    Optional<String> objection(Model model) {
        prepare(List.of(model));
        return Splines.unplaced(model)
                .boxed()
                .flatMap(inner -> objection(inner).stream())
                .findFirst();
    }

    private Optional<String> objection(int inner) {
        if (failures().distinct() < inner + 2) {
            return Optional.of("A spline with knots=" + inner + " needs " + (inner + 2)
                    + " distinct times of failure, and these data have "
                    + failures().distinct() + "."
                    + (failures().distinct() > 1 ? " Use fewer knots." : ""));
        }
        double[] knots = ages(inner);
        return IntStream.rangeClosed(0, inner)
                .filter(i -> FastMath.log(knots[i]) >= FastMath.log(knots[i + 1]))
                .mapToObj(i -> "So many failures share the time " + Warnings.number(knots[i])
                        + " that two knots of a spline with" + " knots=" + inner
                        + " fall on it. Use fewer knots, or give their ages, as in knot0=10, knot1=80, knot2=300.")
                .findFirst();
    }

    /**
     * The covariates for which the model's own parameters hold. Knots are ages among the failures, so where covariates
     * multiply life, a spline describes a unit like those that failed. Otherwise their zero would decide the fit.
     */
    double[] origin(Model model) {
        double[] origin = new double[effects.size()];
        for (int j = 0; j < origin.length && possible() && Splines.anyFree(model); j++) {
            if (effects.get(j).link() instanceof LifeLink) {
                origin[j] = new BigDecimal(failures().meanCovariates()[j], MEAN_DIGITS).doubleValue();
            }
        }
        return origin;
    }
}
