package org.lifefit.core.fit.search;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lifefit.core.fit.Status;
import org.lifefit.core.fit.loss.LocalLoss;
import org.lifefit.core.model.Limits;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Pairing;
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
    private static final int MOST_PATHS = 8;
    private static final int MOST_USABLE = 4;

    /**
     * The optimum to report, and the others that were seen.
     *
     * @param embedded the points at which the model is one of its inner models, as that fits alone
     * @param limit a simpler model that has the likelihood of the best, where that lies on an edge
     */
    public record Result(
            Optimum best,
            List<Optimum> others,
            List<double[]> embedded,
            @Nullable Model limit) implements Serializable {
        public static Result of(Optimum only) {
            return new Result(only, List.of(), List.of(), null);
        }
    }

    /** Where a short minimisation ended, and the point that its penalty drew toward. */
    private record LocalEnd(double[] point, double value, boolean converged, double[] anchor) {}

    private final Landscape landscape;
    private final Problem problem;
    private final Parameterisation parameters;
    private final PenaltyPath path;
    private final double[] origin;
    private final boolean paired;

    public Search(Landscape landscape) {
        this.landscape = landscape;
        this.problem = landscape.problem();
        this.parameters = landscape.parameters();
        this.path = new PenaltyPath(landscape);
        this.origin = new double[parameters.size()];
        this.paired = parameters.model().part().pairing() != Pairing.NONE;
    }

    /** The nearest optimum to a given θ. */
    public Result from(double[] theta) {
        double[] start = landscape.coordinates().point(theta);
        double[] lengths = lengths(start);
        // Thinning can blur a narrow component.
        Objective loss = penalised(paired ? problem.fine() : problem.coarse(), start);
        return Result.of(path.from(
                Lbfgs.minimise(loss, start, lengths, 1e-6 * problem.size(), 200).point(), start, lengths));
    }

    /** The others must be of the same problem. */
    public Result run(KnownOptima known) {
        Result result = known.of(parameters, () -> search(known));
        return new Result(
                result.best,
                result.others,
                result.embedded,
                limit(result.best, known).orElse(null));
    }

    /** The simplest of the limits that the parts declare whose own maximum is that of this edge. */
    private Optional<Model> limit(Optimum edge, KnownOptima known) {
        if (edge.status() != Status.BOUNDARY || !edge.usable()) {
            return Optional.empty();
        }
        List<Boolean> running =
                Arrays.stream(edge.edges()).mapToObj(side -> side != 0).toList();
        return Limits.of(
                        parameters.model(),
                        running.subList(0, parameters.model().free().size()))
                .stream()
                .filter(limit -> {
                    Optimum own = alone(limit, known);
                    return own.usable()
                            && Math.abs(own.value() - edge.value())
                                    < Tolerances.SAME_LIMIT + Tolerances.LEVEL * problem.size();
                })
                .findFirst();
    }

    private Optimum alone(Model model, KnownOptima known) {
        Parameterisation other = parameters.of(model);
        return known.of(other, () -> new Search(new Landscape(problem, other)).search(known)).best;
    }

    private Result search(KnownOptima known) {
        Starts starts = new Starts(landscape);
        List<Model> inner = parameters.model().inner();
        List<double[]> embedded = new ArrayList<>();
        List<double[]> seeded = new ArrayList<>();
        for (int i = parameters.model().part().transforms() ? 1 : 0; i < inner.size(); i++) {
            Optimum optimum = alone(inner.get(i), known);
            if (optimum.usable()) {
                double[] theta = new Landscape(problem, parameters.of(inner.get(i))).theta(optimum.point());
                embedded.add(starts.embedding(i, theta));
                seeded.addAll(paired && inner.indexOf(inner.get(i)) == i ? starts.seeded(i, theta) : List.of());
            }
        }
        double[] centre = inner.size() == 1 && !embedded.isEmpty() ? tamed(embedded.get(0)) : origin;
        double[] lengths = lengths(centre);
        List<double[]> points = new ArrayList<>(List.of(origin));
        points.addAll(embedded);
        points.addAll(starts.scattered(centre, lengths));
        List<LocalEnd> candidates = new ArrayList<>();
        Objective coarse = penalised(problem.coarse(), origin);
        points.forEach(start -> candidates.add(descend(coarse, start, origin, lengths)));
        for (double[] start : starts.outlying(centre, lengths)) {
            candidates.add(descend(penalised(problem.coarse(), start), start, start, lengths));
        }
        for (double[] start : seeded) {
            candidates.add(descend(penalised(problem.fine(), start), start, start, lengths));
        }
        return best(paths(distinct(candidates), lengths), embedded, lengths);
    }

    /** A model never fits worse than one inside it. */
    private Result best(List<Optimum> optima, List<double[]> embedded, double[] lengths) {
        Objective fine = landscape.plain(problem.fine());
        double nested = Double.POSITIVE_INFINITY;
        for (double[] point : embedded) {
            double value = Evaluation.of(fine, point).value();
            Optimum soFar = best(optima);
            if (!soFar.usable() || value < soFar.value() - 1e-6 * problem.size()) {
                Optimum above = path.from(point, point, lengths);
                optima.add(above);
                if (paired && !(above.usable() && above.value() < value + 1e-4 * problem.size())) {
                    optima.add(new Verdict(landscape).vanished(point, lengths));
                }
            }
            nested = Math.min(nested, value);
        }
        Optimum best = best(optima);
        if (best.value() > nested + 1e-4 * problem.size()) {
            // The only way up from the inner model led to a spike, and a lower optimum must not pass for the top.
            best = optima.stream()
                    .filter(optimum -> optimum.status() == Status.BOUNDARY)
                    .min(Comparator.comparingDouble(Optimum::value))
                    .orElse(best);
        }
        return new Result(best, optima, embedded, null);
    }

    /** The point, unless it lies out toward an edge, where nothing is to be found by looking around. */
    private double[] tamed(double[] point) {
        return Vectors.largest(point) < 6 ? point : origin;
    }

    private double[] lengths(double[] point) {
        double[] lengths = landscape.coordinates().evenLengths();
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

    private Objective penalised(LocalLoss loss, double[] anchor) {
        return landscape.penalised(loss, anchor, Tolerances.PENALTIES.get(0));
    }

    private LocalEnd descend(Objective objective, double[] start, double[] anchor, double[] lengths) {
        Minimum end = Lbfgs.minimise(
                objective,
                start,
                lengths,
                1e-6 * problem.size(),
                40 + 20 * (parameters.dense() + Math.min(1, parameters.levels())));
        return new LocalEnd(end.point(), end.value(), end.converged(), anchor);
    }

    /** Those that differ, best first. They had different anchors, so they are compared without any penalty. */
    private List<LocalEnd> distinct(List<LocalEnd> found) {
        Objective loss = landscape.plain(paired && !landscape.canRetreat(0) ? problem.fine() : problem.coarse());
        List<LocalEnd> distinct = new ArrayList<>();
        found.stream()
                .map(each ->
                        new LocalEnd(each.point, Evaluation.of(loss, each.point).value(), each.converged, each.anchor))
                .filter(each -> Double.isFinite(each.value))
                .sorted(Comparator.comparingDouble(LocalEnd::value))
                .forEachOrdered(each -> {
                    if (distinct.stream().noneMatch(kept -> same(kept, each, loss))) {
                        distinct.add(each);
                    }
                });
        return distinct;
    }

    /** Whether the later is a mirror image of the better one, or has no valley between them. */
    private boolean same(LocalEnd better, LocalEnd later, Objective loss) {
        double[] apart = Vectors.plus(later.point, -1, better.point);
        return later.value - better.value < 2e-4 * problem.size()
                || DoubleStream.of(0.9, 0.5)
                        .allMatch(share -> Evaluation.of(loss, Vectors.plus(better.point, share, apart))
                                        .value()
                                < later.value);
    }

    private List<Optimum> paths(List<LocalEnd> candidates, double[] lengths) {
        List<Optimum> optima = new ArrayList<>();
        double margin = 3 + (parameters.design().isEmpty() ? 0.3 : 5.3) * problem.size();
        double worthwhile = Double.POSITIVE_INFINITY;
        int usable = 0;
        for (LocalEnd candidate : candidates) {
            if (candidate.value > worthwhile || usable == MOST_USABLE || optima.size() == MOST_PATHS) {
                break;
            }
            // One spike is enough to warn of.
            if (optima.stream().anyMatch(optimum -> optimum.spike() != null)
                    && (!candidate.converged || Spikes.canCluster(landscape))
                    && Spikes.find(landscape, landscape.theta(candidate.point)).isPresent()) {
                continue;
            }
            Optimum optimum = path.from(candidate.point, candidate.anchor, lengths);
            optima.add(optimum);
            if (optimum.usable()) {
                usable++;
                worthwhile = Math.min(worthwhile, candidate.value + margin);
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
                .orElseGet(new Verdict(landscape)::failed);
    }
}
