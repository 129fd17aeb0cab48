package org.lifefit.core.fit.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.lifefit.core.data.MedianRanks;
import org.lifefit.core.fit.Estimate;
import org.lifefit.core.fit.Method;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.Surroundings;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.model.ProbabilityPaper;
import org.lifefit.core.optim.Covariance;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** Median-rank regression of one model. A free threshold is put where the points lie straightest. */
final class RankRegression {
    /** The log odds of a threshold, as a share of the first failure time, are searched to this size in these steps. */
    private static final double FURTHEST = 16;

    private static final double STEP = 0.5;
    /** In those log odds. The minimum of a sum of squares cannot be placed much more closely. */
    private static final double PLACED = 1e-8;

    private final MedianRanks ranks;
    private final Parameterisation parameters;
    private final Method method;
    private final Model model;
    private final ProbabilityPaper paper;
    private final double[] ordinates;

    /** The places in θ of the line's centre, its spread and the threshold; −1 for one that is not free. */
    private final int centre;

    private final int spread;
    private final int threshold;

    RankRegression(MedianRanks ranks, Parameterisation parameters, Method method) {
        this.ranks = ranks;
        this.parameters = parameters;
        this.method = method;
        this.model = parameters.model();
        this.paper = model.part().paper().orElseThrow();
        this.ordinates = Arrays.stream(ranks.shares()).map(paper.ordinate()::of).toArray();
        List<String> free = model.free().stream().map(Parameter::name).toList();
        this.centre = free.indexOf(model.part().name() + "." + paper.centre());
        this.spread = free.indexOf(model.part().name() + "." + paper.spread());
        this.threshold = model.free().stream().map(Parameter::role).toList().indexOf(Parameter.Role.THRESHOLD);
    }

    /** @param logLikelihood of all rows, at a θ */
    Estimate estimate(ToDoubleFunction<double[]> logLikelihood, int passes) {
        int size = parameters.size();
        if (Arrays.stream(ranks.times()).distinct().limit(size + 1L).count() < Math.max(1, size)) {
            return Estimates.failed(
                    parameters,
                    method,
                    passes,
                    "Rank regression needs as many different failure times as there are free parameters. Fix a parameter, or use mle.");
        }
        PaperLine held = held();
        double place = threshold < 0 ? Double.NaN : straightest(held);
        PaperLine line = line(threshold < 0 ? held : held.withThreshold(parameters.value(threshold, place)));
        if (place >= FURTHEST || !(line.spread() > 0 && Double.isFinite(line.spread() + line.centre()))) {
            return Estimates.failed(
                    parameters,
                    method,
                    passes,
                    "No rising line fits the points on this model's paper. Check its fixed values, or use mle.");
        }
        boolean atZero = place <= -FURTHEST;
        double[] theta = new double[size];
        Arrays.setAll(theta, j -> j == centre ? line.centre() : j == spread ? sign() * Math.log(line.spread()) : place);
        int[] edges = IntStream.range(0, size)
                .map(j -> atZero && j == threshold ? -1 : 0)
                .toArray();
        boolean[] identified = new boolean[size];
        for (int j = 0; j < size; j++) {
            identified[j] = edges[j] == 0;
        }
        return new Estimate(
                parameters,
                method,
                atZero ? Status.BOUNDARY : Status.CONVERGED,
                true,
                atZero
                        ? List.of("The points lie straightest with no threshold, so "
                                + model.free().get(threshold).name() + " is at 0.")
                        : List.of(),
                theta,
                Covariance.of(covariance(line, place, identified)),
                identified,
                size,
                logLikelihood.applyAsDouble(theta),
                line.unexplained(),
                passes,
                edges,
                Surroundings.plain(theta));
    }

    private double sign() {
        return paper.reciprocal() ? -1 : 1;
    }

    /** What the model fixes of the line. */
    private PaperLine held() {
        double fixedCentre = paper.centre() == null ? 0 : Double.NaN;
        double fixedSpread = Double.NaN;
        double fixedThreshold = 0;
        for (Parameter parameter : model.part().parameters()) {
            Double value = model.fixed().get(model.part().name() + "." + parameter.name());
            if (value == null) {
                continue;
            }
            if (parameter.name().equals(paper.centre())) {
                fixedCentre = parameter.range().unconstrain(value);
            } else if (parameter.name().equals(paper.spread())) {
                fixedSpread = Math.pow(value, sign());
            } else {
                fixedThreshold = value;
            }
        }
        return new PaperLine(fixedCentre, fixedSpread, fixedThreshold, Double.NaN);
    }

    private PaperLine line(PaperLine held) {
        return PaperLine.through(ranks, ordinates, paper, method == Method.RRX, held);
    }

    /** The threshold's θ: the best on a grid, refined unless it is at an end. */
    private double straightest(PaperLine held) {
        UnivariateFunction unexplained = place ->
                line(held.withThreshold(parameters.value(threshold, place))).unexplained();
        double best = -FURTHEST;
        double least = Double.POSITIVE_INFINITY;
        for (double place = -FURTHEST; place <= FURTHEST; place += STEP) {
            double value = unexplained.value(place);
            if (value < least) {
                least = value;
                best = place;
            }
        }
        return Math.abs(best) == FURTHEST
                ? best
                : new BrentOptimizer(PLACED, PLACED)
                        .optimize(
                                MaxEval.unlimited(),
                                new UnivariateObjectiveFunction(unexplained),
                                GoalType.MINIMIZE,
                                new SearchInterval(best - STEP, best + STEP, best))
                        .getPoint();
    }

    /**
     * By the delta method from the cumulative hazards at the failures, whose increments are independent with variance
     * 1/(units at risk)² (Rényi 1953). Regression's own formula would take the points to be independent, and they are not.
     */
    private double[][] covariance(PaperLine line, double place, boolean[] identified) {
        int size = identified.length;
        double[][] bread = new double[size][size];
        double[][] meat = new double[size][size];
        double[] influence = new double[size];
        for (int i = ranks.size() - 1; i >= 0; i--) {
            double weight = ranks.weights()[i];
            double[] gradient = gradient(line, place, ranks.times()[i]);
            Arrays.setAll(gradient, j -> identified[j] ? gradient[j] : 0);
            Vectors.addTo(influence, weight * paper.ordinate().slope(ranks.shares()[i]), gradient);
            double variance = weight / (ranks.atRisk()[i] * ranks.atRisk()[i]);
            for (int j = 0; j < size; j++) {
                Vectors.addTo(bread[j], weight * gradient[j], gradient);
                Vectors.addTo(meat[j], variance * influence[j], influence);
            }
        }
        for (int j = 0; j < size; j++) {
            bread[j][j] = identified[j] ? bread[j][j] : 1;
        }
        return size == 0
                ? meat
                : Vectors.sandwich(
                        new ScaledHessian(bread, Double.MIN_NORMAL)
                                .inverse(size)
                                .rows(),
                        meat);
    }

    /** Of the line's ordinate at a time, in θ. */
    private double[] gradient(PaperLine line, double place, double time) {
        double since = time - line.threshold();
        double ordinate = ((paper.logTime() ? Math.log(since) : time) - line.centre()) / line.spread();
        double[] gradient = new double[parameters.size()];
        Arrays.setAll(
                gradient,
                j -> j == centre
                        ? -1 / line.spread()
                        : j == spread
                                ? -sign() * ordinate
                                : -parameters.ranges().get(j).slope(place) / (since * line.spread()));
        return gradient;
    }
}
