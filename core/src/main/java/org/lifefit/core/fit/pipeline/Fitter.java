package org.lifefit.core.fit.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.fit.search.Search;
import org.lifefit.core.fit.search.Verdict;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Range;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/**
 * Fits models to one data set: one pass to summarise it, a search on the summary, and then as few passes over all rows
 * as confirm each optimum. Not safe for use by several threads.
 */
public final class Fitter {

    private final Source source;
    private final List<Effect> effects;
    private final Workers workers;

    private Consumer<String> progress = message -> {};
    private @Nullable Summary summary;
    private @Nullable Problem latest;

    /** For rows without covariates, searched in this thread. */
    public Fitter(Source source) {
        this(source, List.of(), Workers.inline());
    }

    /** The effects are in the order of the rows' columns. The workers search for several models at once. */
    public Fitter(Source source, List<Effect> effects, Workers workers) {
        this.source = source;
        this.effects = List.copyOf(effects);
        this.workers = workers;
    }

    public Fitter onProgress(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    public Summary summary() {
        if (summary == null) {
            summary = Summary.of(source);
        }
        return summary;
    }

    /** Fits each model by a global search. Trouble with one model gives it a status and does not stop the others. */
    public List<Estimate> fit(List<Model> models, Method method) {
        return fit(models, method, workers, Search::run);
    }

    /** Goes to the nearest optimum from these values of the free parameters, and of the effects after them. */
    public Estimate fitFrom(Model model, Method method, double[] start) {
        List<Range> ranges = parameters(model).ranges();
        if (start.length != ranges.size()) {
            throw new BadInputException(model + " needs " + ranges.size() + " start values, not " + start.length + ".");
        }
        double[] theta = new double[start.length];
        for (int j = 0; j < theta.length; j++) {
            Range range = ranges.get(j);
            double value = range.unconstrain(Math.max(range.lower(), Math.min(range.upper(), start[j])));
            // A start on an end of its range could never leave it.
            theta[j] = Double.isInfinite(value)
                    ? Math.copySign(3, value)
                    : Math.max(0.9 * range.smallestTheta(), Math.min(0.9 * range.largestTheta(), value));
        }
        return fit(List.of(model), method, Workers.inline(), search -> search.from(theta))
                .get(0);
    }

    /** Minus the log-likelihood as a function of θ, with no further pass over the rows. Thread-safe and serialisable. */
    public Objective surface(Estimate estimate) {
        return new LikelihoodSurface(workers.kernels(), summary(), estimate);
    }

    private Problem problem(Method method) {
        if (latest == null) {
            latest = Problem.of(summary(), method, effects.size(), workers.kernels());
        } else if (latest.method() != method) {
            latest = latest.by(method, summary().lossless());
        }
        return latest;
    }

    private Parameterisation parameters(Model model) {
        return new Parameterisation(model, effects, summary().firstFailure());
    }

    private List<Estimate> fit(
            List<Model> models, Method method, Workers searchers, Workers.Task<Search, Search.Result> how) {
        Suitability.check(summary(), models, method, effects);
        List<Parameterisation> parameterisations = models.stream()
                .distinct()
                .filter(model -> Suitability.objection(summary(), model).isEmpty())
                .map(this::parameters)
                .toList();
        Map<Model, Estimate> estimates = new HashMap<>();
        if (!parameterisations.isEmpty()) {
            Problem problem = problem(method);
            progress.accept(
                    parameterisations.size() == 1 ? "Searching" : "Searching " + parameterisations.size() + " models");
            List<Search.Result> found =
                    searchers.map(parameterisations, parameters -> search(problem, parameters, how));
            List<Landscape> landscapes = parameterisations.stream()
                    .map(parameters -> new Landscape(problem, parameters))
                    .toList();
            List<SharedPasses.Refined> refined = new SharedPasses(source, summary(), problem, progress)
                    .refine(landscapes, found.stream().map(Search.Result::best).toList());
            for (int i = 0; i < landscapes.size(); i++) {
                estimates.put(
                        parameterisations.get(i).model(),
                        Estimates.of(landscapes.get(i), found.get(i), refined.get(i)));
            }
        }
        return models.stream()
                .map(model -> estimates.computeIfAbsent(
                        model,
                        unused -> Estimates.failed(
                                parameters(model),
                                method,
                                1,
                                Suitability.objection(summary(), model).orElseThrow())))
                .toList();
    }

    private static Search.Result search(
            Problem problem, Parameterisation parameters, Workers.Task<Search, Search.Result> how) {
        Landscape landscape = new Landscape(problem, parameters);
        try {
            return how.apply(new Search(landscape));
        } catch (MathIllegalStateException e) {
            return Search.Result.of(new Verdict(landscape).failed()); // A decomposition did not converge.
        }
    }
}
