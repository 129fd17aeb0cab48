package org.lifefit.core.fit.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.BadInputException;
import org.lifefit.core.data.Factors;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.data.Source;
import org.lifefit.core.data.Summary;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.loss.LikelihoodLoss;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.loss.LossSum;
import org.lifefit.core.fit.search.KnownOptima;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.fit.search.Search;
import org.lifefit.core.fit.search.Verdict;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Range;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Effect;
import org.lifefit.core.regression.Parameterisation;

/**
 * Fits models to one data set: one pass to summarise it, a search on the summary, and then as few passes over all rows
 * as confirm each optimum. Not safe for use by several threads.
 */
public final class Fitter {

    private final Source source;
    private final List<Effect> effects;
    private final Factors factors;
    private final Workers workers;

    private Consumer<String> progress = message -> {};
    private boolean weibayes;
    private @Nullable Summary summary;
    private @Nullable Problem latest;
    private @Nullable KnotPlacer knots;

    /** For rows without covariates, searched in this thread. */
    public Fitter(Source source) {
        this(source, List.of(), Workers.inline());
    }

    /** The effects are in the order of the rows' columns. The workers search for several models at once. */
    public Fitter(Source source, List<Effect> effects, Workers workers) {
        this.source = source;
        this.effects = List.copyOf(effects);
        this.factors = Effect.factors(effects);
        this.workers = workers;
    }

