package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.inference.bounds.Profile;
import org.lifefit.core.inference.bounds.ProfileBounds;
import org.lifefit.core.inference.bounds.ProfilePoint;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.inference.bounds.TailArea;
import org.lifefit.core.regression.Parameterisation;

/** The profile likelihoods of one estimate, in the user's terms. Not safe for use by several threads. */
final class Profiles {
    private static final int CURVE_POINTS_A_SIDE = 12;
    /** Log-likelihood. A curve that rises so far above the estimate has run into a spike, and ends there. */
    private static final double ABOVE_THE_PEAK = 0.05;

    private final Estimate estimate;
    private final Fitter fitter;
    private final LikelihoodSurface surface;
    private final double critical;
    private final List<String> warnings = new ArrayList<>();

    /** For a usable maximum-likelihood estimate with at least one parameter. */
    Profiles(Estimate estimate, Fitter fitter, double level) {
        this.estimate = estimate;
        this.fitter = fitter;
        this.surface = fitter.surface(estimate);
        this.critical = StandardNormal.critical(level);
    }

    /** The bounds of the parameters that the data identify, by their places. */
    Map<Integer, double[]> parameters() {
        if (!estimate.parameterisation().fewLevels()) {
            warnings.add("The levels are too many to profile each, so their effects have Wald bounds.");
        }
        LikelihoodSurface centred = surface.centred();
        // Centring changes no effect and no shape, and keeps their profiles within range.
        return bounds(
                identified().boxed().toList(),
                i -> new ProfileBounds.Member(
                        1, unmoved(centred, i) ? centred : surface, Quantity.parameter(estimate, i), List.of()),
                estimate.names()::get);
    }

    private boolean unmoved(LikelihoodSurface centred, int index) {
        return Math.abs(centred.estimate().theta()[index] - estimate.theta()[index]) < 1e-9;
    }

    /** The bounds of the answers to some questions. */
    Map<Question, double[]> answers(List<Question> questions, Map<String, Double> covariates) {
        LikelihoodSurface centred = surface.centred();
        return bounds(
                questions.stream().distinct().toList(),
                question -> new ProfileBounds.Member(
                        1,
                        centred,
                        new LifeQuantity(centred.estimate(), question, covariates),
                        centred.estimate().surroundings().rivals()),
                question -> "the " + question.label());
    }

    private <K> Map<K, double[]> bounds(
            List<K> keys, Function<K, ProfileBounds.Member> member, Function<K, String> name) {
        List<List<ProfileBounds.Member>> sets =
                keys.stream().map(key -> List.of(member.apply(key))).toList();
        List<double[]> ends = ProfileBounds.of(sets, new double[] {-critical, critical}, fitter::evaluate);
        Map<K, double[]> bounds = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            bounds.put(keys.get(i), described(sets.get(i).get(0).quantity(), ends.get(i), name.apply(keys.get(i))));
        }
        return bounds;
    }

    /** A curve for each parameter that the data identify, from a little below its interval to a little above. */
    List<ProfileCurve> curves() {
        return identified()
                .mapToObj(this::curve)
                .filter(curve -> curve.values().length > 1)
                .toList();
    }

    private IntStream identified() {
        Parameterisation parameters = estimate.parameterisation();
        return IntStream.range(0, parameters.fewLevels() ? parameters.size() : parameters.dense())
                .filter(i -> estimate.identified()[i]);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    private ProfileCurve curve(int index) {
        Quantity parameter = Quantity.parameter(estimate, index);
        LikelihoodSurface centred = surface.centred();
        Profile profile = new Profile(unmoved(centred, index) ? centred : surface, parameter, List.of());
        Map<Double, Double> heights = new TreeMap<>(Map.of(profile.top(), estimate.logLikelihood()));
        for (int side : new int[] {-1, 1}) {
            double end = TailArea.of(profile).rough(side * critical);
            double reach = Double.isFinite(end)
                    ? 1.2 * (end - profile.top())
                    : side * Math.min(4 * Math.sqrt(estimate.errors().at(index, index)), 10);
            for (int i = 1; i <= CURVE_POINTS_A_SIDE; i++) {
                Optional<ProfilePoint> point = profile.refine(profile.top() + reach * i / CURVE_POINTS_A_SIDE);
                if (point.isPresent() && -point.get().loss() > estimate.logLikelihood() + ABOVE_THE_PEAK) {
                    break;
                }
                point.ifPresent(found -> heights.put(found.value(), -found.loss()));
            }
        }
        return new ProfileCurve(
                estimate.names().get(index),
                heights.keySet().stream().mapToDouble(parameter::natural).toArray(),
                heights.values().stream().mapToDouble(Double::doubleValue).toArray(),
                estimate.logLikelihood() - critical * critical / 2);
    }

    private double[] described(Quantity quantity, double[] ends, String name) {
        // Right-truncated data leave so much unbounded that one warning stands for all of it.
        if ((Double.isInfinite(ends[0]) || Double.isInfinite(ends[1]))
                && !fitter.summary().rightTruncated()) {
            warnings.add("The data do not bound " + name + " on " + sides(quantity, ends, Double::isInfinite)
                    + ": its profile interval runs to the end of its range.");
        }
        if (Double.isNaN(ends[0]) || Double.isNaN(ends[1])) {
            warnings.add("The profile of " + name + " could not be followed to a bound on "
                    + sides(quantity, ends, Double::isNaN) + ".");
        }
        return quantity.naturalInterval(ends[0], ends[1]);
    }

    private static String sides(Quantity quantity, double[] ends, DoublePredicate open) {
        if (open.test(ends[0]) && open.test(ends[1])) {
            return "either side";
        }
        return open.test(ends[0]) == quantity.ascending() ? "the lower side" : "the upper side";
    }
}
