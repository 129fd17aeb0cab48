package org.lifefit.core.forecast;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.data.Block;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.inference.bounds.Profile;
import org.lifefit.core.inference.bounds.ProfilePoint;
import org.lifefit.core.inference.bounds.SignedRoot;
import org.lifefit.core.inference.bounds.TailArea;
import org.lifefit.core.inference.bounds.Wald;

/** One model's confidence distribution for a fleet's expected failures. Not safe for use by several threads. */
final class CountProfile {
    /** The spacing of the normal deviates at which a profile is read, and the furthest of them. */
    static final double STEP = 0.25;

    static final double REACH = 3.5;

    /** Probability: about one of the {@link Scenarios}. */
    private static final double NEGLIGIBLE = 4e-4;

    final Estimate estimate;
    final ExpectedFailures failures;
    private final @Nullable LikelihoodSurface surface;
    private final @Nullable Profile profile;
    private final SignedRoot root;
    private final double units;
    private final double reach;
    private final double top;
    private final double shift;
    private final IdentityHashMap<ProfilePoint, double[]> known = new IdentityHashMap<>();

    /** For one of the forecaster's models. Without the problem that it was fitted to, its covariance serves. */
    CountProfile(Forecaster forecaster, int model, Fleet fleet, List<Block> typical, @Nullable Problem problem) {
        Estimate saved = forecaster.risks.get(model).estimate;
        surface = problem == null || saved.theta().length == 0
                ? null
                : LikelihoodSurface.of(problem, saved).centred();
        estimate = surface == null ? saved : surface.estimate();
        failures = forecaster.failures(estimate, typical);
        profile = surface == null
                ? null
                : new Profile(surface, failures, estimate.surroundings().rivals());
        root = profile == null ? Wald.root(estimate, failures) : profile;
        units = fleet.units;
        // A light model is followed only as far as its tail could show in the mixture.
        reach = Math.max(STEP, -StandardNormal.quantile(Math.min(0.5, NEGLIGIBLE / forecaster.weights[model])));
        top = failures.at(estimate.theta());
        // The typical units are a little off the whole fleet, by much the same at every θ.
        shift = Math.log(fleet.expected[model] / (fleet.units - fleet.expected[model])) - top;
    }

    /** The log odds of the typical units' mean chance, at a normal deviate. */
    double value(double z) {
        double value = Double.isNaN(root.start()) ? top : TailArea.of(root).rough(Math.max(-reach, Math.min(reach, z)));
        return Double.isNaN(value) ? Math.copySign(Double.POSITIVE_INFINITY, z) : value;
    }

    /** The whole fleet's expected failures at such a value. */
    double mean(double value) {
        return units * failures.natural(value + (Double.isFinite(shift) ? shift : 0));
    }

    /** A function of θ there, if there is a profile. Its results are kept, so it must always be the same function. */
    Optional<double[]> along(double value, UnaryOperator<double[]> ofTheta) {
        LikelihoodSurface likelihood = surface;
        return profile == null || likelihood == null
                ? Optional.empty()
                : profile.along(
                        value,
                        point -> known.computeIfAbsent(
                                point,
                                unused -> ofTheta.apply(likelihood.coordinates().theta(point.position()))));
    }
}
