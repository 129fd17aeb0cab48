package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Status;
import org.lifefit.core.inference.bounds.Quantity;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.inference.resampling.Bootstrap;
import org.lifefit.core.optim.Objective;

/** One estimate's parameters and answers, with the bounds that the settings ask for. */
record BoundedResults(
        List<ParameterEstimate> parameters, List<Answer> answers, List<ProfileCurve> profiles, List<String> warnings) {

    static BoundedResults wald(Estimate estimate, FitSettings settings, Conditions conditions) {
        return new BoundedResults(
                parameters(estimate, i -> estimate.wald(i, settings.level()), i -> Double.NaN),
                answers(
                        estimate,
                        settings,
                        conditions,
                        (q, quantity) -> Wald.interval(estimate, quantity, settings.level())),
                List.of(),
                estimate.usable()
                                && estimate.status() == Status.BOUNDARY
                                && !settings.questions().isEmpty()
                        ? List.of("Wald bounds on the answers take the edge as certain, so they may be too narrow.")
                        : List.of());
    }

    /** For a usable maximum-likelihood estimate with at least one parameter. */
    static BoundedResults profile(Estimate estimate, Objective surface, FitSettings settings, Conditions conditions) {
        Profiles profiles = new Profiles(estimate, surface, settings.level());
        List<ParameterEstimate> parameters = parameters(estimate, profiles::parameter, i -> Double.NaN);
        List<Answer> answers = answers(
                estimate,
                settings,
                conditions,
                (q, quantity) -> profiles.interval(
                        quantity, "the " + settings.questions().get(q).label()));
        return new BoundedResults(
                parameters, answers, settings.curves() ? profiles.curves() : List.of(), profiles.warnings());
    }

    /** What {@link #bootstrap} needs from each refit: the parameters, then the answers. */
    static Bootstrap.Measurement measure(List<Question> questions, Map<String, Double> covariates) {
        return refit -> DoubleStream.concat(
                        Arrays.stream(refit.values()),
                        questions.stream()
                                .mapToDouble(question -> new LifeQuantity(refit, question, covariates).value()))
                .toArray();
    }

    static BoundedResults bootstrap(
            Estimate estimate, Bootstrap bootstrap, FitSettings settings, Conditions conditions) {
        int size = estimate.theta().length;
        List<String> warnings = new ArrayList<>();
        if (bootstrap.used() < bootstrap.replicates()) {
            warnings.add((bootstrap.replicates() - bootstrap.used()) + " of " + bootstrap.replicates()
                    + " bootstrap replicates gave no fit. The bounds leave them out, so they may be too narrow;"
                    + " there are none if that is more than half.");
        }
        if (!bootstrap.onEdge().isEmpty()) {
            warnings.add(bootstrap.onEdge().size() + " of " + bootstrap.replicates()
                    + " bootstrap replicates ended on an edge. They count in the bounds, but not in the bias.");
        }
        return new BoundedResults(
                parameters(
                        estimate,
                        i -> bootstrap.interval(i, settings.level()),
                        i -> bootstrap.mean(i) - estimate.values()[i]),
                answers(
                        estimate,
                        settings,
                        conditions,
                        (q, quantity) -> bootstrap.interval(size + q, settings.level())),
                List.of(),
                warnings);
    }

    BoundedResults withProfiles(List<ProfileCurve> curves) {
        return new BoundedResults(parameters, answers, curves, warnings);
    }

    /** Only a parameter that the data identify has bounds. */
    private static List<ParameterEstimate> parameters(
            Estimate estimate, IntFunction<double[]> method, IntToDoubleFunction biases) {
        List<String> names = estimate.names();
        double[] values = estimate.values();
        List<ParameterEstimate> parameters = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            boolean identified = estimate.usable() && estimate.identified()[i];
            double[] bounds = identified ? method.apply(i) : new double[] {Double.NaN, Double.NaN};
            double bias = identified ? biases.applyAsDouble(i) : Double.NaN;
            double corrected = estimate.range(i).contains(values[i] - bias) ? values[i] - bias : Double.NaN;
            parameters.add(new ParameterEstimate(
                    names.get(i), values[i], estimate.standardError(i), bounds[0], bounds[1], bias, corrected));
        }
        return List.copyOf(parameters);
    }

    private static List<Answer> answers(
            Estimate estimate,
            FitSettings settings,
            Conditions conditions,
            BiFunction<Integer, Quantity, double[]> method) {
        return IntStream.range(0, settings.questions().size())
                .mapToObj(q -> new LifeQuantity(estimate, settings.questions().get(q), conditions.covariates())
                        .answer(quantity -> method.apply(q, quantity), conditions.reach()))
                .toList();
    }

    /** The warnings about the bounds, and then those about the answers. */
    List<String> allWarnings() {
        List<String> all = new ArrayList<>(warnings);
        warn(all, Answer::extrapolated, "Far beyond the data, so resting on the model more than the bounds show: ");
        warn(
                all,
                answer -> answer.estimate() == Double.POSITIVE_INFINITY,
                "Infinite, as too many units fail late or never: ");
        return all;
    }

    private void warn(List<String> all, Predicate<Answer> applies, String opening) {
        List<String> labels = answers.stream()
                .filter(applies)
                .map(answer -> answer.question().label())
                .toList();
        if (!labels.isEmpty()) {
            all.add(opening + String.join(", ", labels) + ".");
        }
    }
}