    public Fitter onProgress(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    /** From now on, data with no failures give a model of one parameter its edge, from which a bound follows. */
    public Fitter withWeibayes() {
        weibayes = true;
        return this;
    }

    public Summary summary() {
        if (summary == null) {
            summary = Summary.of(source, factors);
        }
        return summary;
    }

    /** Fits each model by a global search. Trouble with one model gives it a status and does not stop the others. */
    public List<Estimate> fit(List<Model> models, Method method) {
        knots().prepare(models);
        return fit(models.stream().map(this::parameters).toList(), method, workers, globalSearch());
    }

    /** Fits each of these, which are those of this fitter's estimates with some effects left out, by a global search. */
    public List<Estimate> fitReduced(List<Parameterisation> reduced) {
        return estimates(reduced, Method.MLE, workers, globalSearch());
    }

    /** Goes to the nearest optimum from these values of the free parameters, and of the effects after them. */
    public Estimate fitFrom(Model model, Method method, double[] start) {
        return fitFrom(parameters(model), method, start);
    }

    /** Goes to the nearest optimum from an estimate on other rows, whose knots it keeps. */
    public Estimate refit(Estimate other) {
        return fitFrom(
                new Parameterisation(
                        other.parameterisation().model(),
                        effects,
                        summary().firstFailure(),
                        other.parameterisation().origin()),
                other.method(),
                other.values());
    }

    private Estimate fitFrom(Parameterisation parameters, Method method, double[] start) {
        List<Range> ranges = parameters.ranges();
        if (start.length != ranges.size()) {
            throw new BadInputException(
                    parameters.model() + " needs " + ranges.size() + " start values, not " + start.length + ".");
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
        return fit(
                        List.of(parameters),
                        method,
                        Workers.inline(),
                        landscape -> new Search(landscape)
                                .from(
                                        landscape.parameters().equals(parameters)
                                                ? theta
                                                : landscape.theta(new Landscape(landscape.problem(), parameters)
                                                        .coordinates()
                                                        .point(theta))))
                .get(0);
    }

    /** The likelihood about a usable estimate, with no further pass over the rows. */
    public LikelihoodSurface surface(Estimate estimate) {
        return LikelihoodSurface.of(problem(Method.MLE), estimate);
    }

    /** Minus the log-likelihood of all rows at each site, in one pass. */
    public List<Evaluation> evaluate(List<LossPass.Site> sites) {
        progress.accept("Checking bounds on all rows");
        double[][] totals = source.run(new LossPass(workers.kernels(), new LikelihoodLoss(), sites));
        return IntStream.range(0, totals.length)
                .mapToObj(i -> Evaluation.of(
                        (theta, gradient) -> LossSum.unpack(totals[i], gradient),
                        sites.get(i).theta()))
                .toList();
    }

    private Problem problem(Method method) {
        if (latest == null) {
            latest = Problem.of(summary().points(), method, factors, workers.kernels());
        } else if (latest.method() != method) {
            latest = latest.by(method);
        }
        return latest;
    }

    private Parameterisation parameters(Model model) {
        return new Parameterisation(knots().placed(model), effects, summary().firstFailure(), knots().origin(model));
    }

    private KnotPlacer knots() {
        if (knots == null) {
            knots = new KnotPlacer(source, summary(), effects);
        }
        return knots;
    }

    private List<Estimate> fit(
            List<Parameterisation> wanted,
            Method method,
            Workers searchers,
            Workers.Task<Landscape, Search.Result> how) {
        Suitability.check(
                summary(), wanted.stream().map(Parameterisation::model).toList(), method, effects);
        Map<Model, Estimate> estimates = new HashMap<>();
        Map<Model, Parameterisation> open = new LinkedHashMap<>();
        for (Parameterisation parameters : wanted) {
            Suitability.objection(summary(), parameters, weibayes)
                    .or(() -> knots().objection(parameters.model()))
                    .ifPresentOrElse(
                            reason -> estimates.put(
                                    parameters.model().asked(), Estimates.failed(parameters, method, 1, reason)),
                            () -> open.put(parameters.model().asked(), parameters));
        }
        List<Parameterisation> remote = new ArrayList<>();
        for (Estimate estimate : estimates(List.copyOf(open.values()), method, searchers, how)) {
            estimates.put(estimate.model(), estimate);
            if (!method.rankRegression() && outOfRange(estimate)) {
                remote.add(estimate.parameterisation().centredAt(problem(method).centre()));
            }
        }
        estimates(remote, method, searchers, how).forEach(estimate -> estimates.put(estimate.model(), estimate));
        return wanted.stream()
                .map(parameters ->
                        Objects.requireNonNull(estimates.get(parameters.model().asked())))
                .toList();
    }

    /** Whether the fit came to grief on the life at covariates of 0, so that centring them would cure it. */
    private boolean outOfRange(Estimate estimate) {
        Problem problem = problem(estimate.method());
        return Vectors.largest(problem.centre()) > 0
                && !estimate.parameterisation().centred()
                && (estimate.status() == Status.FAILED
                        || new Landscape(problem, estimate.parameterisation())
                                .coordinates()
                                .pushedOut(estimate.theta()));
    }

    private List<Estimate> estimates(
            List<Parameterisation> all, Method method, Workers searchers, Workers.Task<Landscape, Search.Result> how) {
        if (all.isEmpty()) {
            return List.of();
        }
        if (method.rankRegression()) {
            return byRanks(all, method);
        }
        Problem problem = problem(method);
        progress.accept(all.size() == 1 ? "Searching" : "Searching " + all.size() + " models");
        List<Search.Result> found = searchers.map(all, parameters -> search(new Landscape(problem, parameters), how));
        List<Landscape> landscapes = all.stream()
                .map(parameters -> new Landscape(problem, parameters))
                .toList();
        List<SharedPasses.Refined> refined = new SharedPasses(source, summary().rows(), problem, workers, progress)
                .refine(landscapes, found.stream().map(Search.Result::best).toList());
        return IntStream.range(0, all.size())
                .mapToObj(i -> Estimates.of(landscapes.get(i), found.get(i), refined.get(i)))
                .toList();
    }

    private List<Estimate> byRanks(List<Parameterisation> all, Method method) {
        Source rows = summary().lossless() ? Source.of(summary().blocks()) : source;
        MedianRanks ranks = MedianRanks.of(rows);
        // Beside the summary: a sort, three passes for the ranks, and one for the log-likelihood.
        int passes = summary().lossless() ? 1 : 6;
        return all.stream()
                .map(parameters -> new RankRegression(ranks, parameters, method)
                        .estimate(theta -> logLikelihood(rows, new LossPass.Site(parameters, theta)), passes))
                .toList();
    }

    private double logLikelihood(Source rows, LossPass.Site site) {
        return -LossSum.unpack(
                rows.run(new LossPass(workers.kernels(), new LikelihoodLoss(), List.of(site)))[0], new double[0]);
    }

    /** For the models of one call, which has one problem. */
    private static Workers.Task<Landscape, Search.Result> globalSearch() {
        KnownOptima known = new KnownOptima();
        return landscape -> new Search(landscape).run(known);
    }

    private static Search.Result search(Landscape landscape, Workers.Task<Landscape, Search.Result> how) {
        try {
            return how.apply(landscape);
        } catch (MathIllegalStateException e) {
            return Search.Result.of(new Verdict(landscape).failed()); // A decomposition did not converge.
        }
    }
}
