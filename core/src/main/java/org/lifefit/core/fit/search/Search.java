package org.lifefit.core.fit.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.lifefit.core.fit.Status;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Parameter;
import org.lifefit.core.optim.Evaluation;
import org.lifefit.core.optim.Lbfgs;
import org.lifefit.core.optim.Minimum;
import org.lifefit.core.optim.Objective;
import org.lifefit.core.optim.ScaledHessian;
import org.lifefit.core.optim.Vectors;
import org.lifefit.core.regression.Parameterisation;

/** The global search for one model: many starts on thinned data, and then a penalty path from the best few. */
public final class Search {
    private static final int MOST_CLIMBS = 8;
    private static final int MOST_USABLE = 4;

    /** The optimum to report, and the others that were seen. */
    public record Result(Optimum best, List<Optimum> others) implements Serializable {
        public static Result of(Optimum only) {
            return new Result(only, List.of());
        }
    }

    private final Landscape landscape;
    private final Problem problem;
    private final Parameterisation parameters;
    private final PenaltyPath path;
    private final Verdict verdict;
    private final double[] origin;

    public Search(Landscape landscape) {
        this.landscape = landscape;
        this.problem = landscape.problem();
        this.parameters = landscape.parameters();
        this.path = new PenaltyPath(landscape);
        this.verdict = new Verdict(landscape);
        this.origin = new double[parameters.size()];
    }

    /** The nearest optimum to a given θ. */
    public Result from(double[] theta) {
        double[] start = landscape.coordinates().point(theta);
        double[] lengths = lengths(start);
        return Result.of(path.from(
                Lbfgs.minimise(coarse(start), start, lengths, 1e-6 * problem.size(), 200)
                        .point(),
                start,
                lengths));
    }

    public Result run() {
        return run(new HashMap<>());
    }

    private Result run(Map<Model, Optimum> known) {
        Starts starts = new Starts(landscape);
        List<double[]> embedded = embeddings(starts, known);
        double[] centre =
                parameters.model().inner().size() == 1 && !embedded.isEmpty() ? tamed(embedded.get(0)) : origin;
        double[] lengths = lengths(centre);
        List<double[]> points = new ArrayList<>(List.of(origin));
        points.addAll(embedded);
        points.addAll(starts.scattered(centre, lengths));
        List<Optimum> optima = climbs(candidates(points, lengths), lengths);
        Objective fine = landscape.plain(problem.fine());
        for (double[] point : embedded) {
            // A model never fits worse than one inside it.
            Optimum soFar = best(optima);
            if (!soFar.usable() || Evaluation.of(fine, point).value() < soFar.value() - 1e-6 * problem.size()) {
                optima.add(path.from(point, point, lengths));
            }
        }
        Optimum best = best(optima);
        double nested = embedded.stream()
                .mapToDouble(point -> Evaluation.of(fine, point).value())
                .min()
                .orElse(best.value());
        if (best.value() > nested + 1e-4 * problem.size()) {
            // The only way up from the inner model led to a collapse, and a lower optimum must not pass for the top.
            best = optima.stream()
                    .filter(optimum -> optimum.status() == Status.BOUNDARY)
                    .min(Comparator.comparingDouble(Optimum::value))
                    .orElse(best);
        }
        return new Result(best, optima);
    }

    private List<double[]> embeddings(Starts starts, Map<Model, Optimum> known) {
        List<double[]> points = new ArrayList<>();
        List<Model> inner = parameters.model().inner();
        for (int i = parameters.model().part().transforms() ? 1 : 0; i < inner.size(); i++) {
            Search search = new Search(new Landscape(problem, parameters.of(inner.get(i))));
            Optimum optimum = known.get(inner.get(i));
            if (optimum == null) {
                optimum = search.run(known).best;
                known.put(inner.get(i), optimum);
            }
            if (optimum.usable()) {
                points.add(starts.embedding(i, search.landscape.theta(optimum.point())));
            }
        }
        return points;
    }

