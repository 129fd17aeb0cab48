package org.lifefit.core.inference.modes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.inference.bounds.Profile;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.model.Distribution;
import org.lifefit.core.regression.Determinacy;

/** What the data say of one mode: the likelihoods of its models, with their weights. Not safe for use by several threads. */
final class ModeEvidence {
    /** The share failed that stands for the first failure, under a model that allows none before a threshold. */
    private static final double ONSET = 1e-6;

    /** A normal deviate beyond any usual level. */
    private static final double RULED_OUT = 4;

    /** The ln H below which its scale is compressed. Long before a mode sets in, its models differ there by many thousands. */
    private static final double FAINT = -50;

    private final List<LikelihoodSurface> surfaces;
    private final double[] weights;
    private final double[] covariates;
    private final Map<Double, ModeProfile> hazards = new HashMap<>();

    /** The heaviest model comes first. The covariates are those of the unit in question. */
    ModeEvidence(List<LikelihoodSurface> surfaces, double[] weights, double[] covariates) {
        this.surfaces = surfaces;
        this.weights = weights;
        this.covariates = covariates;
    }

    boolean oneModel() {
        return weights.length == 1;
    }

    /** Under the heaviest model. */
    Distribution fitted() {
        return life(surfaces.get(0), surfaces.get(0).estimate().theta());
    }

    /** Whether the data determine the share that fails by this age, under most of the weight. */
    boolean determined(double age) {
        return IntStream.range(0, weights.length)
                        .filter(m -> !surfaces.get(m).estimate().determinacy().at(covariates, age))
                        .mapToDouble(m -> weights[m])
                        .sum()
                <= 0.5;
    }

    /** Of ln H at an age, on a scale that {@link #hazard} undoes. */
    ModeProfile logHazard(double age) {
        return hazards.computeIfAbsent(
                age,
                first -> profile(
                        life -> compressed(Determinacy.logCumulativeHazard(life, age)),
                        surface -> onset(surface, age)));
    }

    private static double compressed(double log) {
        return log > FAINT ? log : FAINT - Math.log1p(FAINT - log);
    }

    /** The cumulative hazard at a value of {@link #logHazard}. */
    static double hazard(double value) {
        return Math.exp(value > FAINT ? value : FAINT - Math.expm1(FAINT - value));
    }

    /** Of a function of the mode's life, on a scale that has no ends. */
    ModeProfile profile(ToDoubleFunction<Distribution> measure) {
        return profile(measure, surface -> Optional.empty());
    }

    private ModeProfile profile(
            ToDoubleFunction<Distribution> measure, Function<LikelihoodSurface, Optional<double[]>> start) {
        return new ModeProfile(
                surfaces.stream()
                        .map(surface -> new ModeProfile.ModelPart(
                                surface,
                                theta -> life(surface, theta),
                                measure,
                                () -> Stream.concat(
                                                surface.estimate().surroundings().rivals().stream(),
                                                start.apply(surface).stream())
                                        .toList()))
                        .toList(),
                weights);
    }

    /** Before a threshold the hazard is 0 at every θ nearby, so its profile has to start from one with an earlier threshold. */
    private Optional<double[]> onset(LikelihoodSurface surface, double age) {
        if (life(surface, surface.estimate().theta()).lowerBound() < age) {
            return Optional.empty();
        }
        Profile first = new Profile(
                surface,
                Quantity.logarithm(theta -> Math.log(life(surface, theta).quantile(ONSET))),
                List.of());
        return first.root(Math.log(age)) < -RULED_OUT
                ? Optional.empty()
                : first.refine(Math.log(age)).map(point -> surface.coordinates().theta(point.position()));
    }

    private Distribution life(LikelihoodSurface surface, double[] theta) {
        return surface.estimate().distributionAt(theta, covariates);
    }
}
