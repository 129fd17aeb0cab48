package org.lifefit.core.fit.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lifefit.core.data.Source;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Workers;
import org.lifefit.core.fit.loss.LikelihoodLoss;
import org.lifefit.core.fit.loss.Loss;
import org.lifefit.core.fit.loss.LossPass;
import org.lifefit.core.fit.loss.LossSum;
import org.lifefit.core.fit.loss.RankLoss;
import org.lifefit.core.fit.search.Landscape;
import org.lifefit.core.fit.search.Optimum;
import org.lifefit.core.fit.search.Problem;
import org.lifefit.core.fit.search.Tolerances;

/** Runs the passes over all rows that refine a set of searches. All unfinished models share each pass. */
record SharedPasses(Source source, long rows, Problem problem, Workers workers, Consumer<String> progress) {
    /** Below this many rows a pass is cheap. */
    private static final long FEW_ROWS = 200_000;

    /** An optimum of all rows, and the passes that it took with that of the summary. */
    record Refined(Optimum optimum, double logLikelihood, int passes) {}

    List<Refined> refine(List<Landscape> landscapes, List<Optimum> found) {
        boolean likelihood = problem.method() == Method.MLE;
        List<Optimum> optima = found;
        int[] passes = new int[optima.size()];
        if (!problem.summary().lossless()) {
            List<Refinement> refinements = run(landscapes, found);
            optima = refinements.stream().map(Refinement::optimum).toList();
            // A distance estimator also sorts, ranks, and sums the log-likelihood.
            Arrays.setAll(passes, i -> refinements.get(i).passes() + (likelihood ? 0 : 3));
        }
        double[] losses = likelihood
                ? optima.stream().mapToDouble(Optimum::value).toArray()
                : likelihoodLosses(landscapes, optima);
        List<Refined> refined = new ArrayList<>();
        for (int i = 0; i < losses.length; i++) {
            refined.add(new Refined(optima.get(i), -losses[i], 1 + passes[i]));
        }
        return refined;
    }

    private List<Refinement> run(List<Landscape> landscapes, List<Optimum> found) {
        boolean likelihood = problem.method() == Method.MLE;
        Source all = likelihood ? source : source.sortedFailures();
        Loss loss = likelihood ? new LikelihoodLoss() : RankLoss.of(problem.method(), all);
        double tolerance = rows < FEW_ROWS ? Tolerances.REFINED_CHEAPLY : Tolerances.REFINED;
        List<Refinement> refinements = IntStream.range(0, found.size())
                .mapToObj(i -> new Refinement(
                        landscapes.get(i),
                        found.get(i),
                        !likelihood || !problem.summary().fine(),
                        tolerance))
                .toList();
        Optional<FineSums> binned = FineSums.of(source, rows, problem, found.size(), workers);
        for (int pass = 1; ; pass++) {
            List<Refinement> open =
                    refinements.stream().filter(each -> !each.done()).toList();
            if (open.isEmpty()) {
                return refinements;
            }
            progress.accept(
                    "Pass " + pass + " over all rows, for " + open.size() + (open.size() == 1 ? " model" : " models"));
            List<LossPass.Site> sites =
                    open.stream().flatMap(each -> each.sites().stream()).toList();
            Iterator<double[]> sums = Arrays.asList(binned.map(fine -> fine.at(sites))
                            .orElseGet(() -> all.run(new LossPass(problem.fine().choice(), loss, sites))))
                    .iterator();
            open.forEach(each -> each.accept(sums));
        }
    }

    private double[] likelihoodLosses(List<Landscape> landscapes, List<Optimum> optima) {
        List<LossPass.Site> sites = IntStream.range(0, optima.size())
                .mapToObj(i -> new LossPass.Site(
                        landscapes.get(i).parameters(),
                        landscapes.get(i).theta(optima.get(i).point())))
                .toList();
        Source all = problem.summary().lossless() ? Source.of(problem.points()) : source;
        return Arrays.stream(all.run(new LossPass(problem.fine().choice(), new LikelihoodLoss(), sites)))
                .mapToDouble(totals -> LossSum.unpack(totals, new double[0]))
                .toArray();
    }
}
