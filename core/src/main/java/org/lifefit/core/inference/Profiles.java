package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.inference.bounds.Profile;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.optim.Objective;

/** The profile likelihoods of one estimate, in the user's terms. Not safe for use by several threads. */
final class Profiles {
    private final Estimate estimate;
    private final Objective surface;
    private final double level;
    private final Map<Integer, double[]> parameterEnds = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    Profiles(Estimate estimate, Objective surface, double level) {
        this.estimate = estimate;
        this.surface = surface;
        this.level = level;
    }

    double[] parameter(int index) {
        return described(
                Quantity.parameter(estimate, index),
                ends(index),
                estimate.names().get(index));
    }

    double[] interval(Quantity quantity, String name) {
        if (!Double.isFinite(quantity.at(estimate.theta()))) {
            return new double[] {Double.NaN, Double.NaN};
        }
        return described(quantity, new Profile(estimate, surface, quantity).ends(level), name);
    }

    /** A curve for each parameter that the data identify. */
    List<ProfileCurve> curves() {
        return IntStream.range(0, estimate.theta().length)
                .filter(i -> estimate.identified()[i])
                .mapToObj(this::curve)
                .filter(curve -> curve.values().length > 1)
                .toList();
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    private double[] ends(int index) {
        return parameterEnds.computeIfAbsent(
                index, i -> new Profile(estimate, surface, Quantity.parameter(estimate, i)).ends(level));
    }

    private ProfileCurve curve(int index) {
        Quantity parameter = Quantity.parameter(estimate, index);
        List<Profile.ProfilePoint> points = new Profile(estimate, surface, parameter).curve(ends(index));
        return new ProfileCurve(
                estimate.names().get(index),
                points.stream()
                        .mapToDouble(point -> parameter.natural(point.value()))
                        .toArray(),
                points.stream()
                        .mapToDouble(point -> estimate.logLikelihood() - point.drop())
                        .toArray(),
                estimate.logLikelihood() - Math.pow(StandardNormal.critical(level), 2) / 2);
    }

    private double[] described(Quantity quantity, double[] ends, String name) {
        if (Double.isInfinite(ends[0]) || Double.isInfinite(ends[1])) {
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
