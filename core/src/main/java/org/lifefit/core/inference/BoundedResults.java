package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.inference.resampling.Bootstrap;

/** One estimate's parameters and answers, with the bounds that the settings ask for. */
record BoundedResults(
        List<ParameterEstimate> parameters, List<Answer> answers, List<ProfileCurve> profiles, List<String> warnings) {

    /** The bootstrap is null unless the settings ask for one. Curves are drawn if {@code curves} and there is a profile. */
    static BoundedResults of(
            Estimate estimate,
            Fitter fitter,
            @Nullable Bootstrap bootstrap,
            FitSettings settings,
            Conditions conditions,
            boolean curves) {
        List<LifeQuantity> quantities = settings.questions().stream()
                .map(question -> new LifeQuantity(estimate, question, conditions.covariates()))
                .toList();
        boolean profiling = settings.interval() == IntervalMethod.PROFILE;
        List<Question> profiled = IntStream.range(0, quantities.size())
                .filter(q -> profiling
                        ? !quantities.get(q).certain()
                        : quantities.get(q).open())
                .mapToObj(settings.questions()::get)
                .toList();
        boolean hasProfile = estimate.usable() && estimate.method() == Method.MLE && estimate.theta().length > 0;
        Profiles profiles = hasProfile && (profiling || curves || !profiled.isEmpty())
                ? new Profiles(estimate, fitter, settings.level())
                : null;
        Map<Integer, double[]> ofParameters = profiles != null && profiling ? profiles.parameters() : Map.of();
        Map<Question, double[]> ofAnswers =
                profiles != null ? profiles.answers(profiled, conditions.covariates()) : Map.of();
        int size = estimate.theta().length;
        List<ParameterEstimate> parameters = bootstrap == null
                ? parameters(
                        estimate,
                        i -> ofParameters.getOrDefault(i, estimate.wald(i, settings.level())),
                        i -> Double.NaN)
                : parameters(
                        estimate,
                        i -> bootstrap.interval(i, settings.level()),
                        i -> bootstrap.mean(i) - estimate.values()[i]);
        List<Answer> answers = new ArrayList<>();
        for (int q = 0; q < quantities.size(); q++) {
            Question question = settings.questions().get(q);
            int column = size + q;
            answers.add(quantities
                    .get(q)
                    .answer(
                            quantity -> {
                                if (profiled.contains(question)) {
                                    return ofAnswers.getOrDefault(question, new double[] {Double.NaN, Double.NaN});
                                }
                                return bootstrap == null
                                        ? Wald.interval(estimate, quantity, settings.level())
                                        : bootstrap.interval(column, settings.level());
                            },
                            conditions.reach()));
        }
        List<String> warnings = new ArrayList<>(bootstrap == null ? List.of() : warnings(bootstrap));
        if (bootstrap == null
                && !profiling
                && estimate.usable()
                && estimate.status() == Status.BOUNDARY
                && profiled.size() < quantities.size()) {
            warnings.add("Wald bounds on the answers take the edge as certain, so they may be too narrow.");
        }
        warn(
                warnings,
                answers,
                answer -> estimate.usable() && Double.isNaN(answer.estimate()),
                "Not determined by the data, which fit other values as well or better, so there is no estimate: ");
        warn(
                warnings,
                answers,
                answer -> !profiling && profiled.contains(answer.question()),
                hasProfile
                        ? "The data leave the curve open, so these have likelihood-ratio bounds: "
                        : "The data leave the curve open, and only the method mle can bound these: ");
        warnings.addAll(profiles == null ? List.of() : profiles.warnings());
        warn(
                warnings,
                answers,
                Answer::extrapolated,
                "Far beyond the data, so resting on the model more than the bounds show: ");
        warn(
                warnings,
                answers,
                answer -> answer.estimate() == Double.POSITIVE_INFINITY,
                "Infinite, as too many units fail late or never: ");
        return new BoundedResults(
                parameters, List.copyOf(answers), profiles != null && curves ? profiles.curves() : List.of(), warnings);
    }

    /** What {@link #of} needs from each bootstrap refit: the parameters, then the answers. */
    static Bootstrap.Measurement measure(List<Question> questions, Map<String, Double> covariates) {
        return refit -> DoubleStream.concat(
                        Arrays.stream(refit.values()),
                        questions.stream()
                                .mapToDouble(question -> new LifeQuantity(refit, question, covariates).value()))
                .toArray();
    }

    private static List<String> warnings(Bootstrap bootstrap) {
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
        return warnings;
    }

    /** Only a parameter that the data identify has bounds. */
    static List<ParameterEstimate> parameters(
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

    static void warn(List<String> all, List<Answer> answers, Predicate<Answer> applies, String opening) {
        List<String> labels = answers.stream()
                .filter(applies)
                .map(answer -> answer.question().label())
                .toList();
        if (!labels.isEmpty()) {
            all.add(opening + String.join(", ", labels) + ".");
        }
    }
}
