package org.lifefit.core.inference.modes;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.inference.bounds.Profile;
import org.lifefit.core.inference.bounds.ProfilePoint;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.inference.bounds.TailArea;
import org.lifefit.core.model.Distribution;

/** One mode's confidence about some measure of its life, averaged over its models. Not safe for use by several threads. */
final class ModeProfile {
    /**
     * One model, and the measure under it.
     *
     * @param rivals further θ from which to follow its profile
     */
    record ModelPart(
            LikelihoodSurface surface,
            Function<double[], Distribution> life,
            ToDoubleFunction<Distribution> measure,
            Supplier<List<double[]>> rivals) {
        double at(double[] theta) {
            return measure.applyAsDouble(life.apply(theta));
        }
    }

    private final List<ModelPart> parts;
    private final double[] weights;
    private final Map<Double, Double> rough = new HashMap<>();
    private @Nullable List<Profile> profiles;
    private @Nullable Double centre;

    ModeProfile(List<ModelPart> parts, double[] weights) {
        this.parts = parts;
        this.weights = weights;
    }

    private List<Profile> profiles() {
        if (profiles == null) {
            profiles = parts.stream()
                    .map(part -> new Profile(part.surface, Quantity.logarithm(part::at), part.rivals.get()))
                    .toList();
        }
        return profiles;
    }

    /** Where the confidence reaches a half. */
    double centre() {
        if (centre == null) {
            double median = parts.size() == 1 ? Double.NaN : new TailArea(profiles(), weights).bound(0);
            centre = Double.isNaN(median)
                    ? parts.get(0).at(parts.get(0).surface.estimate().theta())
                    : median;
        }
        return centre;
    }

    /** Where it reaches Φ(z), between the points of the profiles that are found on the way. */
    double rough(double z) {
        return rough.computeIfAbsent(
                z, first -> z == 0 || settled() ? centre() : new TailArea(profiles(), weights).rough(z));
    }

    /** The same exactly; NaN if the profile could not be followed there. */
    double bound(double z) {
        return z == 0 || settled() ? centre() : new TailArea(profiles(), weights).bound(z);
    }

    /** Whether no θ that the data allow changes it: the model has no free parameter, or the age is before any threshold. */
    private boolean settled() {
        return (parts.size() == 1 && parts.get(0).surface.estimate().theta().length == 0)
                || (Double.isInfinite(centre())
                        && profiles().stream().allMatch(profile -> Double.isNaN(profile.start())));
    }

    /** The likeliest life that has the measure at its {@link #bound}, if there is one. */
    Optional<Distribution> life(double z) {
        double value = bound(z);
        if (Double.isNaN(value)) {
            return Optional.empty();
        }
        if (parts.size() == 1 && (z == 0 || settled())) {
            return Optional.of(fitted(0));
        }
        double reached = Double.isFinite(value) ? value : Math.copySign(Double.MAX_VALUE, value);
        int model = IntStream.range(0, weights.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        m -> Math.log(weights[m]) - Math.pow(profiles().get(m).root(reached), 2) / 2))
                .orElseThrow();
        Profile profile = profiles().get(model);
        ModelPart part = parts.get(model);
        return Optional.of(profile.refine(reached)
                .map(ProfilePoint::position)
                .or(() -> profile.along(reached, ProfilePoint::position))
                .map(position -> part.life.apply(part.surface.coordinates().theta(position)))
                .orElseGet(() -> fitted(model)));
    }

    private Distribution fitted(int model) {
        return parts.get(model).life.apply(parts.get(model).surface.estimate().theta());
    }
}
