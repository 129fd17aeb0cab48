package org.lifefit.core.inference.pooling;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.Splines;
import org.lifefit.core.model.Spread;
import org.lifefit.core.model.Tie;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/**
 * How θ moves when every life is multiplied by exp(shift).
 *
 * @param slopes the move of each θ for a shift of 1, apart from what a power adds
 * @param powers for a rate whose unit is a power of time, the place of that power in θ; otherwise −1
 */
record Rescaling(double[] slopes, int[] powers) implements Serializable {
    /** The error in a log quantile that shows a model not to follow; far above that of finding a quantile. */
    private static final double MISMATCH = 1e-6;

    private static final double TRIAL_SHIFT = 0.5;

    /** Read from how the start values follow the unit of time, and so to be checked by {@link #holds}. */
    static Rescaling of(Parameterisation parameters) {
        Spread unit = new Spread(1, 1, 1, 1);
        Spread stretched = new Spread(Math.E, Math.E, Math.E, 1);
        double[] slopes = new double[parameters.size()];
        int[] powers = new int[slopes.length];
        Arrays.fill(powers, -1);
        List<Parameter> free = parameters.model().free();
        for (int j = 0; j < free.size(); j++) {
            Parameter parameter = free.get(j);
            Tie tie = parameter.tie();
            if (tie != null && tie.power()) {
                powers[j] = j - tie.placesBefore();
            } else {
                slopes[j] = parameter.range().unconstrain(parameter.start(stretched))
                        - parameter.range().unconstrain(parameter.start(unit));
            }
        }
        return new Rescaling(slopes, powers);
    }

    /** Why the model cannot be shifted, if so. */
    static Optional<String> objection(Model model, List<Effect> design) {
        if (model.realLine()) {
            return Optional.of("Pooling multiplies a positive life, but this model is on the real line.");
        }
        if (model.free().stream().anyMatch(parameter -> parameter.role() == Parameter.Role.THRESHOLD)) {
            return Optional.of(
                    "A threshold cannot be pooled: it cuts each group's likelihood off at its first failure.");
        }
        if (Splines.anyFree(model)) {
            return Optional.of("A spline cannot be pooled: its knots do not move with each group's life.");
        }
        Parameterisation parameters = new Parameterisation(model, List.of(), 0);
        if (design.stream()
                .flatMapToInt(effect -> effect.link().parameter(model).stream())
                .anyMatch(target -> Arrays.stream(of(parameters).powers).anyMatch(power -> power == target))) {
            return Optional.of(
                    "An effect on a power of time cannot be pooled: the groups' rates would be in different units.");
        }
        return of(parameters).holds(parameters)
                ? Optional.empty()
                : Optional.of(
                        "Pooling multiplies each group's lives by a factor, which this model's free parameters cannot do.");
    }

    private boolean holds(Parameterisation parameters) {
        Spread trial = new Spread(2, 1.5, 2, 0.8);
        double[] theta = parameters.model().free().stream()
                .mapToDouble(parameter -> parameter.range().unconstrain(parameter.start(trial)))
                .toArray();
        Distribution before = parameters.baseline(theta);
        Distribution after = parameters.baseline(moved(theta, TRIAL_SHIFT));
        return DoubleStream.of(0.1, 0.5, 0.9)
                .map(share -> share * before.mass())
                .allMatch(p -> Math.abs(Math.log(after.quantile(p) / before.quantile(p)) - TRIAL_SHIFT) < MISMATCH);
    }

    /** The move for a shift of 1. Here and below, anything that follows θ in the array is ignored. */
    double[] direction(double[] theta) {
        double[] direction = slopes.clone();
        for (int j = 0; j < powers.length; j++) {
            direction[j] -= powers[j] < 0 ? 0 : Math.exp(theta[powers[j]]);
        }
        return direction;
    }

    double[] moved(double[] theta, double shift) {
        return Vectors.plus(Arrays.copyOf(theta, slopes.length), shift, direction(theta));
    }

    /** Turns a gradient at the moved θ into one in θ itself, in place. */
    void pullBack(double[] theta, double shift, double[] gradient) {
        for (int j = 0; j < powers.length; j++) {
            if (powers[j] >= 0) {
                gradient[powers[j]] -= shift * Math.exp(theta[powers[j]]) * gradient[j];
            }
        }
    }
}