    /** The point, unless it lies out toward an edge, where nothing is to be found by looking around. */
    private double[] tamed(double[] point) {
        return Vectors.largest(point) < 6 ? point : origin;
    }

    private double[] lengths(double[] point) {
        double[] lengths = Vectors.filled(point.length, 1);
        double narrowness = problem.spread().logDeviation();
        for (int j = 0; j < parameters.model().free().size(); j++) {
            lengths[j] = parameters.model().free().get(j).role() == Parameter.Role.SCALE ? Math.min(1, narrowness) : 1;
        }
        if (narrowness > 0.1) {
            return lengths;
        }
        double[] measured = ScaledHessian.of(landscape.plain(problem.coarse()), point, lengths, problem.size())
                .lengths();
        Arrays.setAll(measured, j -> Math.max(measured[j], lengths[j]));
        return measured;
    }

    private Objective coarse(double[] anchor) {
        return landscape.penalised(problem.coarse(), anchor, Tolerances.PENALTIES.get(0));
    }

    /** The distinct ends of short climbs, best first. */
    private List<Minimum> candidates(List<double[]> starts, double[] lengths) {
        double size = problem.size();
        Objective coarse = coarse(origin);
        List<Minimum> found = new ArrayList<>();
        for (double[] start : starts) {
            found.add(Lbfgs.minimise(coarse, start, lengths, 1e-6 * size, 40 + 20 * start.length));
        }
        found.sort(Comparator.comparingDouble(Minimum::value));
        List<Minimum> distinct = new ArrayList<>();
        for (Minimum candidate : found) {
            if (Double.isFinite(candidate.value())
                    && distinct.stream().noneMatch(kept -> same(kept, candidate, coarse))) {
                distinct.add(candidate);
            }
        }
        return distinct;
    }

    /** Whether the later is a mirror image of the better one, or has no valley between them. */
    private boolean same(Minimum better, Minimum later, Objective coarse) {
        double slack = 2e-4 * problem.size();
        double[] apart = Vectors.plus(later.point(), -1, better.point());
        return later.value() - better.value() < slack
                || DoubleStream.of(0.9, 0.5)
                        .allMatch(share -> Evaluation.of(coarse, Vectors.plus(better.point(), share, apart))
                                        .value()
                                < later.value());
    }

    private List<Optimum> climbs(List<Minimum> candidates, double[] lengths) {
        List<Optimum> optima = new ArrayList<>();
        double worthwhile = Double.POSITIVE_INFINITY;
        int usable = 0;
        int climbed = 0;
        for (Minimum candidate : candidates) {
            if (candidate.value() > worthwhile || usable == MOST_USABLE || climbed == MOST_CLIMBS) {
                break;
            }
            double[] theta = landscape.theta(candidate.point());
            boolean spiked = Spikes.onCluster(landscape, theta).isPresent()
                    || (!candidate.converged()
                            && Spikes.onOneFailure(landscape, theta).isPresent());
            if (spiked && optima.stream().anyMatch(optimum -> optimum.spike() != null)) {
                continue;
            }
            Optimum optimum = verdict.screened(path.from(candidate.point(), origin, lengths));
            optima.add(optimum);
            climbed++;
            if (optimum.usable()) {
                usable++;
                worthwhile = Math.min(
                        worthwhile,
                        candidate.value()
                                + 3
                                + 0.3 * problem.size()
                                + (parameters.effects().isEmpty() ? 0 : 5 * problem.size()));
            }
        }
        return optima;
    }

    /** The highest usable optimum; of two equally high, the one that is not on an edge. */
    private Optimum best(List<Optimum> optima) {
        double preference = 1e-7 * problem.size();
        return optima.stream()
                .min(Comparator.comparing((Optimum optimum) -> !optimum.usable())
                        .thenComparingDouble(
                                optimum -> optimum.value() - (optimum.status() == Status.BOUNDARY ? 0 : preference)))
                .orElseGet(verdict::failed);
    }
}
