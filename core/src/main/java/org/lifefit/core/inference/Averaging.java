package org.lifefit.core.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.lifefit.core.StandardNormal;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.pipeline.Fitter;
import org.lifefit.core.fit.pipeline.LikelihoodSurface;
import org.lifefit.core.inference.bounds.ProfileBounds;
import org.lifefit.core.inference.bounds.TailArea;
import org.lifefit.core.inference.bounds.Wald;
import org.lifefit.core.model.Model;

/**
 * One answer to each question, over several models. Its bounds are where the models' weighted tail areas reach the
 * level, and its estimate is where they reach a half, so one wild model with little weight moves the bounds alone.
 */
public final class Averaging {
    private static final List<Question> USUAL = List.of(Question.life(0.1), Question.life(0.5));

    private final List<Candidate> candidates;
    private final List<Question> questions;
    private final Map<String, Double> covariates;
    private final double reach;
    private final boolean realLine;

    /** The lower bound, the estimate and the upper bound, as normal deviates. */
    private final double[] deviates;

    /** Any one of the fits says where the questions are answered. */
    public Averaging(List<Candidate> candidates, FitSettings settings, Fit any) {
        this.candidates = candidates;
        this.questions = settings.questions().isEmpty() ? USUAL : settings.questions();
        this.covariates = any.covariateValues();
        this.reach = any.reach();
        this.realLine =
                candidates.stream().anyMatch(each -> each.estimate().model().realLine());
        double critical = StandardNormal.critical(settings.level());
        this.deviates = new double[] {-critical, 0, critical};
    }

    /** From the profile likelihoods of maximum-likelihood estimates. */
    Conclusion byProfiles(Fitter fitter) {
        List<LikelihoodSurface> surfaces = candidates.stream()
                .map(each -> fitter.surface(each.estimate()).centred())
                .toList();
        List<List<ProfileBounds.Member>> sets = questions.stream()
                .map(question -> IntStream.range(0, surfaces.size())
                        .mapToObj(m -> {
                            Estimate estimate = surfaces.get(m).estimate();
                            return new ProfileBounds.Member(
                                    candidates.get(m).weight(),
                                    surfaces.get(m),
                                    quantity(estimate, question),
                                    estimate.surroundings().rivals());
                        })
                        .toList())
                .toList();
        return conclusion(ProfileBounds.of(sets, deviates, fitter::evaluate));
    }

    /** From the estimates' covariances, where there is no likelihood to profile. */
    public Conclusion byCovariances() {
        double[] weights = candidates.stream().mapToDouble(Candidate::weight).toArray();
        return conclusion(questions.stream()
                .map(question -> {
                    TailArea area = new TailArea(
                            candidates.stream()
                                    .map(each -> Wald.root(each.estimate(), quantity(each.estimate(), question)))
                                    .toList(),
                            weights);
                    boolean open = weightWhere(question, LifeQuantity::open) > StandardNormal.cdf(deviates[0]);
                    return Arrays.stream(deviates)
                            .map(z -> open && z != 0 ? Double.NaN : area.rough(z))
                            .toArray();
                })
                .toList());
    }

    private LifeQuantity quantity(Estimate estimate, Question question) {
        return new LifeQuantity(estimate, question, covariates, realLine);
    }

    private double weightWhere(Question question, Predicate<LifeQuantity> holds) {
        return candidates.stream()
                .filter(each -> holds.test(quantity(each.estimate(), question)))
                .mapToDouble(Candidate::weight)
                .sum();
    }

    private Conclusion conclusion(List<double[]> values) {
        Map<Model, Double> weights = new LinkedHashMap<>();
        candidates.forEach(each -> weights.put(each.estimate().model(), each.weight()));
        List<Answer> answers = IntStream.range(0, questions.size())
                .mapToObj(q -> answer(questions.get(q), values.get(q)))
                .toList();
        return new Conclusion(Collections.unmodifiableMap(weights), answers, covariates, warnings(answers));
    }

    private Answer answer(Question question, double[] values) {
        if (candidates.isEmpty()) {
            return new Answer(question, Double.NaN, Double.NaN, Double.NaN, false);
        }
        LifeQuantity heaviest = quantity(candidates.get(0).estimate(), question);
        double estimate =
                candidates.size() == 1 || Double.isNaN(values[1]) ? heaviest.value() : heaviest.natural(values[1]);
        if (weightWhere(question, each -> Double.isNaN(each.value())) > 0.5) {
            estimate = Double.NaN;
        }
        boolean certain = Double.isNaN(values[0])
                && Double.isNaN(values[2])
                && candidates.stream()
                        .allMatch(each -> quantity(each.estimate(), question).certain());
        double[] bounds = certain ? new double[] {estimate, estimate} : heaviest.naturalInterval(values[0], values[2]);
        return new Answer(
                question,
                estimate,
                bounds[0],
                bounds[1],
                heaviest.extrapolated(Double.isNaN(estimate) ? bounds[0] : estimate, reach));
    }

    private List<String> warnings(List<Answer> answers) {
        List<String> warnings = new ArrayList<>();
        if (candidates.isEmpty()) {
            return List.of("No model could be fitted, so there is no answer.");
        }
        if (candidates.size() == 1) {
            warnings.add("Only " + candidates.get(0).estimate().model()
                    + " has any weight, so the bounds take it as the true model.");
        }
        warnings.addAll(doubts(answers));
        return List.copyOf(warnings);
    }

    /** What is missing from some answers across models, or far beyond the data. */
    public static List<String> doubts(List<Answer> answers) {
        List<String> warnings = new ArrayList<>();
        BoundedResults.warn(
                warnings,
                answers,
                answer -> Double.isNaN(answer.estimate()),
                "The data give only bounds, and no estimate, for: ");
        BoundedResults.warn(
                warnings,
                answers,
                answer -> Double.isNaN(answer.lower()) || Double.isNaN(answer.upper()),
                "A bound could not be found for: ");
        BoundedResults.warn(
                warnings,
                answers,
                Answer::extrapolated,
                "Far beyond the data, so right only if one of these models goes on holding there: ");
        return List.copyOf(warnings);
    }
}
